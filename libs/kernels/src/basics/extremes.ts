import {
  type Context,
  type Dataset,
  defineJob,
  derived,
  type Domain,
  F64,
  type Lazy,
  mapDomains,
  type Range,
  type Reals,
  unionOfRanges,
  type Variable,
} from '@meshwire/mesh';
import { inBatches, LIGHT_PART } from './parts.js';
import { ignoredItems } from './real.js';

/** The least and greatest value, and the first index with each. The indices are -1 where there is no number. */
export interface Extremes {
  min: number;
  max: number;
  minAt: number;
  maxAt: number;
}

export const NO_EXTREMES: Extremes = { min: Infinity, max: -Infinity, minAt: -1, maxAt: -1 };

interface Scan {
  values: Reals;
  ignored: Uint8Array | undefined;
  minAt: number;
  maxAt: number;
}

function scanBatch(scan: Scan, begin: number, end: number): void {
  const { values, ignored } = scan;
  let { minAt, maxAt } = scan;
  let min = values[minAt];
  let max = values[maxAt];
  for (let i = begin; i < end; i++) {
    const value = values[i];
    if (value >= min && value <= max) continue;
    if (ignored !== undefined && ignored[i] !== 0) continue;
    if (value < min) {
      min = value;
      minAt = i;
    } else if (value > max) {
      max = value;
      maxAt = i;
    }
  }
  scan.minAt = minAt;
  scan.maxAt = maxAt;
}

const findExtremes = defineJob(
  'findExtremes',
  ({ values, ignored }: { values: Reals; ignored?: Uint8Array }, { begin, end }): Extremes => {
    let first = begin | 0;
    while (first < end && (Number.isNaN(values[first]) || ignored?.[first])) first++;
    if (first === end) return NO_EXTREMES;
    const scan = { values, ignored, minAt: first, maxAt: first };
    inBatches(scanBatch, scan, first, end);
    return { min: values[scan.minAt], max: values[scan.maxAt], minAt: scan.minAt, maxAt: scan.maxAt };
  },
);

function joinExtremes(a: Extremes, b: Extremes): Extremes {
  if (a.minAt < 0 || b.minAt < 0) return a.minAt < 0 ? b : a;
  const [least, greatest] = [b.min < a.min ? b : a, b.max > a.max ? b : a];
  return { min: least.min, minAt: least.minAt, max: greatest.max, maxAt: greatest.maxAt };
}

const takeMagnitudes = defineJob('takeMagnitudes', (args: { variable: Variable; out: Reals }, { begin, end }) => {
  const { variable, out } = args;
  const { values, components } = variable;
  for (let item = begin; item < end; item++) {
    let sum = 0;
    for (let i = item * components, last = i + components; i < last; i++) sum += values[i] * values[i];
    out[item] = Math.sqrt(sum);
  }
});

/** A scalar as it is, and the magnitude of anything else. */
export function scalarOf(source: Lazy<Variable>): Lazy<Variable> {
  return derived(source, 'scalar', async (variable, context) => {
    if (variable.components === 1) return variable;
    const out = context.allocate(F64, variable.values.length / variable.components);
    await context.parallel(takeMagnitudes, { variable, out }, out.length, LIGHT_PART / 4);
    return { centering: variable.centering, components: 1, values: out };
  });
}

/** Over real zones, or the nodes that they use, and skipping NaN. For a vector it is of the magnitude. */
export function extremesOf(domain: Domain, name: string): Lazy<Extremes> {
  return derived(
    scalarOf(domain.variable(name)),
    ['extremes', domain.mesh.key],
    async ({ values, centering }, context) => {
      const ignored = await ignoredItems(domain.mesh, centering, context);
      const parts = await context.parallel(findExtremes, { values, ignored }, values.length, LIGHT_PART);
      return parts.reduce(joinExtremes, NO_EXTREMES);
    },
  );
}

export async function datasetRange(dataset: Dataset, name: string, context: Context): Promise<Range> {
  const extremes = await mapDomains(dataset, context, (domain, scope) => scope.get(extremesOf(domain, name)));
  return unionOfRanges(extremes.map(({ min, max }) => [min, max]));
}
