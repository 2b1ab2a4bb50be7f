import type { JsonObject, Plan, PlanNode } from '@meshwire/dataflow';
import type { FrameSource } from './frame-source.js';

type Limits = [min: number, max: number];

/** A plot whose variable is keyframed has limits for each variable. */
const keyOf = (id: string, { params }: PlanNode) => JSON.stringify([id, params.variable]);

/** Where `count` puts contour levels: evenly, and a step inside each end of the range that was left open. */
function percentsOf({ min, max }: JsonObject, count: number): number[] {
  const first = min === undefined ? 1 : 0;
  const steps = Math.max(1, first + count - (max === undefined ? 0 : 1));
  return Array.from({ length: count }, (_, i) => (100 * (first + i)) / steps);
}

/** The limits that a window's plots take from their data, widened to span every frame that it is shown. */
export class HeldLimits {
  private readonly limits = new Map<string, Limits>();

  constructor(private readonly source: FrameSource) {}

  async include(frame: number, plan: Plan): Promise<void> {
    for (const id of this.openPlots(plan)) {
      const node = plan.nodes[id];
      const { resolved, range } = await this.source.evaluate(frame, plan, id, true);
      // Without values a plot makes up its limits.
      if (!range) continue;
      const [min, max] = (['min', 'max'] as const).map((name, end) => {
        const taken = resolved?.[name];
        return typeof taken === 'number' ? taken : range[end];
      });
      const [least, greatest] = this.limits.get(keyOf(id, node)) ?? [min, max];
      this.limits.set(keyOf(id, node), [Math.min(least, min), Math.max(greatest, max)]);
    }
  }

  /** Limits that the user has set stay as they are. */
  apply(plan: Plan): Plan {
    const held = this.openPlots(plan).flatMap((id): [string, PlanNode][] => {
      const node = plan.nodes[id];
      const limits = this.limits.get(keyOf(id, node));
      if (!limits) return [];
      const schemas = this.schemasOf(node);
      const count = schemas.percents && (node.params.count ?? schemas.count?.default);
      const percents = typeof count === 'number' && { percents: percentsOf(node.params, count) };
      return [[id, { ...node, params: { min: limits[0], max: limits[1], ...percents, ...node.params } }]];
    });
    return { ...plan, nodes: { ...plan.nodes, ...Object.fromEntries(held) } };
  }

  private schemasOf({ type }: PlanNode) {
    return this.source.graph.catalogue.get(type)?.params.properties ?? {};
  }

  private openPlots(plan: Plan): string[] {
    return this.source.nodesOf(plan, 'plot').filter((id) => {
      const { min, max, levels } = plan.nodes[id].params;
      const schemas = this.schemasOf(plan.nodes[id]);
      return schemas.min && schemas.max && levels === undefined && (min === undefined || max === undefined);
    });
  }
}
