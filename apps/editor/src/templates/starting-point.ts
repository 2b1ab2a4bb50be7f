import {
  applyChanges,
  closedChanges,
  type FitRequest,
  type GraphDocument,
  insertGroup,
  openedEdits,
  type Scope,
  socketsOf,
  type Template,
  changesBetween,
} from '@meshwire/dataflow';
import { switchToGraph } from '../actions/graphs.js';
import { select, selectedNodes } from '../actions/selection.js';
import { freeSpot, GAP, sizeOf } from '../canvas/geometry.js';
import { viewport } from '../canvas/viewport.js';
import { createGraph } from '../server/api.js';
import { documentStore, useCatalogue } from '../state/graph.js';
import { useWorkspace } from '../state/workspace.js';
import { useTemplates } from './store.js';

/** What a template's form starts from, and what becomes of its answer. */
export interface StartingPoint {
  request: FitRequest;
  /** Leads to the graph whose parameters the form shows. */
  scope: Scope;
  action: string;
  finish: (fitted: GraphDocument) => Promise<unknown>;
}

function newGraph(source: GraphDocument): StartingPoint {
  const { thumbnail, ...template } = source.template ?? {};
  return {
    request: { document: { ...source, template } },
    scope: [],
    action: 'Create the graph',
    finish: async (document) => switchToGraph((await createGraph({ document })).id),
  };
}

/** The group goes after the selected node or, with none selected, after the first source. */
function addedGroup(source: GraphDocument): StartingPoint {
  const { document: before, directory } = documentStore.state.getState();
  const catalogue = useCatalogue.getState();
  const { scope } = useWorkspace.getState();
  const edits = openedEdits(before, catalogue, scope);
  const { nodes } = edits.graph;
  const id = edits.freshId('group');
  const group = source.nodes[source.template?.group ?? ''] ?? { type: 'group' };
  const input = socketsOf(group, catalogue)?.inputs.at(0);
  const sources = Object.keys(nodes).filter((one) => socketsOf(nodes[one], catalogue)?.inputs.length === 0);
  const feeder = [...selectedNodes(), ...sources].find(
    (one) => input && socketsOf(nodes[one], catalogue)?.outputs.at(0)?.type === input.type,
  );

  const boxes = viewport.boxes();
  const beside = boxes.get(feeder ?? '');
  const wanted = { ...sizeOf(group, catalogue), x: beside ? beside.x + beside.width + GAP.x : 0, y: beside?.y ?? 0 };
  const { x, y } = freeSpot(wanted, [...boxes.values()]);
  const changes = [
    ...insertGroup(edits, source, id, [Math.round(x), Math.round(y)]),
    ...(input && feeder ? [edits.set(['nodes', id, 'inputs', input.name], feeder)] : []),
  ];
  const { document } = applyChanges(before, closedChanges(before, edits, changes));
  const { bounds, kinds } = source.template ?? {};
  return {
    request: { document: { ...document, template: { bounds, kinds } }, directory, within: [...scope, id].join('/') },
    scope: [...scope, id],
    action: 'Add to the graph',
    finish: async (fitted) => {
      const added = changesBetween(before, { ...fitted, template: before.template });
      const stored = documentStore.edit({ label: `Add ${source.name}`.slice(0, 120), changes: added });
      useTemplates.setState({ dialogs: [] });
      select([id]);
      viewport.reveal({ ...wanted, x, y });
      await stored;
    },
  };
}

export const startingPointOf = ({ document }: Template): StartingPoint =>
  document.template?.group === undefined ? newGraph(document) : addedGroup(document);
