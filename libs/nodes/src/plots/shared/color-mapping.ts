import { brief } from '@meshwire/dataflow';
import { datasetRange } from '@meshwire/kernels';
import { type Context, type Dataset, isEmptyRange, type Range, type VariableInfo } from '@meshwire/mesh';
import type { ColorMap, GradientLegend } from '@meshwire/scene';
import * as z from 'zod';
import { color, level, withMeta } from '../../define/params.js';
import { colorTableParams, sampleColors } from './color-tables.js';

/** 256 steps, which puts a sample on each corner of a table of three, five or nine colours. */
const MAP_COLORS = 257;

const inLimits = <Schema extends z.ZodType>(schema: Schema) => withMeta(schema, { section: 'Limits' });

export const colorMappingParams = {
  ...colorTableParams,
  nanColor: withMeta(color(), { section: 'Colour' }).default('#9e9e9e').describe('The colour where the value is NaN.'),
  limits: inLimits(z.enum(['original', 'current']))
    .default('original')
    .describe('Whose range the colours span: that of the data before any operator, or that of what is drawn.'),
  min: inLimits(level()).optional().describe('The value of the first colour. Left out, it is the least of the range.'),
  max: inLimits(level())
    .optional()
    .describe('The value of the last colour. Left out, it is the greatest of the range.'),
  scale: inLimits(z.enum(['linear', 'log']))
    .default('linear')
    .describe('How values are spread over the colours.'),
};

export type ColorMapping = z.output<z.ZodObject<typeof colorMappingParams>>;

function limitsFor(range: Range, { min, max, scale }: ColorMapping, name: string): Range {
  if (min !== undefined && max !== undefined && min > max) {
    throw new Error(`"min" (${brief(min)}) is above "max" (${brief(max)}).`);
  }
  const [least, greatest] = isEmptyRange(range) ? (scale === 'log' ? [1, 10] : [0, 1]) : range;
  // One limit may be set beyond all of the data. The other then follows it, and does not cross it.
  const limits: Range = [min ?? Math.min(least, max ?? Infinity), max ?? Math.max(greatest, min ?? -Infinity)];
  if (!limits.every(Number.isFinite)) {
    throw new Error(`"${name}" has infinite values, so the colours need limits. Set "min" and "max".`);
  }
  if (scale === 'log' && limits[0] <= 0) {
    throw new Error(
      `A log scale needs positive limits, and that of "${name}" starts at ${brief(limits[0])}. Set "min" above 0.`,
    );
  }
  return limits;
}

export const legendTitle = ({ name, kind }: VariableInfo): string => (kind === 'scalar' ? name : `|${name}|`);

/** The colours for a variable, and the legend that explains them. */
export async function mapColors(
  data: Dataset,
  variable: VariableInfo,
  params: ColorMapping,
  context: Context,
): Promise<GradientLegend> {
  const { name } = variable;
  const current = await datasetRange(data, name, context);
  const isOpen = params.min === undefined || params.max === undefined;
  const original = isOpen && params.limits === 'original' ? data.original : undefined;
  const range = original?.info.variables.some((other) => other.name === name)
    ? await datasetRange(original, name, context)
    : current;
  const [min, max] = limitsFor(range, params, name);
  const colors = sampleColors(params.colorTable, MAP_COLORS, params.invert);
  const colorMap: ColorMap = { colors, min, max, scale: params.scale, nanColor: params.nanColor };
  const extremes = current.every(Number.isFinite) ? current : undefined;
  return { kind: 'gradient', title: legendTitle(variable), units: variable.units, colorMap, extremes };
}
