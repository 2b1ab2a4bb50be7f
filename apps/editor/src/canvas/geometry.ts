import {
  type Catalogue,
  type Graph,
  type GraphNode,
  type Note,
  type OutputSocket,
  own,
  type Placement,
  schemaAt,
  type Sockets,
  socketsOf,
  splitReference,
  type Wire,
} from '@meshwire/dataflow';
import { windowWithin } from '../groups/address.js';
import { partName } from '../inspector/linkable.js';
import { membersOf } from '../inspector/schemas.js';
import { WINDOW_TYPE } from '../state/graph.js';
import { labelOf } from '../ui/format.js';
import { paramPathOf, valueWiresInto } from './graph-wires.js';

export interface Position {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

export type Box = Position & Size;

export type Side = keyof Sockets;

export const HEADER_HEIGHT = 30;
export const ROW_HEIGHT = 20;
export const FOOTER_HEIGHT = 24;
export const GAP: Position = { x: 48, y: 32 };
export const SMALLEST_WINDOW: Size = { width: 200, height: 160 };
export const GROUP_PICTURE: Size = { width: 240, height: 160 };
export const SMALLEST_NOTE: Size = { width: 80, height: 40 };
export const FRAME_PADDING = { top: 40, side: 20 };
const NODE_SIZE: Size = { width: 176, height: HEADER_HEIGHT + ROW_HEIGHT + FOOTER_HEIGHT };
export const WINDOW_SIZE: Size = { width: 280, height: 220 };

/** A socket as it is drawn. One that the node's type does not have has no `type`. */
export interface ShownSocket {
  name: string;
  type?: Sockets['inputs'][number]['type'];
  many?: boolean;
  /** From the top of the node. */
  y: number;
}

export type ShownSockets = Record<Side, ShownSocket[]> & {
  /** How many labelled rows lie under the header. */
  rows: number;
};

/** A query that can run over time gives either its answer, or a curve with its x and y. */
function presentOutputs(node: GraphNode, outputs: OutputSocket[], catalogue: Catalogue): OutputSocket[] {
  if (!own(catalogue.get(node.type)?.params.properties, 'overTime')) return outputs;
  const isOverTime = own(node.params, 'overTime') !== undefined;
  return outputs.filter(({ name }) => ['curve', 'x', 'y'].includes(name) === isOverTime);
}

function layOutSockets(node: GraphNode, catalogue: Catalogue): ShownSockets {
  const known = socketsOf(node, catalogue) ?? { inputs: [], outputs: [{ name: 'output', type: undefined }] };
  const strays = Object.keys(node.inputs ?? {}).filter((name) => !known.inputs.some((input) => input.name === name));
  const inputs = [...known.inputs, ...strays.map((name) => ({ name }))];
  const params = valueWiresInto('', node).map(({ input }) => ({ name: input, type: 'value' as const }));
  const present = presentOutputs(node, known.outputs as OutputSocket[], catalogue);
  const outputs = present.filter(({ type }) => type !== 'value');
  const values = present.filter(({ type }) => type === 'value');

  const from = (first: number, sockets: Omit<ShownSocket, 'y'>[]) =>
    sockets.map((socket, row) => ({ ...socket, y: first + row * ROW_HEIGHT }));
  const onHeader = HEADER_HEIGHT / 2;
  if (node.type === WINDOW_TYPE) {
    return { inputs: from(onHeader, [...inputs, ...params]), outputs: from(onHeader, present), rows: 0 };
  }
  const onRow = (row: number) => HEADER_HEIGHT + (row + 0.5) * ROW_HEIGHT;
  const placed = (sockets: Omit<ShownSocket, 'y'>[]) => from(sockets.length > 1 ? onRow(0) : onHeader, sockets);
  const most = Math.max(inputs.length, outputs.length);
  const shared = most > 1 ? most : 0;
  return {
    inputs: [...placed(inputs), ...from(onRow(shared + values.length), params)],
    outputs: [...placed(outputs), ...from(onRow(shared), values)],
    rows: shared + values.length + params.length,
  };
}

const laidOut = new WeakMap<GraphNode, { catalogue: Catalogue; sockets: ShownSockets }>();

/**
 * A node's sockets, and those that only its wires name. A side's one socket sits on the header; several get a row
 * each, as do values and wired parameters. A window's line the edge of its picture.
 */
export function shownSockets(node: GraphNode, catalogue: Catalogue): ShownSockets {
  let entry = laidOut.get(node);
  if (entry?.catalogue !== catalogue)
    laidOut.set(node, (entry = { catalogue, sockets: layOutSockets(node, catalogue) }));
  return entry.sockets;
}

/** `$origin.2` as "Origin Z". */
export function socketLabel(name: string, node: GraphNode, catalogue: Catalogue): string {
  const path = paramPathOf(name);
  if (!path) return labelOf(name);
  const schemaOf = (depth: number) => schemaAt(catalogue.get(node.type)?.params, path.slice(0, depth)) ?? {};
  const nameOf = (step: string, depth: number) => {
    if (depth === 0) return schemaOf(1).title ?? labelOf(step);
    return /^\d+$/.test(step)
      ? partName(Number(step), membersOf(schemaOf(depth))?.length ?? 0)
      : labelOf(step).toLowerCase();
  };
  return path.map(nameOf).join(' ');
}

/** An error or a result makes a node taller than this. */
export function sizeOf(node: GraphNode, catalogue: Catalogue, placement?: Placement): Size {
  if (node.type !== WINDOW_TYPE) {
    const height = NODE_SIZE.height + shownSockets(node, catalogue).rows * ROW_HEIGHT;
    return windowWithin(node) ? { ...GROUP_PICTURE, height: height + GROUP_PICTURE.height } : { ...NODE_SIZE, height };
  }
  const [, , width = WINDOW_SIZE.width, height = WINDOW_SIZE.height] = placement ?? [];
  return { width: Math.max(width, SMALLEST_WINDOW.width), height: Math.max(height, SMALLEST_WINDOW.height) };
}

export function boxAt(node: GraphNode, catalogue: Catalogue, placement: Placement): Box {
  return { x: placement[0], y: placement[1], ...sizeOf(node, catalogue, placement) };
}

/** Where a wire meets a node: at the socket that it names or names a part of, or else at the first. */
export function socketPosition(
  node: GraphNode,
  catalogue: Catalogue,
  placement: Placement,
  side: Side,
  name?: string,
): Position {
  const { x, y, width } = boxAt(node, catalogue, placement);
  const sockets = shownSockets(node, catalogue)[side];
  const socket = sockets.find((one) => one.name === name || name?.startsWith(`${one.name}.`)) ?? sockets.at(0);
  return { x: side === 'inputs' ? x : x + width, y: y + (socket?.y ?? HEADER_HEIGHT / 2) };
}

type Placer = (id: string) => Placement | undefined;

export function wireEnds(
  graph: Graph,
  { from, to, input }: Wire,
  catalogue: Catalogue,
  placementOf: Placer = (id) => own(graph.layout, id),
): [Position, Position] {
  const [source, output] = splitReference(from);
  const end = (id: string, side: Side, name?: string) =>
    socketPosition(own(graph.nodes, id) ?? { type: '' }, catalogue, placementOf(id) ?? [0, 0], side, name);
  return [end(source, 'outputs', output), end(to, 'inputs', input)];
}

const reachOf = (start: Position, end: Position) => Math.max(28, Math.min(160, Math.abs(end.x - start.x) / 2));

export function wirePath(start: Position, end: Position): string {
  const reach = reachOf(start, end);
  return `M${start.x},${start.y} C${start.x + reach},${start.y} ${end.x - reach},${end.y} ${end.x},${end.y}`;
}

/** Points of `wirePath`, close enough that no node fits between two. */
export function pointsAlong(start: Position, end: Position): Position[] {
  const reach = reachOf(start, end);
  const count = Math.min(200, 4 + Math.ceil(Math.hypot(end.x - start.x, end.y - start.y) / 24));
  return Array.from({ length: count }, (_, index) => {
    const t = (index + 0.5) / count;
    const eased = t * t * (3 - 2 * t);
    const bulge = 3 * reach * t * (1 - t) * (1 - 2 * t);
    return { x: start.x + (end.x - start.x) * eased + bulge, y: start.y + (end.y - start.y) * eased };
  });
}

export const boxOfNote = ({ box: [x, y, width, height] }: Note): Box => ({ x, y, width, height });

export const contains = (box: Box, { x, y }: Position): boolean =>
  x >= box.x && x <= box.x + box.width && y >= box.y && y <= box.y + box.height;

export const encloses = (outer: Box, inner: Box): boolean =>
  contains(outer, inner) && contains(outer, { x: inner.x + inner.width, y: inner.y + inner.height });

export const areaOf = ({ width, height }: Size): number => width * height;

/** By its middle, so that a node that grows by an error's text stays in its frame. */
export const isFramed = (frame: Box, box: Box): boolean =>
  areaOf(box) < areaOf(frame) && contains(frame, { x: box.x + box.width / 2, y: box.y + box.height / 2 });

export const overlap = (a: Box, b: Box): boolean =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

/** The first place at or below `wanted` where it covers none of `others`. */
export function freeSpot(wanted: Box, others: Box[]): Position {
  const box = { ...wanted };
  for (const other of others.toSorted((a, b) => a.y - b.y)) {
    if (overlap(box, other)) box.y = other.y + other.height + GAP.y;
  }
  return { x: box.x, y: box.y };
}

export function enclosing(boxes: Box[]): Box {
  const [x, y] = [Math.min(...boxes.map((box) => box.x)), Math.min(...boxes.map((box) => box.y))];
  const right = Math.max(...boxes.map((box) => box.x + box.width));
  const bottom = Math.max(...boxes.map((box) => box.y + box.height));
  return { x, y, width: right - x, height: bottom - y };
}
