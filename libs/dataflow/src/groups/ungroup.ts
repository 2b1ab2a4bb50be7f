import { titleOf } from '../catalogue/sockets.js';
import {
  type GraphNode,
  listOf,
  type Note,
  type Placement,
  qualifiedId,
  splitReference,
} from '../document/document.js';
import { GraphError } from '../document/schema.js';
import type { Change } from '../edit/changes.js';
import { changesBetween } from '../edit/difference.js';
import type { GraphEdits } from '../edit/graph-edits.js';
import { own } from '../json.js';
import { INPUTS_ID, isBoundary, openGroup } from './boundary.js';
import { cornerOf } from './collapse.js';
import { directUses } from './parameters.js';
import {
  filterRecord,
  freshName,
  mapRecord,
  mapReferences,
  mapTracks,
  mapWires,
  spelledOut,
  withGraph,
} from './rewrite.js';

/** New names for those of `inner` that `outer` has too. */
function renaming(inner: string[], outer: string[]): (name: string) => string {
  const names = new Map<string, string>();
  for (const name of inner.filter((one) => outer.includes(one))) {
    names.set(name, freshName(name, [...inner, ...outer, ...names.values()]));
  }
  return (name) => names.get(name) ?? name;
}

const renameKeys = <T>(record: Record<string, T>, rename: (name: string) => string) =>
  Object.fromEntries(Object.entries(record).map(([name, value]) => [rename(name), value]));

/** Puts a group's nodes in its place, and gives their ids. Results stay the same. Within a group, it takes `openedEdits`. */
export function ungroup(edits: GraphEdits, id: string): { ids: string[]; changes: Change[] } {
  const { document, graph, catalogue, scope } = edits;
  const group = own(graph.nodes, id);
  if (!group?.graph) throw new GraphError('Select a group to ungroup.');
  const inside = group.graph;
  const qualified = qualifiedId(scope, id);
  if (group.bypass || edits.tracksOf(id).includes(`${qualified}.bypass`)) {
    throw new GraphError(
      `${titleOf(group, catalogue)} is bypassed, which its nodes would not be. Turn that off first.`,
    );
  }
  const others = filterRecord(graph.nodes, (one) => one !== id);
  const rename = renaming(Object.keys(inside.nodes), Object.keys(others));
  const renamed = (reference: string) => {
    const [node, rest] = splitReference(reference);
    return rest === undefined ? rename(node) : `${rename(node)}.${rest}`;
  };

  const moveOut = (node: GraphNode): GraphNode => ({
    ...mapWires(node, (from) => {
      const [source, socket = ''] = splitReference(from);
      return source === INPUTS_ID ? listOf(own(group.inputs, socket)) : [renamed(from)];
    }),
    params: mapReferences(node.params, (kind, name) =>
      kind === '$from' ? { $from: renamed(name) } : (own(group.params, name) ?? own(inside.parameters, name)?.default),
    ),
  });
  const behind = (reference: string, isValue: boolean): string[] => {
    const { id: source, output = '', deeper } = spelledOut(graph, reference, catalogue, isValue);
    if (source !== id) return [reference];
    const from = own(inside.outputs, output);
    if (!from) return [];
    const start = spelledOut(inside, from, catalogue);
    return [renamed(isValue ? [start.id, start.output, ...deeper].join('.') : from)];
  };
  const rewire = (node: GraphNode): GraphNode => ({
    ...mapWires(node, (from) => behind(from, false)),
    params: mapReferences(node.params, (kind, name) =>
      kind === '$param' ? { $param: name } : behind(name, true).map(($from) => ({ $from }))[0],
    ),
  });

  const inner = filterRecord(openGroup(inside, catalogue).nodes, (_, node) => !isBoundary(node));
  const layout = filterRecord(inside.layout, (one) => !!own(inner, one));
  const from = cornerOf(Object.values(layout)) ?? [0, 0];
  const to = own(graph.layout, id) ?? from;
  const shift = <Box extends Placement>([x, y, ...size]: Box) =>
    [x + to[0] - from[0], y + to[1] - from[1], ...size] as Placement as Box;
  const notes = mapRecord(inside.notes, (note): Note => ({ ...note, box: shift(note.box) }));
  const opened = withGraph(document, scope, {
    ...graph,
    nodes: { ...mapRecord(others, rewire), ...renameKeys(mapRecord(inner, moveOut), rename) },
    layout: { ...filterRecord(graph.layout, (one) => one !== id), ...renameKeys(mapRecord(layout, shift), rename) },
    notes: { ...graph.notes, ...renameKeys(notes, renaming(Object.keys(notes), Object.keys(graph.notes ?? {}))) },
  });

  const tracks = document.timeline?.tracks;
  const after = mapTracks(opened, (name) => {
    const rest = name.slice(qualified.length + 1);
    if (name.startsWith(`${qualified}/`)) return [qualifiedId(scope, rest.replace(/^[^./]+/, rename))];
    if (!name.startsWith(`${qualified}.`)) return [name];
    const [parameter, ...deeper] = rest.split('.');
    return directUses(inside, parameter)
      .map((use) => [use.id, [...use.path, ...deeper].join('.')])
      .filter(([node, path]) => !own(tracks, `${qualified}/${node}.${path}`))
      .map(([node, path]) => `${qualifiedId(scope, rename(node))}.${path}`);
  });
  return { ids: Object.keys(inner).map(rename), changes: changesBetween(document, after) };
}
