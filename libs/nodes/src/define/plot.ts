import type { Dataset, NodeContext } from '@meshwire/mesh';
import type { Actor, Legend } from '@meshwire/scene';
import type * as z from 'zod';
import {
  DATA,
  defineNode,
  type Definition,
  type NodeIdentity,
  resolvedParams,
  summarizeData,
  summarizeRange,
} from './node.js';

type Unnamed = Omit<Actor, 'id'>;

export interface Drawing {
  actors: Unnamed[];
  /** Drawn only while the plot has a window to itself. */
  actorsWhenAlone?: Unnamed[];
  legends?: Legend[];
}

/** What a plot wire carries. */
export interface Plot extends Drawing {
  id: string;
  /** The plot's input. */
  data: Dataset;
}

export interface PlotCall {
  id: string;
  context: NodeContext;
}

export interface PlotSpec<Schema extends z.ZodObject> extends NodeIdentity<Schema> {
  /**
   * Runs at every request, so it gets its arrays from cached values. `settings` are the values that it went by: one
   * that is named like a left-out parameter shows in the editor as its default.
   */
  draw: (
    data: Dataset,
    params: z.output<Schema>,
    call: PlotCall,
  ) => Promise<Drawing & { caption?: string; settings?: object }>;
}

export function definePlot<Schema extends z.ZodObject>(spec: PlotSpec<Schema>): Definition {
  return defineNode({
    ...spec,
    category: 'plot',
    inputs: [DATA],
    outputs: [{ name: 'plot', type: 'plot' }],
    async evaluate({ id, params, inputs, context }) {
      const data = inputs.data as Dataset;
      const { caption, settings = {}, ...drawing } = await spec.draw(data, params, { id, context });
      const plot: Plot = { ...drawing, id, data };
      return {
        outputs: { plot },
        caption,
        resolved: resolvedParams(spec.params, params, settings),
        summarize: async (scope) => ({
          data: await summarizeData(data, scope),
          range: await summarizeRange(data, settings, scope),
        }),
      };
    },
  });
}
