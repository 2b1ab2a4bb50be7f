import { splitReference } from '../document/document.js';
import { valueWiresIn } from '../edit/wires.js';
import { own } from '../json.js';
import type { Plan, PlanNode } from './plan.js';

export function planFeeders({ inputs, params }: PlanNode): string[] {
  const wired = Object.values(inputs).flatMap((wires) => wires.map(({ node }) => node));
  return [...wired, ...valueWiresIn(params).map(({ from }) => splitReference(from)[0])];
}

/** The part of a plan that one node depends on. Where two such parts are equal, so are the node's results. */
export function planFor(plan: Plan, target: string): Plan {
  const reached = new Set([target]);
  const nodes: [string, PlanNode][] = [];
  for (const id of reached) {
    const node = own(plan.nodes, id);
    if (!node) continue;
    nodes.push([id, node]);
    for (const feeder of planFeeders(node)) reached.add(feeder);
  }
  return { ...plan, nodes: Object.fromEntries(nodes) };
}
