import {
  type Catalogue,
  compile,
  type GraphDocument,
  groupAsDocument,
  mapPaths,
  planFor,
  qualifiedId,
  titleOf,
  withParameters,
} from '@meshwire/dataflow';
import { useEffect, useState } from 'react';
import { styled } from 'styled-components';
import { showPanel } from '../dock/layout.js';
import { documentStore, useCatalogue, WINDOW_TYPE } from '../state/graph.js';
import { notifyOf } from '../state/output.js';
import { useStatuses } from '../state/statuses.js';
import { useWorkspace } from '../state/workspace.js';
import { Button } from '../ui/buttons.js';
import { baseName, formatValue, labelOf } from '../ui/format.js';
import { Switch } from '../ui/Switch.js';
import { Faint, Heading, Line, Row, Stack } from '../ui/text.js';
import { addTemplate } from './actions.js';
import { fetchFit } from './api.js';
import { offersOf } from './offers.js';
import { Body, Columns, Footer, Picture, Sheet, WordingFields } from './parts.js';
import { drawThumbnail } from './thumbnail.js';

const Choice = styled(Row)`
  gap: 10px;
  min-height: 36px;

  > :last-child {
    flex: 0 1 auto;
    max-width: 45%;
    color: var(--text-muted);
  }
`;

const isAbsolute = (path: string) => /^([/\\]|[a-z]:)/i.test(path);

/** The picture of the first window that shows the graph, or the group. */
function sceneOf(document: GraphDocument, catalogue: Catalogue, within: string | undefined): object | undefined {
  const { plan } = compile(document, catalogue, { directory: '' });
  const shows = (id: string) =>
    !within || Object.keys(planFor(plan, id).nodes).some((one) => one.startsWith(`${within}/`));
  return Object.keys(plan.nodes)
    .filter((id) => plan.nodes[id].type === WINDOW_TYPE && shows(id))
    .map((id) => useStatuses.getState().get(id)?.result)
    .find((scene) => scene !== undefined);
}

/** All that the dialog works from, as it stands when the dialog opens. */
function sourceFor(group: string | undefined) {
  const catalogue = useCatalogue.getState();
  const { directory, document: open } = documentStore.state.getState();
  const { scope } = useWorkspace.getState();
  const whole = mapPaths(open, catalogue, (path) => (isAbsolute(path) ? path : `${directory}/${path}`));
  const within = group && qualifiedId(scope, group);
  const document = group ? groupAsDocument(whole, scope, group) : whole;
  const resolvedOf = (node: string) => useStatuses.getState().get(qualifiedId(group ? scope : [], node))?.resolved;
  return {
    whole,
    within,
    document,
    name: group ? titleOf(document.nodes[group], catalogue) : (open.name ?? ''),
    offers: offersOf(document, catalogue, resolvedOf),
    scene: sceneOf(open, catalogue, within),
  };
}

export function SaveDialog({ group }: { group?: string }) {
  const [{ whole, within, document, name, offers, scene }] = useState(() => sourceFor(group));
  const [wording, setWording] = useState({ name, description: document.description ?? '' });
  const [drawing] = useState(async () => scene && drawThumbnail(scene).catch((error: unknown) => void notifyOf(error)));
  const [thumbnail, setThumbnail] = useState<string>();
  useEffect(() => void drawing.then(setThumbnail), [drawing]);
  const declared = Object.entries(document.parameters ?? {});
  const [chosen, setChosen] = useState(
    () =>
      new Set([...declared.map(([key]) => key), ...offers.filter(({ suggested }) => suggested).map(({ key }) => key)]),
  );
  const [showsAll, setShowsAll] = useState(false);

  const save = async () => {
    const choices = offers.filter(({ key }) => chosen.has(key));
    const dropped = declared.map(([key]) => key).filter((key) => !chosen.has(key));
    const exposed = withParameters(document, useCatalogue.getState(), choices, dropped);
    const facts = (await fetchFit({ document: whole, within, sameData: true })).document.template;
    const template = { ...facts, group, thumbnail: await drawing };
    // Another run has other states, and the first is the one that it is sure to have.
    const clock = exposed.clock?.frame === undefined ? undefined : { frame: exposed.clock.frame };
    await addTemplate({
      ...exposed,
      name: wording.name.trim(),
      description: wording.description.trim() || undefined,
      clock,
      template,
    });
    showPanel('templates');
  };

  const rows = [
    ...declared.map(([key, one]) => ({
      key,
      label: one.label ?? labelOf(key),
      nodes: 'Already a parameter',
      shown: one.default,
    })),
    ...offers.filter(({ key, suggested, stated }) => showsAll || suggested || stated || chosen.has(key)),
  ];
  const toggle = (key: string, on: boolean) =>
    setChosen(new Set(on ? [...chosen, key] : [...chosen].filter((one) => one !== key)));
  return (
    <Sheet title={`Save the ${group ? 'group' : 'graph'} as a template`} width={760}>
      <Columns>
        <Body>
          <Picture source={thumbnail} isGroup={!!group} busy={scene && !thumbnail} />
          <WordingFields value={wording} onChange={setWording} />
        </Body>
        <Body style={{ gap: 2, maxHeight: 440 }}>
          <Row>
            <Heading style={{ flex: 1 }}>Ask for these when it is used</Heading>
            <Button aria-pressed={showsAll} onClick={() => setShowsAll(!showsAll)}>
              Show all
            </Button>
          </Row>
          {rows.map(({ key, label, nodes, shown }) => (
            <Choice key={key}>
              <Switch label={`${label} of ${nodes}`} on={chosen.has(key)} onChange={(on) => toggle(key, on)} />
              <Stack style={{ flex: 1, gap: 0 }}>
                <Line>{label}</Line>
                <Line>
                  <Faint>{nodes}</Faint>
                </Line>
              </Stack>
              <Line>
                {typeof shown === 'string' && isAbsolute(shown)
                  ? baseName(shown)
                  : shown !== undefined && formatValue(shown)}
              </Line>
            </Choice>
          ))}
        </Body>
      </Columns>
      <Footer action="Save the template" disabled={wording.name.trim() === ''} run={save} />
    </Sheet>
  );
}
