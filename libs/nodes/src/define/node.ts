import * as dataflow from '@meshwire/dataflow';
import { datasetBounds, datasetRange, realCount } from '@meshwire/kernels';
import { type Context, type Dataset, isEmptyBounds, isEmptyRange, mapDomains, type NodeContext } from '@meshwire/mesh';
import type * as z from 'zod';
import { tabulate } from './table.js';

export type Definition = dataflow.NodeDefinition<NodeContext>;

/** What every node type says of itself. */
export interface NodeIdentity<Schema extends z.ZodObject> {
  type: string;
  title: string;
  /** One sentence, for the palette and the reference. */
  summary: string;
  /** Other names that a search should find it by, such as VisIt's and ParaView's. */
  aliases?: string[];
  params: Schema;
}

/** What the node gives out, or what it plots. */
function dataOf(sockets: dataflow.OutputSocket[] = [], outputs?: Record<string, unknown>): Dataset | undefined {
  const socket = sockets.find(({ type }) => type === 'data' || type === 'plot');
  const output = socket && outputs?.[socket.name];
  return socket?.type === 'plot' ? (output as { data: Dataset } | undefined)?.data : (output as Dataset | undefined);
}

export const defineNode = <Schema extends z.ZodObject>(spec: dataflow.NodeSpec<Schema, NodeContext>): Definition =>
  dataflow.defineNode<Schema, NodeContext>({
    ...spec,
    async evaluate(call) {
      const outcome = await spec.evaluate(call);
      const data = dataOf(spec.outputs, outcome.outputs);
      return data ? { ...outcome, tabulate: (query, context) => tabulate(data, query, context) } : outcome;
    },
  });

export const DATA: dataflow.InputSocket = { name: 'data', type: 'data' };

/** Of the values that a node went by, those that its parameters left open. */
export function resolvedParams(schema: z.ZodObject, params: object, settings: object): dataflow.JsonObject {
  const isOpen = (name: string) => name in schema.shape && dataflow.getAt(params, [name]) === undefined;
  return Object.fromEntries(Object.entries(settings).filter(([name, value]) => isOpen(name) && value !== undefined));
}

export async function summarizeData(dataset: Dataset, context: Context): Promise<dataflow.DataSummary> {
  const counts = await mapDomains(dataset, context, (domain, scope) => scope.get(realCount(domain.mesh, 'zone')));
  const bounds = await datasetBounds(dataset, context);
  return {
    ...dataset.info,
    spatialDimension: await context.get(dataset.spatialDimension),
    zones: counts.reduce((sum, count) => sum + count, 0),
    bounds: isEmptyBounds(bounds) ? undefined : bounds,
  };
}

/** The range for a node's sliders, where it works on a variable. */
export async function summarizeRange(
  dataset: Dataset,
  settings: object,
  context: Context,
): Promise<[number, number] | undefined> {
  const name = dataflow.getAt(settings, ['variable']);
  const range = typeof name === 'string' ? await datasetRange(dataset, name, context) : undefined;
  return range && !isEmptyRange(range) ? range : undefined;
}
