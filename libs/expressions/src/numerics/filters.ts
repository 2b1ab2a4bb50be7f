import { ZONE_PART } from '@meshwire/kernels';
import { type Context, defineJob, precisionOf, type Reals, type Vec3 } from '@meshwire/mesh';
import type { Lists } from './neighbours.js';

/** Each makes one value of an item's own and the first `count` of `others`, which it may reorder. */
const SUMMARIES = {
  greatest: (others: Float64Array, count: number, own: number) => extreme(Math.max, others, count, own),
  least: (others: Float64Array, count: number, own: number) => extreme(Math.min, others, count, own),
  meanOfOthers: (others: Float64Array, count: number, own: number) => (count === 0 ? own : sum(others, count) / count),
  mean: (others: Float64Array, count: number, own: number) => (sum(others, count) + own) / (count + 1),
  median(others: Float64Array, count: number, own: number) {
    others[count] = own;
    const sorted = others.subarray(0, count + 1).sort();
    return (sorted[count >> 1] + sorted[(count + 1) >> 1]) / 2;
  },
  clamped: (others: Float64Array, count: number, own: number) =>
    Math.max(extreme(Math.min, others, count, own), Math.min(own, extreme(Math.max, others, count, own))),
};

export type Summary = keyof typeof SUMMARIES;

function sum(values: Float64Array, count: number): number {
  let total = 0;
  for (let i = 0; i < count; i++) total += values[i];
  return total;
}

function extreme(pick: (a: number, b: number) => number, values: Float64Array, count: number, alone: number): number {
  let found = count === 0 ? alone : values[0];
  for (let i = 1; i < count; i++) found = pick(found, values[i]);
  return found;
}

interface Filtering {
  summary: Summary;
  values: Reals;
  out: Reals;
}

const overLists = defineJob(
  'filterNeighbours',
  ({ summary, values, out, starts, entries }: Filtering & Lists, { begin, end }) => {
    let others = new Float64Array(64);
    for (let item = begin; item < end; item++) {
      const count = starts[item + 1] - starts[item];
      if (count >= others.length) others = new Float64Array(2 * count);
      for (let i = 0; i < count; i++) others[i] = values[entries[starts[item] + i]];
      out[item] = SUMMARIES[summary](others, count, values[item]);
    }
  },
);

const overWindows = defineJob(
  'filterWindows',
  ({ summary, values, out, dims, steps }: Filtering & { dims: Vec3; steps: Vec3[] }, { begin, end }) => {
    const [nx, ny, nz] = dims;
    const others = new Float64Array(steps.length + 1);
    for (let item = begin; item < end; item++) {
      let count = 0;
      for (const step of steps) {
        const i = (item % nx) + step[0];
        const j = (((item / nx) | 0) % ny) + step[1];
        const k = ((item / (nx * ny)) | 0) + step[2];
        if (i >= 0 && i < nx && j >= 0 && j < ny && k >= 0 && k < nz) others[count++] = values[i + nx * (j + ny * k)];
      }
      out[item] = SUMMARIES[summary](others, count, values[item]);
    }
  },
);

export async function filterNeighbours(
  values: Reals,
  lists: Lists,
  summary: Summary,
  context: Context,
): Promise<Reals> {
  const out = context.allocate(precisionOf(values), values.length);
  await context.parallel(overLists, { summary, values, out, ...lists }, values.length, ZONE_PART);
  return out;
}

/** The steps to the other items within `reach` along each axis, of which `keep` may choose. */
export function windowSteps(reach: number[], keep: (step: Vec3) => boolean = () => true): Vec3[] {
  const [xs, ys, zs] = reach.map((most) => Array.from({ length: 2 * most + 1 }, (_, i) => i - most));
  const steps = zs.flatMap((k) => ys.flatMap((j) => xs.map((i): Vec3 => [i, j, k])));
  return steps.filter((step) => step.some(Boolean) && keep(step));
}

/** A window is cut short at the boundary. */
export async function filterWindows(
  values: Reals,
  dims: Vec3,
  steps: Vec3[],
  summary: Summary,
  context: Context,
): Promise<Reals> {
  const out = context.allocate(precisionOf(values), values.length);
  await context.parallel(
    overWindows,
    { summary, values, out, dims, steps },
    values.length,
    Math.ceil((8 * ZONE_PART) / (steps.length + 1)),
  );
  return out;
}
