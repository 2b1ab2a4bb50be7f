import { defineJob, type Reals } from '@meshwire/mesh';
import { type Lattice, ZONES_PER_RUN } from '../blocks/runs.js';
import { type LevelField, type PlaneField, PlaneGauge } from './field.js';

interface Classifying<F> {
  lattice: Lattice;
  field: F;
  /** A word to each run, with a bit set for each node that is not below 0. Spare bits repeat the last. */
  bits: Int32Array;
}

/** Repeats the last of `count` bits through the rest of the word. */
const padded = (word: number, count: number) => (word << (32 - count)) >> (32 - count);

/** Tells whether it met NaN, which counts as below. */
export const classifyValues = defineJob(
  'classifyValues',
  ({ lattice, field, bits }: Classifying<LevelField>, { begin, end }) => {
    const { columns, runs } = lattice;
    const { values, level } = field;
    for (let row = begin; row < end; row++) {
      for (let run = 0; run < runs; run++) {
        const first = row * columns + ZONES_PER_RUN * run;
        const count = Math.min(32, columns - ZONES_PER_RUN * run);
        let word = 0;
        for (let i = 0; i < count; i++) word |= +(values[first + i] >= level) << i;
        bits[row * runs + run] = padded(word, count);
      }
    }
    return values.subarray(begin * columns, end * columns).includes(NaN);
  },
);

/** Gives about how many nodes lie on the plane. `extents` are those of each run's points. */
export const classifyPoints = defineJob(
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
