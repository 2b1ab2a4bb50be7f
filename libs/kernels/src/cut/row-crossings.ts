import { defineJob, gridAxes, type GridMesh } from '@meshwire/mesh';
import { inBatches } from '../basics/parts.js';
import type { Lattice } from '../blocks/runs.js';
import { type PlaneField, PlaneGauge } from './field.js';

/** How much the height above a plane grows from the first node of a row to its last. */
export function slopeOfRows(mesh: GridMesh, { axes: [axis], columns }: Lattice, { normal }: PlaneField): number {
  const along = gridAxes(mesh)[axis];
  return normal[axis] * (along[columns - 1] - along[0]);
}

/** Finds where a plane crosses each row of a grid: once at most, and near where it crossed the row before. */
class RowWalker {
  ties = 0;
  /** The first column past the plane, from 0 up to the number of columns. */
  private crossing = 0;
  private readonly gauge: PlaneGauge;
  private readonly axes: Float64Array[];
  /** What each column, row and layer adds to the height, times the sign that makes it rise along a row. */
  private readonly terms: Float64Array[];
  /** A sum of terms that is further from 0 than this has the sign that the gauge would give. */
  private readonly doubt: number = NaN;
  private readonly isRising: boolean;
  private readonly tiesPerRow: number;

  constructor(private readonly work: Walking) {
    const { field, lattice } = work;
    const { origin, normal } = field;
    this.gauge = new PlaneGauge(field);
    const axes = (this.axes = gridAxes(work.mesh));
    const slope = slopeOfRows(work.mesh, lattice, field);
    this.isRising = slope >= 0;
    this.tiesPerRow = slope === 0 ? lattice.columns : 1;
    const sign = this.isRising ? 1 : -1;
    this.terms = lattice.axes.map((axis) => axes[axis].map((x) => sign * normal[axis] * (x - origin[axis])));
    const largest = this.terms.reduce((sum, terms) => sum + Math.abs(terms[0]) + Math.abs(terms[terms.length - 1]), 0);
    this.doubt = field.most + 2 ** -48 * largest;
  }

  static walk(this: void, walker: RowWalker, begin: number, end: number): void {
    const { lattice, crossings } = walker.work;
    const { columns, rows } = lattice;
    const { doubt } = walker;
    const [along, across, up] = walker.terms;
    let { crossing } = walker;
    for (let row = begin; row < end; row++) {
      const layer = (row / rows) | 0;
      const rest = across[row - layer * rows] + up[layer];
      while (crossing > 0 && along[crossing - 1] + rest >= -doubt) crossing--;
      while (crossing < columns && along[crossing] + rest < -doubt) crossing++;
      if (crossing < columns && along[crossing] + rest <= doubt) crossing = walker.measure(row, crossing);
      crossings[row] = crossing;
    }
    walker.crossing = crossing;
  }

  /** The crossing of a row whose nodes from `first` on are too near the plane for a sum of terms to tell. */
  private measure(row: number, first: number): number {
    const { columns, rows, axes: order } = this.work.lattice;
    const position = [0, 0, 0];
    position[order[1]] = this.axes[order[1]][row % rows];
    position[order[2]] = this.axes[order[2]][Math.floor(row / rows)];
    let isTie = false;
    let column = first;
    for (; column < columns; column++) {
      position[order[0]] = this.axes[order[0]][column];
      const height = this.gauge.height(position[0], position[1], position[2]);
      isTie ||= height === 0;
      if (height >= 0 === this.isRising) break;
    }
    if (isTie) this.ties += this.tiesPerRow;
    return column;
  }
}

interface Walking {
  mesh: GridMesh;
  lattice: Lattice;
  field: PlaneField;
  crossings: Int32Array;
}

/** Gives about how many nodes lie on the plane. */
export const findCrossings = defineJob('findCrossings', (work: Walking, { begin, end }) => {
  const walker = new RowWalker(work);
  inBatches(RowWalker.walk, walker, begin, end, 64);
  return walker.ties;
});
