import { type Context, defineJob, precisionOf, type Reals, type Vec3 } from '@meshwire/mesh';
import { inBatches, LIGHT_PART } from '../basics/parts.js';

/**
 * A structured mesh's nodes without its flat axes: `layers` of `rows` of `columns`, numbered as in the mesh.
 * Each row falls into `runs` of 32 nodes. A run begins at the last node of the one before, so that it spans whole
 * zones, and the last run is shorter.
 */
export interface Lattice {
  dimension: number;
  /** The mesh's axis along the columns, the rows and the layers. */
  axes: Vec3;
  columns: number;
  rows: number;
  layers: number;
  runs: number;
}

export const ZONES_PER_RUN = 31;

export function latticeOf({ dims }: { dims: Vec3 }): Lattice {
  const long = [0, 1, 2].filter((axis) => dims[axis] > 1);
  const [u, v, w] = [...long, ...[0, 1, 2].filter((axis) => dims[axis] <= 1)];
  const [columns, rows, layers] = [dims[u], dims[v], dims[w]];
  return { dimension: long.length, axes: [u, v, w], columns, rows, layers, runs: Math.ceil(columns / ZONES_PER_RUN) };
}

export const rowsPerPart = ({ columns }: Lattice): number => Math.ceil((2 * LIGHT_PART) / Math.max(columns, 128));

interface Spanning {
  lattice: Lattice;
  values: Reals;
  width: number;
  extents: Reals;
}

function spanRows(spanning: Spanning & { hasNaN: boolean }, begin: number, end: number): void {
  const { lattice, values, width, extents } = spanning;
  const { columns, runs } = lattice;
  for (let row = begin; row < end; row++) {
    for (let run = 0; run < runs; run++) {
      const first = (row * columns + ZONES_PER_RUN * run) * width;
      const last = first + Math.min(32, columns - ZONES_PER_RUN * run) * width;
      for (let c = 0; c < width; c++) {
        let min = Infinity;
        let max = -Infinity;
        for (let i = first + c; i < last; i += width) {
          const value = values[i];
          if (value > max) max = value;
          if (value >= min) continue;
          if (value < min) min = value;
          else {
            spanning.hasNaN = true;
            min = -Infinity;
          }
        }
        const at = 2 * width * (row * runs + run) + c;
        extents[at] = min;
        extents[at + width] = max;
      }
    }
  }
}

const spanRuns = defineJob('spanRuns', ({ lattice, values, width, extents }: Spanning, { begin, end }) => {
  const spanning = { lattice, values, width, extents, hasNaN: false };
  inBatches(spanRows, spanning, begin, end, 4);
  return spanning.hasNaN;
});

export interface RunExtents {
  /** Per run, the least of each component and then the greatest. NaN counts as less than all. */
  extents: Reals;
  hasNaN: boolean;
}

/** The range of a node scalar (`width` 1), or the bounds of the points (3), in each run. */
export async function runExtents(
  lattice: Lattice,
  values: Reals,
  width: number,
  context: Context,
): Promise<RunExtents> {
  const rows = lattice.rows * lattice.layers;
  const extents = context.allocate(precisionOf(values), 2 * width * rows * lattice.runs);
  const parts = await context.parallel(spanRuns, { lattice, values, width, extents }, rows, rowsPerPart(lattice));
  return { extents, hasNaN: parts.includes(true) };
}
