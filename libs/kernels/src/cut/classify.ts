import { type Context, type CurvilinearMesh, defineJob, I32, type Reals, type StructuredMesh } from '@meshwire/mesh';
import { BATCH, inBatches } from '../basics/parts.js';
import { type Lattice, latticeOf, rowsPerPart, ZONES_PER_RUN } from '../blocks/runs.js';
import { type Field, type LevelField, type PlaneField, PlaneGauge } from './field.js';

interface Classifying<F> {
  lattice: Lattice;
  field: F;
  bits: Int32Array;
}

/** Repeats the last of `count` bits through the rest of the word. */
const padded = (word: number, count: number) => (word << (32 - count)) >> (32 - count);

function classifyRun(values: Reals, first: number, count: number, level: number): number {
  let word = 0;
  let i = first + count;
  for (; i >= first + 4; i -= 4) {
    const high = (+(values[i - 1] >= level) << 3) | (+(values[i - 2] >= level) << 2);
    word = (word << 4) | high | (+(values[i - 3] >= level) << 1) | +(values[i - 4] >= level);
  }
  while (i > first) word = (word << 1) | +(values[--i] >= level);
  return padded(word, count);
}

/** The runs of a batch that the level passes through, and their first nodes. */
const MIXED_RUNS = new Int32Array(BATCH + 1);
const FIRST_NODES = new Int32Array(BATCH + 1);

type ClassifyingValues = Classifying<LevelField> & { extents: Reals };

function classifyRuns({ lattice, field, extents, bits }: ClassifyingValues, begin: number, end: number): void {
  const { columns, runs } = lattice;
  const { values, level } = field;
  let mixed = 0;
  for (let at = begin; at < end; at++) {
    const isAbove = +(extents[2 * at] >= level);
    bits[at] = -isAbove | 0;
    MIXED_RUNS[mixed] = at;
    mixed += +(extents[2 * at + 1] >= level) ^ isAbove;
  }
  // Reading each run's ends first, in a short loop, has many reads from far memory under way at once.
  for (let i = 0; i < mixed; i++) {
    const at = MIXED_RUNS[i];
    const row = (at / runs) | 0;
    const first = (FIRST_NODES[i] = row * columns + ZONES_PER_RUN * (at - row * runs));
    const last = Math.min(first + 31, (row + 1) * columns - 1);
    bits[at] = last - first + 1 + ((+(values[first] > values[last]) + +(values[(first + last) >>> 1] > 0)) << 6);
  }
  for (let i = 0; i < mixed; i++) {
    const at = MIXED_RUNS[i];
    bits[at] = classifyRun(values, FIRST_NODES[i], bits[at] & 63, level);
  }
}

const classifyValues = defineJob('classifyValues', (args: ClassifyingValues, { begin, end }) =>
  inBatches(classifyRuns, args, begin * args.lattice.runs, end * args.lattice.runs),
);

const classifyPoints = defineJob(
  'classifyPoints',
  (args: Classifying<PlaneField> & { points: Reals; extents: Reals }, { begin, end }) => {
    const { points, extents, bits } = args;
    const { columns, runs } = args.lattice;
    const gauge = new PlaneGauge(args.field);
    let ties = 0;
    for (let row = begin, at = begin * runs; row < end; row++) {
      for (let run = 0; run < runs; run++, at++) {
        const side = gauge.sideOfBox(extents, 6 * at);
        if (side !== 0) {
          bits[at] = side > 0 ? -1 : 0;
          continue;
        }
        const count = Math.min(32, columns - ZONES_PER_RUN * run);
        let word = 0;
        for (let i = 0, p = 3 * (row * columns + ZONES_PER_RUN * run); i < count; i++, p += 3) {
          const height = gauge.height(points[p], points[p + 1], points[p + 2]);
          word |= +(height >= 0) << i;
          if (height === 0) ties++;
        }
        bits[at] = padded(word, count);
      }
    }
    return ties;
  },
);

export interface Classification {
  /** A word to each run of the lattice, with a bit set for each node that is not below 0. Spare bits repeat the last. */
  bits: Int32Array;
  /** About how many nodes lie on a plane. */
  ties: number;
}

/** @param extents of each run's values, or for a plane of its points */
export async function classifyNodes(
  mesh: StructuredMesh,
  field: Field,
  extents: Reals,
  context: Context,
): Promise<Classification> {
  const lattice = latticeOf(mesh);
  const rows = lattice.rows * lattice.layers;
  const bits = context.allocate(I32, rows * lattice.runs);
  const part = rowsPerPart(lattice);
  if (field.kind === 'level') {
    await context.parallel(classifyValues, { lattice, field, extents, bits }, rows, part);
    return { bits, ties: 0 };
  }
  const { points } = mesh as CurvilinearMesh;
  const ties = await context.parallel(classifyPoints, { lattice, field, points, extents, bits }, rows, part);
  return { bits, ties: ties.reduce((total, count) => total + count, 0) };
}
