import { planFeeders } from './feeders.js';
import type { PlanNode } from './plan.js';

/** Longer chains would only serve to overflow the stack. */
const MAX_CHAIN = 1000;

/** Gives every node of a loop a problem that spells the loop out, and cuts its wires. */
export function breakCycles(nodes: Map<string, PlanNode>): void {
  const finished = new Set<string>();
  const trail: string[] = [];
  const refuse = (id: string, message: string) => {
    const node = nodes.get(id);
    if (node) nodes.set(id, { ...node, inputs: {}, params: {}, problem: { kind: 'error', message } });
  };
  const visit = (id: string) => {
    const node = nodes.get(id);
    if (!node || finished.has(id)) return;
    if (trail.includes(id)) {
      const loop = trail.slice(trail.indexOf(id));
      const path = [...loop, id].reverse().join(' → ');
      for (const member of loop) refuse(member, `The wires make a loop: ${path}. Remove one of them.`);
      return;
    }
    if (trail.length === MAX_CHAIN) return refuse(id, `It is in a chain of more than ${MAX_CHAIN} nodes.`);
    trail.push(id);
    planFeeders(node).forEach(visit);
    trail.pop();
    finished.add(id);
  };
  for (const id of [...nodes.keys()]) visit(id);
}
