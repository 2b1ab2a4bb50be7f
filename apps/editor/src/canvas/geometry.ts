import { type Catalogue, type GraphNode, type Placement, type Sockets, socketsOf } from '@meshwire/dataflow';
import { windowWithin } from '../groups/address.js';
import { WINDOW_TYPE } from '../state/graph.js';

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
const NODE_SIZE: Size = { width: 176, height: HEADER_HEIGHT + ROW_HEIGHT + FOOTER_HEIGHT };
const WINDOW_SIZE: Size = { width: 280, height: 220 };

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

/**
 * A node's sockets, and those that only its wires name. A side's one socket sits on the header; several get a row
 * each, but for a window's, which line the edge of its picture. Value outputs feed parameters, and have no socket.
 */
export function shownSockets(node: GraphNode, catalogue: Catalogue): ShownSockets {
  const known = socketsOf(node, catalogue) ?? { inputs: [], outputs: [{ name: 'output', type: undefined }] };
  const strays = Object.keys(node.inputs ?? {}).filter((name) => !known.inputs.some((input) => input.name === name));
  const inputs = [...known.inputs, ...strays.map((name) => ({ name }))];
  const outputs = known.outputs.filter(({ type }) => type !== 'value');
  const most = Math.max(inputs.length, outputs.length);
  const rows = most > 1 && node.type !== WINDOW_TYPE ? most : 0;
  const placed = (sockets: Omit<ShownSocket, 'y'>[]) => {
    const first = rows > 0 && sockets.length > 1 ? HEADER_HEIGHT + ROW_HEIGHT / 2 : HEADER_HEIGHT / 2;
    return sockets.map((socket, row) => ({ ...socket, y: first + row * ROW_HEIGHT }));
  };
  return { inputs: placed(inputs), outputs: placed(outputs), rows };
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

/** Where a wire meets a node: at the named socket, or the first where there is no such name. */
export function socketPosition(
  node: GraphNode,
  catalogue: Catalogue,
  placement: Placement,
  side: Side,
  name?: string,
): Position {
  const { x, y, width } = boxAt(node, catalogue, placement);
  const sockets = shownSockets(node, catalogue)[side];
  const socket = sockets.find((one) => one.name === name) ?? sockets.at(0);
  return { x: side === 'inputs' ? x : x + width, y: y + (socket?.y ?? HEADER_HEIGHT / 2) };
}

export function wirePath(start: Position, end: Position): string {
  const reach = Math.max(28, Math.min(160, Math.abs(end.x - start.x) / 2));
  return `M${start.x},${start.y} C${start.x + reach},${start.y} ${end.x - reach},${end.y} ${end.x},${end.y}`;
}

const overlap = (a: Box, b: Box) =>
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
