import {
  type Change,
  type EditStep,
  type GraphEdits,
  type GraphNode,
  type GraphPart,
  inSteps,
  type JsonObject,
  own,
  type Placement,
  removeHealing,
  socketsOf,
  splitReference,
  titleOf,
  type Wire,
} from '@meshwire/dataflow';
import { boxAt, freeSpot, GAP, type Position, shownSockets, sizeOf } from '../canvas/geometry.js';
import { viewport } from '../canvas/viewport.js';
import { startingParams } from '../preferences/node-types.js';
import type { EditOptions } from '../state/document-store.js';
import { editGraph, graphEdits, nodeTitle, shownGraph, useCatalogue } from '../state/graph.js';
import { useWorkspace } from '../state/workspace.js';
import { inserting, wireFinder, wiresFitting } from './insertion.js';
import { naming, select, selectedNodes, selectedNotes } from './selection.js';
import { unlinking } from './values.js';
import { disconnectWire } from './wires.js';

export interface NewNode extends EditOptions {
  params?: JsonObject;
  /** The node to wire it after, where one of its outputs fits. */
  after?: string;
  /** Left out, it stands beside `after`, or in free room. */
  at?: Position;
  label?: string;
  /** The wire to put it into. */
  into?: Wire;
  /** Further changes for the same step, made once the node is there. */
  wiring?: (edits: GraphEdits, id: string) => Change[];
}

export function inputsAfter(feeder: string, type: string): GraphNode['inputs'] {
  const catalogue = useCatalogue.getState();
  const node = own(shownGraph().nodes, feeder);
  const outputs = node ? shownSockets(node, catalogue).outputs : [];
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
export function addNode(
  type: string,
  { params: given, after, at, label, into, wiring, ...options }: NewNode = {},
): string {
  const id = graphEdits().freshId(type);
  const params = startingParams(type, given);
  const inputs = after === undefined ? undefined : inputsAfter(after, type);
  const node: GraphNode = { type, ...(inputs && { inputs }), ...(params && { params }) };
  const { x, y } = at ?? spotFor(node, inputs && after);
  const placement: Placement = [Math.round(x), Math.round(y)];
  const catalogue = useCatalogue.getState();
  const steps: EditStep[] = [(edits) => edits.add(id, node, placement)];
  if (into) steps.push((edits) => inserting(edits, into, id));
  if (wiring) steps.push((edits) => wiring(edits, id));
  void editGraph(label ?? `Add ${catalogue.get(type)?.title ?? type}`, (edits) => inSteps(edits, ...steps), options);
  select([id]);
  if (!at || into) viewport.reveal(boxAt(node, catalogue, placement), true);
  return id;
}

/** From the library. Dropped on a wire that it fits, it goes into that. */
export function addAfterSelection(type: string, at?: Position): void {
  const selected = selectedNodes();
  const into = at && wireFinder(wiresFitting({ type }))({ ...at, ...sizeOf({ type }, useCatalogue.getState()) });
  addNode(type, { at, into, after: selected.length === 1 && !into ? selected[0] : undefined });
}

/** Wires are healed across the nodes, and a parameter that one of them fed keeps its value. */
export function deletePart(part: GraphPart, verb = 'Delete'): void {
  const { nodes, notes } = part;
  void editGraph(`${verb} ${naming(part)}`, (start) =>
    inSteps(
      start,
      (edits) => unlinking(edits, (from) => nodes.includes(splitReference(from)[0])),
      (edits) => [...removeHealing(edits, nodes), ...notes.map((id) => edits.set(['notes', id], undefined))],
    ),
  );
  select([]);
}

export function deleteSelection(): void {
  const { selectedWire } = useWorkspace.getState();
  if (!selectedWire) return deletePart({ nodes: selectedNodes(), notes: selectedNotes() });
  disconnectWire(selectedWire);
  select([]);
}

/** Bypasses them all, or restores them where all are bypassed. For a plot, that hides it. */
export function toggleBypass(ids: string[]): void {
  const nodes = ids.map((id) => shownGraph().nodes[id]);
  const restore = nodes.every(({ bypass }) => bypass);
  const arePlots = nodes.every(({ type }) => useCatalogue.getState().get(type)?.category === 'plot');
  const verb = (arePlots ? ['Hide', 'Show'] : ['Bypass', 'Restore'])[Number(restore)];
  void editGraph(`${verb} ${naming({ nodes: ids, notes: [] })}`, (edits) =>
    ids.map((id) => edits.set(['nodes', id, 'bypass'], restore ? undefined : true)),
  );
}

/** An empty name gives the node its type's title again. */
export function renameNode(id: string, text: string): void {
  void editGraph(`Rename ${nodeTitle(id)}`, (edits) => {
    const node = own(edits.graph.nodes, id);
    if (!node) return [];
    const label = text.replace(/\s+/g, ' ').trim();
    const isUsual = label === '' || label === titleOf({ type: node.type }, edits.catalogue);
    return [edits.set(['nodes', id, 'label'], isUsual ? undefined : label)];
  });
}
