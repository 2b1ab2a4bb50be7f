import { type Catalogue, type NodeCategory, own, type Plan } from '@meshwire/dataflow';

/** These only show data, so a change to one may well cost nothing. */
const SHOWING = new Set<NodeCategory | undefined>(['plot', 'window', 'annotation']);

/** The plan less the changes to data since the last Apply: a new colour must not wait because a slice does. */
export function asApplied(plan: Plan, applied: Plan, catalogue: Catalogue): Plan {
  const nodes = Object.entries(plan.nodes).map(([id, node]) => {
    const old = own(applied.nodes, id);
    return [id, old?.type === node.type && !SHOWING.has(catalogue.get(node.type)?.category) ? old : node] as const;
  });
  return { ...plan, nodes: { ...applied.nodes, ...Object.fromEntries(nodes) } };
}
