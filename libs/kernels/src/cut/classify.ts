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

function classifyRow(
  { lattice, field, extents, bits }: Classifying<LevelField> & { extents: Reals },
  row: number,
): void {
  const { columns, runs } = lattice;
  const { values, level } = field;
  for (let run = 0, at = row * runs; run < runs; run++, at++) {
    if (extents[2 * at] >= level) bits[at] = -1;
    else if (extents[2 * at + 1] < level) bits[at] = 0;
    else bits[at] = classifyRun(values, row * columns + 32 * run, Math.min(32, columns - 32 * run), level);
  }
}

const classifyValues = defineJob(
  'classifyValues',
  (args: Classifying<LevelField> & { extents: Reals }, { begin, end }) => {
    for (let row = begin; row < end; row++) classifyRow(args, row);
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

/** Finds where a plane crosses each row of a grid: once at most, and near where it crossed the row before. */
class RowWalker {
  /** The first column past the plane, from 0 up to the number of columns. */
  crossing = 0;
  ties = 0;
  /** The bits of a run before the crossing. */
  readonly before: number;
  private readonly gauge: PlaneGauge;
  private readonly axes: Float64Array[];
  private readonly position = new Float64Array(3);
  private readonly tiesPerRow: number;

  constructor(
    mesh: GridMesh,
    field: PlaneField,
    private readonly lattice: Lattice,
  ) {
    this.gauge = new PlaneGauge(field);
    const axes = gridAxes(mesh);
    const [along] = (this.axes = lattice.axes.map((axis) => axes[axis]));
    const slope = field.normal[lattice.axes[0]] * (along[lattice.columns - 1] - along[0]);
    this.before = slope >= 0 ? 0 : -1;
    this.tiesPerRow = slope === 0 ? lattice.columns : 1;
  }

  moveTo(row: number): void {
    const { position, axes, gauge } = this;
    const { columns, rows, axes: order } = this.lattice;
    const layer = (row / rows) | 0;
    position[order[1]] = axes[1][row - layer * rows];
    position[order[2]] = axes[2][layer];
    const along = axes[0];
    const axis = order[0];
    const rising = this.before === 0;
    // The crossing lies after `short` and not after `past`.
    let short = -1;
    let past = columns;
    let isTie = false;
    for (let column = Math.min(this.crossing, columns - 1); past - short > 1;) {
      position[axis] = along[column];
      const height = gauge.height(position[0], position[1], position[2]);
      isTie ||= height === 0;
      if (height >= 0 === rising) past = column--;
      else short = column++;
    }
    this.crossing = past;
    if (isTie) this.ties += this.tiesPerRow;
  }
}

function classifyRows(
  walker: RowWalker,
  lattice: Lattice,
  bits: Int32Array,
  crossings: Int32Array,
  begin: number,
  end: number,
) {
  const { columns, runs } = lattice;
  const { before } = walker;
  for (let row = begin; row < end; row++) {
    walker.moveTo(row);
    const crossing = (crossings[row] = walker.crossing);
    const turn = crossing === columns ? runs : crossing >> 5;
    const at = row * runs;
    for (let run = 0; run < runs; run++) bits[at + run] = before ^ ((turn - run) >> 31);
    if (turn < runs) bits[at + turn] = before ^ (-1 << (crossing & 31));
  }
}

const classifyGrid = defineJob(
  'classifyGrid',
  (args: Classifying<PlaneField> & { mesh: GridMesh; crossings: Int32Array }, { begin, end }) => {
    const { lattice, bits, crossings } = args;
    const walker = new RowWalker(args.mesh, args.field, lattice);
    for (let row = begin; row < end; row += 32)
      classifyRows(walker, lattice, bits, crossings, row, Math.min(end, row + 32));
    return walker.ties;
  },
);

export interface Classification {
  /** A word to each run of the lattice, with a bit set for each node that is not below 0. Spare bits repeat the last. */
  bits: Int32Array;
  /** Where all rows change once at most and the same way, the column at which each does. */
  crossings?: Int32Array;
  /** About how many nodes lie on a plane. */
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
  const sum = (counts: number[]) => counts.reduce((total, count) => total + count, 0);
  if (field.kind === 'level') {
    await context.parallel(classifyValues, { lattice, field, extents, bits }, rows, part);
    return { bits, ties: 0 };
  }
  if (!isGrid(mesh)) {
    const args = { lattice, field, points: mesh.points, extents, bits };
    return { bits, ties: sum(await context.parallel(classifyPoints, args, rows, part)) };
  }
  const crossings = context.allocate(I32, rows);
  const ties = await context.parallel(classifyGrid, { lattice, field, mesh, bits, crossings }, rows, 8 * part);
  return { bits, crossings, ties: sum(ties) };
}
