import type { GraphNode } from '../document/document.js';
import { GraphError } from '../document/schema.js';
import type { Change } from '../edit/changes.js';
import { changesBetween } from '../edit/difference.js';
import type { GraphEdits } from '../edit/graph-edits.js';
import { own } from '../json.js';
import { SPARE_SOCKET } from './boundary.js';
import { mapRecord, mapReferences, mapWires, spelledOut, withGraph } from './rewrite.js';

/** Why a socket or a parameter cannot have a name. One that starts with a digit could lose its place in the order. */
export function nameRefusal(name: string, taken: readonly string[]): string | undefined {
  if (name === '' || name === SPARE_SOCKET || name === '__proto__') return 'Type another name.';
  if (/^\d|[./=]/.test(name)) return 'A name cannot start with a digit, or hold ".", "/" or "=".';
  return taken.includes(name) ? `There is already one named "${name}".` : undefined;
}

/** Renames a socket of the group `id`, or removes it for undefined. The wires outside follow. */
export function renameSocket(
  edits: GraphEdits,
  id: string,
  side: 'inputs' | 'outputs',
  name: string,
  fresh: string | undefined,
): Change[] {
  const { document, graph, catalogue, scope } = edits;
  const group = own(graph.nodes, id);
  if (!group?.graph || name === fresh) return [];
  const refusal = fresh === undefined ? undefined : nameRefusal(fresh, Object.keys(group.graph[side] ?? {}));
  if (refusal) throw new GraphError(refusal);

  const renamed = <T>(record: Record<string, T> = {}) =>
    Object.fromEntries(
      Object.entries(record).flatMap(([one, value]) =>
        one !== name ? [[one, value]] : fresh === undefined ? [] : [[fresh, value]],
      ),
    ) as Record<string, T>;
  const follow = (reference: string, isValue: boolean): string[] => {
    const { id: source, output, deeper } = spelledOut(graph, reference, catalogue, isValue);
    if (side === 'inputs' || source !== id || output !== name) return [reference];
    return fresh === undefined ? [] : [reference === id ? id : [id, fresh, ...deeper].join('.')];
  };
  const rewire = (node: GraphNode): GraphNode => ({
    ...mapWires(node, (from) => follow(from, false)),
    params: mapReferences(node.params, (kind, from) =>
      kind === '$param' ? { $param: from } : follow(from, true).map(($from) => ({ $from }))[0],
    ),
  });
  const changed: GraphNode = {
    ...group,
    ...(side === 'inputs' && { inputs: renamed(group.inputs) }),
    graph: { ...group.graph, [side]: renamed(group.graph[side]) },
  };
  const nodes = { ...mapRecord(graph.nodes, rewire), [id]: changed };
  return changesBetween(document, withGraph(document, scope, { ...graph, nodes }));
}
