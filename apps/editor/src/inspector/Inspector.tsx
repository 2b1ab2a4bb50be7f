import { type GraphNode, isBoundary, own, titleOf } from '@meshwire/dataflow';
import { styled } from 'styled-components';
import { useShallow } from 'zustand/shallow';
import { CommandButton } from '../commands/CommandButton.js';
import { commands } from '../commands/registry.js';
import { ExposeMenu, FeedingParameters, GraphParameters, GroupForm, GroupOffer } from '../groups/sections.js';
import { NodeMenu } from '../preferences/NodeMenu.js';
import { useCatalogue, useDocument, useGraph, useNode, WINDOW_TYPE } from '../state/graph.js';
import { useStatus } from '../state/statuses.js';
import { useWorkspace } from '../state/workspace.js';
import { Callout } from '../ui/Callout.js';
import { lookOf } from '../ui/kinds.js';
import { Faint, Hint, Line, PanelHeader, Row, Stack } from '../ui/text.js';
import { ParamForm } from './ParamForm.js';
import { DataSummaryView, ResultSummary } from './summaries.js';

const Panel = styled.aside`
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 0;
`;

const Scroller = styled.div`
  flex: 1;
  min-height: 0;
  overflow-y: auto;
`;

const Introduction = styled(Stack)`
  gap: 8px;
  padding: 10px 12px;
  color: var(--text-faint);
`;

function NodeDetails({ id, node }: { id: string; node: GraphNode }) {
  const catalogue = useCatalogue();
  const status = useStatus(id);
  const description = catalogue.get(node.type);
  const isGroup = node.graph !== undefined || isBoundary(node);
  const { icon: Icon, color } = lookOf(isGroup ? 'group' : description?.category);
  const { failure, warnings = [], result, data } = status ?? {};
  return (
    <>
      <PanelHeader>
        <Icon style={{ color }} />
        <Line as="h2" style={{ fontWeight: 600 }}>
          {titleOf(node, catalogue)} <Faint style={{ marginLeft: 4 }}>{id}</Faint>
        </Line>
        <Row style={{ flex: 'none', gap: 0 }}>
          <ExposeMenu id={id} node={node} />
          {description && !isGroup && <NodeMenu node={node} description={description} />}
          <CommandButton command={commands.delete} />
        </Row>
      </PanelHeader>
      <Scroller>
        <Introduction>
          {description?.summary}
          {failure && <Callout level={failure.kind === 'error' ? 'error' : 'info'}>{failure.message}</Callout>}
          {warnings.map((warning, index) => (
            <Callout key={index} level="warning">
              {warning}
            </Callout>
          ))}
        </Introduction>
        {isGroup ? (
          <GroupForm id={id} node={node} />
        ) : (
          <ParamForm id={id} node={node} schema={description?.params ?? {}} />
        )}
        <FeedingParameters node={node} />
        {result && node.type !== WINDOW_TYPE && <ResultSummary result={result} />}
        {data && <DataSummaryView data={data} />}
      </Scroller>
    </>
  );
}

function NothingChosen({ count }: { count: number }) {
  const description = useDocument(({ document }) => document.description);
  const wire = useWorkspace(({ selectedWire }) => selectedWire);
  return (
    <>
      <PanelHeader>
        <Line>{wire ? 'Wire' : count > 1 ? `${count} nodes` : 'Inspector'}</Line>
        {(wire ?? count > 1) && <CommandButton command={commands.delete} />}
      </PanelHeader>
      <Scroller>
        {description && !wire && count === 0 && (
          <Introduction style={{ color: 'var(--text-muted)' }}>{description}</Introduction>
        )}
        {!wire && count === 0 && <GraphParameters />}
        <Hint>
          {wire
            ? `From ${wire.from} to “${wire.input.replace('$', '')}” of ${wire.to}.`
            : `Select ${count > 1 ? 'one' : 'a'} node to see its settings.`}
        </Hint>
        {count > 1 && <GroupOffer />}
      </Scroller>
    </>
  );
}

export function Inspector() {
  const selection = useWorkspace((workspace) => workspace.selection);
  const ids = useGraph(useShallow(({ nodes }) => [...selection].filter((id) => own(nodes, id))));
  const node = useNode(ids[0] ?? '');
  return (
    <Panel aria-label="Inspector">
      {node && ids.length === 1 ? (
        <NodeDetails key={ids[0]} id={ids[0]} node={node} />
      ) : (
        <NothingChosen count={ids.length} />
      )}
    </Panel>
  );
}
