import { datasetRange } from '@meshwire/kernels';
import {
  type Context,
  type Dataset,
  isEmptyRange,
  type Range,
  type StoredExtents,
  unionOfRanges,
} from '@meshwire/mesh';
import { brief } from '../define/captions.js';
import type { Needs } from '../define/operator.js';
import { chooseVariable } from '../define/variables.js';

/** The values of a scalar that an operator keeps. It goes by `low` and `high`; `min` and `max` are for the form. */
export interface KeptRange {
  variable: string;
  low: number;
  high: number;
  min?: number;
  max?: number;
}

/** What the file says of the range where it says so for every domain, since that reads none of them. */
async function rangeToShow(data: Dataset, name: string, context: Context): Promise<Range> {
  const stored = Array.from({ length: data.info.domainCount }, (_, i) => data.storedExtents?.(i)?.ranges?.get(name));
  return stored.every((range) => range !== undefined) ? unionOfRanges(stored) : datasetRange(data, name, context);
}

export async function chooseRange<Params extends { variable?: string; min?: number; max?: number }>(
  data: Dataset,
  params: Params,
  context: Context,
): Promise<Params & KeptRange> {
  const variable = chooseVariable(data.info, params.variable, ['scalar']).name;
  const { min: low = -Infinity, max: high = Infinity } = params;
  if (low > high) context.warn(`Nothing is kept, as "min" (${brief(low)}) is above "max" (${brief(high)}).`);
  const settings = { ...params, variable, low, high };
  if (params.min !== undefined && params.max !== undefined) return settings;
  // An open end only shows the data's limit: it stays open, whatever that limit's rounding.
  const range = await rangeToShow(data, variable, context);
  const [min, max] = range.map((end) => (isEmptyRange(range) || !Number.isFinite(end) ? undefined : end));
  return { ...settings, min: params.min ?? min, max: params.max ?? max };
}

/** A file rounds the ranges that it stores. */
const slack = (value: number) => (Number.isFinite(value) ? 1e-5 * Math.abs(value) : 0);

export const needsOfRange = ({ variable, low, high }: KeptRange): Needs => ({
  variables: [variable],
  matters({ ranges }: StoredExtents) {
    const [min, max] = ranges?.get(variable) ?? [-Infinity, Infinity];
    return !(max + slack(max) < low || min - slack(min) > high);
  },
});

export function describeRange({ variable, low, high }: KeptRange): string {
  if (high === Infinity) return low === -Infinity ? `any ${variable}` : `${variable} ≥ ${brief(low)}`;
  return `${low === -Infinity ? '' : `${brief(low)} ≤ `}${variable} ≤ ${brief(high)}`;
}
