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

/** The whole state of a visualization. Treat it as immutable: `applyChanges` makes the next one. */
export interface GraphDocument extends Graph {
  meshwire: typeof FORMAT_VERSION;
  name?: string;
  description?: string;
  timeline?: Timeline;
  clock?: ClockPosition;
}

/** The ids of the groups that lead to a graph, outermost first. The document's own graph has none. */
export type Scope = readonly string[];

export const GROUP_TYPE = 'group';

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

export const listOf = <T>(value: T | T[] | undefined): T[] =>
  value === undefined ? [] : Array.isArray(value) ? value : [value];
