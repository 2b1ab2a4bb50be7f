import {
  exposeRefusal,
  getAt,
  GROUP_INPUTS,
  graphAt,
  type GraphNode,
  isBoundary,
  nameRefusal,
  own,
  referencesIn,
  type Scope,
} from '@meshwire/dataflow';
import { Variable, X } from 'lucide-react';
import { styled } from 'styled-components';
import { CommandButton } from '../commands/CommandButton.js';
import { groupCommands } from '../commands/groups.js';
import { Section, SectionBody } from '../inspector/Section.js';
import { editGraph, graphEdits, useCatalogue, useDocument } from '../state/graph.js';
import { useStatus } from '../state/statuses.js';
import { useWorkspace } from '../state/workspace.js';
import { IconButton, OutlinedButton } from '../ui/buttons.js';
import { labelOf } from '../ui/format.js';
import { TextInput } from '../ui/inputs.js';
import { Menu, MenuItem } from '../ui/menu.js';
import { Faint, Line, Row } from '../ui/text.js';
import { exposeParam, labelParameter, nameSocket, removeParameter } from './actions.js';
import { Parameters } from './Parameters.js';

const Advice = styled.p`
  padding-right: 8px;
  color: var(--text-faint);
`;

const useScope = () => useWorkspace((workspace) => workspace.scope);

const useGroup = (scope: Scope) => useDocument(({ document }) => graphAt(document, scope));

function SocketList({ group, side }: { group: Scope; side: 'inputs' | 'outputs' }) {
  const names = Object.keys(useGroup(group)?.[side] ?? {});
  const noun = side.slice(0, -1);
  return (
    <Section heading={labelOf(side)}>
      {names.map((name) => (
        <Row key={name}>
          <TextInput
            aria-label={`Name of the ${noun} ${name}`}
            value={name}
            refusal={(text) => (text === name ? undefined : nameRefusal(text, names))}
            onCommit={(text) => nameSocket(group, side, name, text)}
          />
          <IconButton
            label={`Remove the ${noun} ${name}`}
            icon={X}
            onClick={() => nameSocket(group, side, name, undefined)}
          />
        </Row>
      ))}
      <Advice>To add one, wire a node to the + of {labelOf(side)}, inside the group.</Advice>
    </Section>
  );
}

function ParameterList({ scope }: { scope: Scope }) {
  const parameters = Object.entries(useGroup(scope)?.parameters ?? {});
  if (parameters.length === 0) return null;
  return (
    <Section heading="Labels of the parameters" closed>
      {parameters.map(([name, { label = labelOf(name) }]) => (
        <Row key={name}>
          <Line style={{ flex: '0 0 82px', color: 'var(--text-muted)' }}>{name}</Line>
          <TextInput
            aria-label={`Label of ${name}`}
            value={label}
            onCommit={(text) => labelParameter(scope, name, text)}
          />
          <IconButton label={`Remove the parameter ${name}`} icon={X} onClick={() => removeParameter(scope, name)} />
        </Row>
      ))}
    </Section>
  );
}

/** The inspector's form for a group, or for a node that stands for its sockets. */
export function GroupForm({ id, node }: { id: string; node: GraphNode }) {
  const scope = useScope();
  if (isBoundary(node)) return <SocketList group={scope} side={node.type === GROUP_INPUTS ? 'inputs' : 'outputs'} />;
  const group = [...scope, id];
  const rename = (text: string) =>
    void editGraph('Rename the group', (edits) =>
      own(edits.graph.nodes, id) ? [edits.set(['nodes', id, 'label'], text.trim() || undefined)] : [],
    );
  return (
    <>
      <SectionBody>
        <Row>
          <TextInput aria-label="Name of the group" placeholder="Group" value={node.label ?? ''} onCommit={rename} />
          <CommandButton command={groupCommands.enterGroup} />
          <CommandButton command={groupCommands.ungroup} />
          <CommandButton command={groupCommands.saveGroup} />
        </Row>
      </SectionBody>
      <Section heading="Parameters">
        <Parameters scope={group} />
        {!node.graph?.parameters && <Advice>Enter the group, select a node, and expose one of its parameters.</Advice>}
      </Section>
      <ParameterList scope={group} />
      <SocketList group={group} side="inputs" />
      <SocketList group={group} side="outputs" />
    </>
  );
}

/** The parameters of the shown graph, for the inspector while no node is selected. */
export function GraphParameters() {
  const scope = useScope();
  if (!useGroup(scope)?.parameters) return null;
  return (
    <>
      <Section heading="Parameters">
        <Parameters scope={scope} />
      </Section>
      <ParameterList scope={scope} />
    </>
  );
}

/** Those that feed one node, which can so be changed where their effect is seen. */
export function FeedingParameters({ node }: { node: GraphNode }) {
  const scope = useScope();
  const names = referencesIn(node.params).flatMap(({ kind, name }) => (kind === '$param' ? [name] : []));
  if (names.length === 0 || node.graph) return null;
  return (
    <Section heading={scope.length > 0 ? 'From the group' : 'From the template'}>
      <Parameters scope={scope} names={names} />
    </Section>
  );
}

function Exposable({ id, node }: { id: string; node: GraphNode }) {
  const schemas = useCatalogue().get(node.type)?.params.properties;
  const resolved = useStatus(id)?.resolved;
  const edits = graphEdits();
  const names = Object.keys(node.graph?.parameters ?? schemas ?? {}).filter(
    (name) => own(schemas, name)?.widget !== 'view' && !exposeRefusal(edits, id, name),
  );
  if (names.length === 0) return <Faint style={{ padding: 8 }}>Nothing is left to expose</Faint>;
  return names.map((name) => {
    const fallback = own(schemas, name)?.widget === 'variable' ? getAt(resolved, [name]) : undefined;
    return (
      <MenuItem key={name} onSelect={() => exposeParam(id, name, fallback)}>
        {own(schemas, name)?.title ?? labelOf(name)}
      </MenuItem>
    );
  });
}

/** Makes one of a node's parameters a parameter of the group or graph that it is in. */
export function ExposeMenu({ id, node }: { id: string; node: GraphNode }) {
  const tip = `Expose a parameter, to set it on the ${useScope().length > 0 ? 'group' : 'graph'}`;
  if (isBoundary(node)) return null;
  return (
    <Menu trigger={<IconButton label="Expose a parameter" tip={tip} icon={Variable} />}>
      <Exposable id={id} node={node} />
    </Menu>
  );
}

export function GroupOffer() {
  const { icon: Icon, title, run } = groupCommands.group;
  return (
    <OutlinedButton style={{ display: 'flex', margin: '0 auto' }} onClick={run}>
      <Icon />
      {title}
    </OutlinedButton>
  );
}
