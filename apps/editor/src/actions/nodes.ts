import { type GraphNode, type JsonObject, own, type Placement, socketsOf } from '@meshwire/dataflow';
import { boxAt, freeSpot, GAP, type Position, sizeOf } from '../canvas/geometry.js';
import { viewport } from '../canvas/viewport.js';
import type { EditOptions } from '../state/document-store.js';
import { editGraph, graphEdits, nodeTitle, shownGraph, useCatalogue } from '../state/graph.js';
import { useWorkspace } from '../state/workspace.js';
import { select, selectedNodes } from './selection.js';
import { disconnectWire } from './wires.js';

export interface NewNode extends EditOptions {
  params?: JsonObject;
  /** The node to wire it after, where one of its outputs fits. */
  after?: string;
  /** Left out, it stands beside `after`, or in free room. */
  at?: Position;
  label?: string;
}

function inputsAfter(feeder: string, type: string): GraphNode['inputs'] {
  const catalogue = useCatalogue.getState();
  const node = own(shownGraph().nodes, feeder);
  // A query gives a curve only with some settings, so what follows it would start as an error.
  if (node && catalogue.get(node.type)?.category === 'query') return undefined;
  const outputs = socketsOf(node, catalogue)?.outputs ?? [];
  for (const input of catalogue.get(type)?.inputs ?? []) {
    const index = outputs.findIndex((output) => output.type === input.type);
    if (index >= 0) return { [input.name]: index === 0 ? feeder : `${feeder}.${outputs[index].name}` };
  }
  return undefined;
}

function spotFor(node: GraphNode, feeder: string | undefined): Position {
  const catalogue = useCatalogue.getState();
  const boxes = viewport.boxes();
  const beside = feeder === undefined ? undefined : boxes.get(feeder);
  const size = sizeOf(node, catalogue);
  const others = [...boxes.values()];
  if (beside) return freeSpot({ ...size, x: beside.x + beside.width + GAP.x, y: beside.y }, others);
  if (others.length === 0) return { x: 0, y: 0 };
  // A source starts a new row; anything else carries on from the right.
  const isSource = socketsOf(node, catalogue)?.inputs.length === 0;
  const last = others.at(-1)!;
  const start = isSource
    ? { x: Math.min(...others.map(({ x }) => x)), y: Math.max(...others.map(({ y, height }) => y + height)) + GAP.y }
    : { x: last.x + last.width + GAP.x, y: last.y };
  return freeSpot({ ...size, ...start }, others);
}

/** Adds a node, selects it and returns its id. */
export function addNode(type: string, { params, after, at, label, ...options }: NewNode = {}): string {
  const id = graphEdits().freshId(type);
  const inputs = after === undefined ? undefined : inputsAfter(after, type);
  const node: GraphNode = { type, ...(inputs && { inputs }), ...(params && { params }) };
  const { x, y } = at ?? spotFor(node, inputs && after);
  const placement: Placement = [Math.round(x), Math.round(y)];
  const catalogue = useCatalogue.getState();
  void editGraph(
    label ?? `Add ${catalogue.get(type)?.title ?? type}`,
    (edits) => edits.add(id, node, placement),
    options,
  );
  select([id]);
  if (!at) viewport.reveal(boxAt(node, catalogue, placement));
  return id;
}

export function addAfterSelection(type: string, at?: Position): void {
  const selected = selectedNodes();
  addNode(type, { at, after: selected.length === 1 ? selected[0] : undefined });
}

const naming = (ids: string[]) => (ids.length === 1 ? nodeTitle(ids[0]) : `${ids.length} nodes`);

export function deleteSelection(): void {
  const { selectedWire } = useWorkspace.getState();
  const ids = selectedNodes();
  if (selectedWire) disconnectWire(selectedWire);
  else if (ids.length > 0) void editGraph(`Delete ${naming(ids)}`, (edits) => edits.remove(ids));
  select([]);
}

/** Stores where a drag has left its nodes, as one step. */
export function finishMoving(verb: 'Move' | 'Resize'): void {
  const { nodes } = shownGraph();
  const moved = [...useWorkspace.getState().moving].filter(([id]) => own(nodes, id));
  void editGraph(`${verb} ${naming(moved.map(([id]) => id))}`, (edits) => edits.place(Object.fromEntries(moved)));
  useWorkspace.setState({ moving: new Map() });
}
