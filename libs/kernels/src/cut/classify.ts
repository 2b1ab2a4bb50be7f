import {
  type Context,
  defineJob,
  gridAxes,
  type GridMesh,
  I32,
  isGrid,
  type Reals,
  type StructuredMesh,
} from '@meshwire/mesh';
import { type Lattice, latticeOf, rowsPerPart } from '../blocks/runs.js';
import { type Field, type LevelField, type PlaneField, PlaneGauge } from './field.js';

interface Classifying<F> {
  lattice: Lattice;
  field: F;
  bits: Int32Array;
}

/** Repeats the last of `count` bits through the rest of the word. */
const padded = (word: number, count: number) => (word << (32 - count)) >> (32 - count);

const classifyValues = defineJob(
  'classifyValues',
  ({ lattice, field, extents, bits }: Classifying<LevelField> & { extents: Reals }, { begin, end }) => {
    const { columns, runs } = lattice;
    const { values, level } = field;
    for (let row = begin, at = begin * runs; row < end; row++) {
      for (let run = 0; run < runs; run++, at++) {
        if (extents[2 * at] >= level) bits[at] = -1;
        else if (extents[2 * at + 1] < level) bits[at] = 0;
        else {
          const first = row * columns + 32 * run;
          const count = Math.min(32, columns - 32 * run);
          let word = 0;
          for (let i = 0; i < count; i++) word |= +(values[first + i] >= level) << i;
          bits[at] = padded(word, count);
        }
      }
    }
    return 0;
  },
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
        const count = Math.min(32, columns - 32 * run);
        let word = 0;
        for (let i = 0, p = 3 * (row * columns + 32 * run); i < count; i++, p += 3) {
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

// A plane crosses a grid's row once at most, and near where it crossed the row before.
const classifyGrid = defineJob('classifyGrid', (args: Classifying<PlaneField> & { mesh: GridMesh }, { begin, end }) => {
  const { lattice, field, bits } = args;
  const { columns, rows, runs } = lattice;
  const axes = gridAxes(args.mesh);
  const along = axes[lattice.axes[0]];
  const gauge = new PlaneGauge(field);
  const [stepX, stepY, stepZ] = [0, 1, 2].map((axis) => +(axis === lattice.axes[0]));
  const [rowX, rowY, rowZ] = [0, 1, 2].map((axis) => +(axis === lattice.axes[1]));
  const [xs, ys, zs] = axes;
  const rising = field.normal[lattice.axes[0]] * (along[columns - 1] - along[0]) >= 0;
  const before = rising ? 0 : -1;
  const tiesPerRow = field.normal[lattice.axes[0]] === 0 ? columns : 1;
  const heightAt = (i: number, j: number, k: number) =>
    gauge.height(xs[stepX * i + rowX * j], ys[stepY * i + rowY * j], zs[stepZ * i + rowZ * j + k]);
  let ties = 0;
  let crossing = 0;
  for (let row = begin; row < end; row++) {
    const k = (row / rows) | 0;
    const j = row - k * rows;
    while (crossing > 0 && heightAt(crossing - 1, j, k) >= 0 === rising) crossing--;
    while (crossing < columns && heightAt(crossing, j, k) >= 0 !== rising) crossing++;
    const lowest = rising ? crossing : crossing - 1;
    if (lowest >= 0 && lowest < columns && heightAt(lowest, j, k) === 0) ties += tiesPerRow;
    const turn = crossing === columns ? runs : crossing >> 5;
    const at = row * runs;
    for (let run = 0; run < turn; run++) bits[at + run] = before;
    if (turn < runs) bits[at + turn] = before ^ (-1 << (crossing & 31));
    for (let run = turn + 1; run < runs; run++) bits[at + run] = ~before;
  }
  return ties;
});

export interface Classification {
  /** A word to each run of the lattice, with a bit set for each node that is not below 0. Spare bits repeat the last. */
  bits: Int32Array;
  /** How many nodes lie on a plane. */
  ties: number;
}

/** @param extents of each run's values or points; a plane through a grid needs none */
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
  const ties = await (field.kind === 'level'
    ? context.parallel(classifyValues, { lattice, field, extents, bits }, rows, part)
    : isGrid(mesh)
      ? context.parallel(classifyGrid, { lattice, field, mesh, bits }, rows, 4 * part)
      : context.parallel(classifyPoints, { lattice, field, points: mesh.points, extents, bits }, rows, part));
  return { bits, ties: ties.reduce((sum, count) => sum + count, 0) };
}
