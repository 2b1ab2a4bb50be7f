import {
  FORMAT_VERSION,
  type GraphDocument,
  type GraphNode,
  listOf,
  type Placement,
  qualifiedId,
  splitReference,
} from '../document/document.js';
import { tidy } from '../document/tidy.js';
import { type Json, type JsonObject, own, setAt } from '../json.js';
import type { Change } from './changes.js';
import type { GraphEdits } from './graph-edits.js';
import { valueWiresIn } from './wires.js';

/** Some of a graph's nodes and notes, by their ids. */
export interface GraphPart {
  nodes: readonly string[];
  notes: readonly string[];
}

const picked = <T>(record: Record<string, T> | undefined, names: readonly string[]): Record<string, T> =>
  Object.fromEntries(Object.entries(record ?? {}).filter(([name]) => names.includes(name)));

function parametersIn(value: Json | undefined): string[] {
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([name, member]) =>
    name === '$param' && typeof member === 'string' ? [member] : parametersIn(member),
  );
}

/** A part of a graph as a document of its own, with its tracks and the parameters that it uses. Its wires stay as they are. */
export function fragmentOf(edits: GraphEdits, part: GraphPart): GraphDocument {
  const { graph, document, scope } = edits;
  const nodes = picked(graph.nodes, part.nodes);
  const tracks = Object.entries(
    picked(
      document.timeline?.tracks,
      part.nodes.flatMap((id) => edits.tracksOf(id)),
    ),
  ).map(([name, keys]) => [name.slice(qualifiedId(scope, '').length), keys] as const);
  const used = Object.values(nodes).flatMap(({ params }) => parametersIn(params));
  return tidy({
    meshwire: FORMAT_VERSION,
    parameters: picked(graph.parameters, used),
    nodes,
    layout: picked(graph.layout, part.nodes),
    notes: picked(graph.notes, part.notes),
    ...(document.timeline &&
      tracks.length > 0 && { timeline: { ...document.timeline, tracks: Object.fromEntries(tracks) } }),
  });
}

/** The node with each wire's source changed. Undefined drops the wire, and the parameter that a value wire feeds. */
function rewired(node: GraphNode, change: (reference: string) => string | undefined): GraphNode {
  const inputs = Object.entries(node.inputs ?? {}).flatMap(([name, wired]) => {
    const kept = listOf(wired).flatMap((from) => change(from) ?? []);
    return kept.length === 0 ? [] : [[name, Array.isArray(wired) ? kept : kept[0]] as const];
  });
  let params: Json | undefined = node.params ?? {};
  const dropped: string[] = [];
  for (const { from, path } of valueWiresIn(params)) {
    const $from = change(from);
    if ($from === undefined) dropped.push(path[0]);
    else params = setAt(params, path, { $from });
  }
  for (const name of dropped) params = setAt(params, [name], undefined);
  return { ...node, inputs: Object.fromEntries(inputs), params: params as JsonObject };
}

/** The first of `note`, `note2` and so on that is not taken. */
export function unusedName(stem: string, isTaken: (name: string) => boolean): string {
  let name = stem;
  for (let n = 2; isTaken(name); n++) name = `${stem.replace(/\d+$/, '')}${n}`;
  return name;
}

function unusedNames(wanted: object | undefined, existing: object | undefined): Map<string, string> {
  const taken = new Set(Object.keys(existing ?? {}));
  return new Map(
    Object.keys(wanted ?? {}).map((name) => {
      const unused = unusedName(name, (one) => taken.has(one));
      taken.add(unused);
      return [name, unused];
    }),
  );
}

export interface PasteOptions {
  offset: [number, number];
  /** Keeps the wires that come from outside the fragment, as for a copy made within one graph. */
  keepFeeders?: boolean;
}

/** Adds a document's nodes, notes and tracks to a graph, under ids that are free there. */
export function pasteFragment(
  edits: GraphEdits,
  fragment: GraphDocument,
  { offset: [dx, dy], keepFeeders }: PasteOptions,
): { changes: Change[]; added: GraphPart } {
  const { graph, document, scope } = edits;
  const ids = unusedNames(fragment.nodes, graph.nodes);
  const noteIds = unusedNames(fragment.notes, graph.notes);
  const moved = ([x, y, ...size]: Placement) => [Math.round(x + dx), Math.round(y + dy), ...size] as Placement;
  const renamed = (reference: string) => {
    const [id] = splitReference(reference);
    if (ids.has(id)) return ids.get(id) + reference.slice(id.length);
    return keepFeeders ? reference : undefined;
  };

  const changes = [...ids].flatMap(([old, id]) => {
    const placement = own(fragment.layout, old);
    return edits.add(id, rewired(fragment.nodes[old], renamed), placement && moved(placement));
  });
  for (const [old, note] of Object.entries(fragment.notes ?? {})) {
    changes.push(edits.set(['notes', noteIds.get(old)!], { ...note, box: moved(note.box) }));
  }
  for (const [name, parameter] of Object.entries(fragment.parameters ?? {})) {
    if (!own(graph.parameters, name)) changes.push(edits.set(['parameters', name], parameter));
  }

  const tracks = Object.entries(fragment.timeline?.tracks ?? {}).flatMap(([name, keys]): Change[] => {
    const [old] = name.split(/[./]/);
    const id = ids.get(old);
    if (id === undefined) return [];
    return [{ path: ['timeline', 'tracks', qualifiedId(scope, id) + name.slice(old.length)], value: keys as never }];
  });
  if (fragment.timeline && tracks.length > 0) {
    const { frames, fps } = fragment.timeline;
    changes.push({ path: ['timeline', 'frames'], value: Math.max(frames, document.timeline?.frames ?? 0) }, ...tracks);
    if (!document.timeline && fps) changes.push({ path: ['timeline', 'fps'], value: fps });
  }
  return { changes, added: { nodes: [...ids.values()], notes: [...noteIds.values()] } };
}
