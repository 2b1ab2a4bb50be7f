import { datasetRange } from '@meshwire/kernels';
import { type Context, type Dataset, isEmptyRange, type Range } from '@meshwire/mesh';
import * as z from 'zod';
import { level, variableName } from '../define/params.js';
import { chooseVariable } from '../define/variables.js';

/** The parameters of a node that works at levels of a variable, to spread into its own. */
export const levelParams = {
  variable: variableName('scalar').describe('The variable to contour. One on zones is first averaged to the nodes.'),
  levels: z.array(level()).optional().describe('The values to contour. Left out, percents or count chooses them.'),
  percents: z
    .array(z.number().min(0).max(100))
    .optional()
    .describe('Levels as percents of the way from min to max. Left out, count chooses them.'),
  count: z.number().int().min(1).max(1000).default(10).describe('How many levels to space evenly over the range.'),
  min: level()
    .optional()
    .describe("The lowest level. Left out, levels begin one step above the variable's least value."),
  max: level()
    .optional()
    .describe("The highest level. Left out, levels end one step below the variable's greatest value."),
  scale: z
    .enum(['linear', 'log'])
    .default('linear')
    .describe('Whether count and percents go by differences or by ratios.'),
};

export type LevelParams = z.output<z.ZodObject<typeof levelParams>>;

export interface LevelSettings {
  variable: string;
  /** Rising, each once. */
  levels: number[];
}

/** How far along the range each level is, from 0 to 1. */
function sharesOf({ percents, count, min, max }: LevelParams): number[] {
  if (percents) return percents.map((percent) => percent / 100);
  const first = min === undefined ? 1 : 0;
  const steps = first + count - (max === undefined ? 0 : 1);
  return Array.from({ length: count }, (_, i) => (first + i) / Math.max(1, steps));
}

function spaceLevels(params: LevelParams, variable: string, [least, greatest]: Range): number[] {
  const { min = least, max = greatest, scale } = params;
  if (isEmptyRange([min, max])) {
    if (params.min === undefined || params.max === undefined) return [];
    throw new Error(`"min" (${min}) is above "max" (${max}).`);
  }
  if (!Number.isFinite(min) || !Number.isFinite(max)) {
    throw new Error(`"${variable}" has infinite values. Give "min" and "max", or "levels".`);
  }
  if (scale === 'log' && min <= 0) {
    const cause = params.min === undefined ? `"${variable}" goes down to ${min}` : `"min" is ${min}`;
    throw new Error(`A log scale needs positive values, and ${cause}. Give a "min" above 0.`);
  }
  return sharesOf(params).map((share) => {
    if (share === 0 || share === 1 || min === max) return share === 0 ? min : max;
    return scale === 'log' ? min ** (1 - share) * max ** share : min + share * (max - min);
  });
}

/** The variable and its levels. The data is scanned only for an end of the range that the parameters leave open. */
export async function chooseLevels(data: Dataset, params: LevelParams, context: Context): Promise<LevelSettings> {
  const { name: variable } = chooseVariable(data.info, params.variable, ['scalar']);
  const { min, max } = params;
  const range = async (): Promise<Range> =>
    min === undefined || max === undefined ? datasetRange(data, variable, context) : [min, max];
  const levels = params.levels ?? spaceLevels(params, variable, await range());
  return { variable, levels: [...new Set(levels)].sort((a, b) => a - b) };
}
