import type { Track } from '@meshwire/keyframes';
import type { Catalogue } from '../catalogue/description.js';
import { socketsOf } from '../catalogue/sockets.js';
import {
  type Graph,
  type GraphDocument,
  type GraphNode,
  type GroupGraph,
  listOf,
  type Scope,
  splitReference,
} from '../document/document.js';
import { tidy } from '../document/tidy.js';
import { isObject, type Json, type JsonObject, own, setAt } from '../json.js';

export const graphPath = (scope: Scope): string[] => scope.flatMap((id) => ['nodes', id, 'graph']);

export function withGraph(document: GraphDocument, scope: Scope, graph: GroupGraph): GraphDocument {
  return tidy(
    setAt(document as unknown as Json, graphPath(scope), graph as unknown as Json) as unknown as GraphDocument,
  );
}

export const mapRecord = <T, R>(record: Record<string, T> | undefined, change: (value: T, name: string) => R) =>
  Object.fromEntries(Object.entries(record ?? {}).map(([name, value]) => [name, change(value, name)]));

export const filterRecord = <T>(record: Record<string, T> | undefined, keep: (name: string, value: T) => boolean) =>
  Object.fromEntries(Object.entries(record ?? {}).filter(([name, value]) => keep(name, value)));

/** `stem`, or else `stem2`, `stem3` and so on. */
export function freshName(stem: string, taken: Iterable<string>): string {
  const used = new Set(taken);
  let name = stem;
  for (let n = 2; used.has(name); n++) name = `${stem}${n}`;
  return name;
}

export type ReferenceKind = '$from' | '$param';

type Replace = (kind: ReferenceKind, name: string, path: string[]) => Json | undefined;

/** Parameters with each `$from` and `$param` replaced. Undefined leaves the member out, as the compiler does. */
export function mapReferences(params: JsonObject | undefined, replace: Replace): JsonObject {
  function inValue(value: Json, path: string[]): Json | undefined {
    if (Array.isArray(value)) return value.map((member, i) => inValue(member, [...path, String(i)]) ?? null);
    if (!isObject(value)) return value;
    if (path.length > 0 && typeof value.$param === 'string') return replace('$param', value.$param, path);
    if (path.length > 0 && typeof value.$from === 'string') return replace('$from', value.$from, path);
    const members = mapRecord(value, (member, name) => inValue(member, [...path, name]));
    return filterRecord(members, (_, member) => member !== undefined) as JsonObject;
  }
  return inValue(params ?? {}, []) as JsonObject;
}

/** A node with each of its wires replaced by any number of others. */
export function mapWires(node: GraphNode, replace: (from: string, input: string) => string[]): GraphNode {
  const inputs = mapRecord(node.inputs, (wires, input) => {
    const replaced = listOf(wires).flatMap((from) => replace(from, input));
    return replaced.length === 1 && !Array.isArray(wires) ? replaced[0] : replaced;
  });
  return { ...node, inputs: filterRecord(inputs, (_, wires) => listOf(wires).length > 0) };
}

/** The node and the output that a wire, or a `$from`, starts at, and the steps into a result that follow. */
export function spelledOut(graph: Graph, reference: string, catalogue: Catalogue, isValue = false) {
  const [id, rest] = splitReference(reference);
  const outputs = socketsOf(own(graph.nodes, id), catalogue)?.outputs;
  const first = outputs?.find(({ type }) => !isValue || type === 'value')?.name;
  const [output, ...deeper]: (string | undefined)[] = rest?.split('.') ?? [first];
  return { id, output, deeper: deeper as string[], isFirst: output === outputs?.[0]?.name };
}

/** The document with each track under the names that `rename` gives for it. */
export function mapTracks(document: GraphDocument, rename: (name: string) => string[]): GraphDocument {
  const { timeline } = document;
  if (!timeline?.tracks) return document;
  const renamed = Object.entries(timeline.tracks).flatMap(([name, keys]) =>
    rename(name).map((fresh): [string, Track] => [fresh, keys]),
  );
  return tidy({ ...document, timeline: { ...timeline, tracks: Object.fromEntries(renamed) } });
}
