import type { Track } from '@meshwire/keyframes';
import { type Json, type JsonObject, own } from '../json.js';

export const FORMAT_VERSION = 1;

/** `"node"` for its first output, or `"node.output"`. */
export type SocketReference = string;

export interface GraphNode {
  type: string;
  /** Shown in place of the type's title. */
  label?: string;
  inputs?: Record<string, SocketReference | SocketReference[]>;
  /** Any value, at any depth, may be `{ "$param": name }` or `{ "$from": "node.result" }`. */
  params?: JsonObject;
  /** Passes its input through. A node with nothing to pass, such as a plot, is left out of what it is wired to. */
  bypass?: boolean;
  /** The first and last frame of the timeline in which it takes part. In the others it is bypassed. */
  frames?: [first: number, last: number];
  /** What a node of type `group` holds. */
  graph?: GroupGraph;
}

export interface Parameter {
  default?: Json;
  label?: string;
  description?: string;
}

/** x and y on the canvas, and then width and height where the node has been resized. */
export type Placement = [number, number] | [number, number, number, number];

/** Text on the canvas: a sticky note, or a titled frame behind nodes. */
export interface Note {
  kind: 'note' | 'frame';
  text: string;
  box: [number, number, number, number];
  color?: string;
}

export interface Graph {
  parameters?: Record<string, Parameter>;
  nodes: Record<string, GraphNode>;
  layout?: Record<string, Placement>;
  notes?: Record<string, Note>;
}

export interface GroupGraph extends Graph {
  /** For each socket of the group, the inner `"node.input"` or inputs that it feeds. */
  inputs?: Record<string, string | string[]>;
  /** An empty reference is an output that is not wired yet. */
  outputs?: Record<string, SocketReference>;
}

export interface Timeline {
  frames: number;
  fps?: number;
  /** By `node.param`, which may go deeper (`cut.planes.0.origin`) and into groups (`group/inner.param`). */
  tracks?: Record<string, Track>;
}

/** Where the time slider and the playhead stand. Each is 0 where it is left out. */
export interface ClockPosition {
  state?: number;
  frame?: number;
}

export interface Extents {
  min: [number, number, number];
  max: [number, number, number];
}

/** What a saved template knows beyond its graph. */
export interface TemplateFacts {
  /** Of the data that its views and points were placed for. */
  bounds?: Extents;
  /** The kinds of that data's variables, by name. */
  kinds?: Record<string, string>;
  /** The id of its one node, where it is a group to add to other graphs. */
  group?: string;
  /** A `data:` address of a PNG or JPEG image. */
  thumbnail?: string;
}

/** The whole state of a visualization. Treat it as immutable: `applyChanges` makes the next one. */
export interface GraphDocument extends Graph {
  meshwire: typeof FORMAT_VERSION;
  name?: string;
  description?: string;
  template?: TemplateFacts;
  timeline?: Timeline;
  clock?: ClockPosition;
}

/** The ids of the groups that lead to a graph, outermost first. The document's own graph has none. */
export type Scope = readonly string[];

export const GROUP_TYPE = 'group';

/** The types of the nodes that `openGroup` shows a group's sockets as. They are never stored. */
export const [GROUP_INPUTS, GROUP_OUTPUTS] = ['group.inputs', 'group.outputs'];

export const emptyDocument = (): GraphDocument => ({ meshwire: FORMAT_VERSION, nodes: {} });

export function graphAt(document: Graph, scope: Scope): GroupGraph | undefined {
  return scope.reduce<GroupGraph | undefined>((graph, id) => own(graph?.nodes, id)?.graph, document);
}

/** The name of a node across groups, as plans, tracks and statuses have it: `group/inner`. */
export const qualifiedId = (scope: Scope, id: string): string => [...scope, id].join('/');

/** Splits `node.rest`. A node's id holds no dot. */
export function splitReference(reference: string): [node: string, rest: string | undefined] {
  const dot = reference.indexOf('.');
  return dot < 0 ? [reference, undefined] : [reference.slice(0, dot), reference.slice(dot + 1)];
}

/** Splits what a group's input feeds: `node`, `node.input`, or `node.input.2` for a place among that input's wires. */
export function splitTarget(target: string): { id: string; input?: string; position?: number } {
  const [id, input, position]: (string | undefined)[] = target.split('.');
  return { id: id ?? '', input, position: position === undefined ? undefined : Number(position) };
}

/** An input's own wires, with those from its group's sockets at their places, or else last. */
export function inWireOrder<T>(wires: T[], fromOutside: { wire: T; position?: number }[]): T[] {
  const place = ({ position = Number.MAX_SAFE_INTEGER }: { position?: number }) => position;
  return fromOutside
    .toSorted((a, b) => place(a) - place(b))
    .reduce((all, added) => all.toSpliced(place(added), 0, added.wire), wires);
}

export const listOf = <T>(value: T | T[] | undefined): T[] =>
  value === undefined ? [] : Array.isArray(value) ? value : [value];
