import { brief } from '@meshwire/dataflow';
import { datasetRange, extractPoints, extractZones, markInRange, markZones } from '@meshwire/kernels';
import { type Context, type Dataset, isEmptyRange, type Range, unchanged, unionOfRanges } from '@meshwire/mesh';
import * as z from 'zod';
import { defineOperator } from '../define/operator.js';
import { level, variableName, withMeta } from '../define/params.js';
import { chooseVariable } from '../define/variables.js';

/** What the file says of the range where it says so for every domain, since that reads none of them. */
async function rangeToShow(data: Dataset, name: string, context: Context): Promise<Range> {
  const stored = Array.from({ length: data.info.domainCount }, (_, i) => data.storedExtents?.(i)?.ranges?.get(name));
  return stored.every((range) => range !== undefined) ? unionOfRanges(stored) : datasetRange(data, name, context);
}

/** A file rounds the ranges that it stores. */
const slack = (value: number) => (Number.isFinite(value) ? 1e-5 * Math.abs(value) : 0);

export const threshold = defineOperator({
  type: 'operator.threshold',
  title: 'Threshold',
  summary: 'Keeps the zones whose values lie in a range.',
  aliases: ['filter', 'select by value', 'threshold points'],
  params: z.strictObject({
    variable: variableName('scalar').describe('The variable to test.'),
    min: level().optional().describe('The lowest value kept. Left out, there is no lower bound.'),
    max: level().optional().describe('The highest value kept. Left out, there is no upper bound.'),
    keep: withMeta(z.enum(['some', 'all']), { when: { output: ['zones'] } })
      .default('some')
      .describe("For a variable on nodes, how many of a zone's nodes must be in range."),
    output: z.enum(['zones', 'points']).default('zones').describe('Whole zones, or a point for each value kept.'),
  }),
  async prepare(data, params, context) {
    const variable = chooseVariable(data.info, params.variable, ['scalar']).name;
    const { min: low = -Infinity, max: high = Infinity } = params;
    if (low > high) context.warn(`Nothing is kept, as "min" (${brief(low)}) is above "max" (${brief(high)}).`);
    const settings = { ...params, variable, low, high };
    if (params.min !== undefined && params.max !== undefined) return settings;
    // An open end only shows the data's limit: it stays open, whatever that limit's rounding.
    const range = await rangeToShow(data, variable, context);
    const [min, max] = range.map((end) => (isEmptyRange(range) || !Number.isFinite(end) ? undefined : end));
    return { ...settings, min: params.min ?? min, max: params.max ?? max };
  },
  needs: ({ variable, low, high }) => ({
    variables: [variable],
    matters({ ranges }) {
      const [min, max] = ranges?.get(variable) ?? [-Infinity, Infinity];
      return !(max + slack(max) < low || min - slack(min) > high);
    },
  }),
  async runDomain(domain, { variable, low, high, keep, output }, context) {
    const { mesh } = domain;
    const { values, centering } = domain.variable(variable);
    const inRange = await markInRange(values, low, high, context);
    if (output === 'points') return extractPoints(domain.source.mesh, inRange, centering, context);
    const kept = centering === 'zone' ? inRange : await markZones(mesh, inRange, keep, context);
    return kept.includes(0) ? extractZones(mesh, kept, context) : unchanged(mesh);
  },
  caption({ variable, low, high }) {
    if (high === Infinity) return low === -Infinity ? `any ${variable}` : `${variable} ≥ ${brief(low)}`;
    return `${low === -Infinity ? '' : `${brief(low)} ≤ `}${variable} ≤ ${brief(high)}`;
  },
});
