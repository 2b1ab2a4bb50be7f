import { type Context, defineJob, F64, gridAxes, isGrid, type Mesh, precisionOf, type Reals } from '@meshwire/mesh';
import { inBatches, ZONE_PART } from '../basics/parts.js';
import { readAhead } from '../basics/read-ahead.js';
import type { CutEdges, Draft } from './cut.js';
import { type Field, PlaneGauge } from './field.js';

interface Placing extends CutEdges {
  mesh: Mesh;
  field: Field;
  points: Reals;
  weights: Float64Array;
  isWeighed: boolean;
}

/** One part of the placing, in one shape whatever the mesh and field, so that V8 compiles its loops once. */
interface PlacingPart extends CutEdges {
  points: Reals;
  weights: Float64Array;
  /** For a plane, which gives the weights too. */
  gauge: PlaneGauge | undefined;
  /** The mesh's points, or a grid's three axes. */
  coordinates: Reals[];
  ties: number;
}

/** An infinite value says nothing of where the level is crossed. */
function weightOf(low: number, high: number): number {
  return high === 0 ? 1 : high - low < Infinity ? low / (low - high) : 0.5;
}

function weighByValues({ from, to, weights }: PlacingPart, values: Reals, level: number, begin: number, end: number) {
  readAhead(values, to, begin, end);
  for (let node = begin; node < end; node++)
    weights[node] = weightOf(values[from[node]] - level, values[to[node]] - level);
}

function placeAmongPoints(part: PlacingPart, begin: number, end: number): void {
  const { from, to, points, weights, gauge } = part;
  const source = part.coordinates[0];
  let ties = 0;
  for (let node = begin; node < end; node++) {
    const low = 3 * from[node];
    const high = 3 * to[node];
    const x0 = source[low];
    const y0 = source[low + 1];
    const z0 = source[low + 2];
    const x = source[high];
    const y = source[high + 1];
    const z = source[high + 2];
    if (gauge !== undefined) weights[node] = weightOf(gauge.height(x0, y0, z0), gauge.height(x, y, z));
    const weight = weights[node];
    const isTie = weight === 1;
    points[3 * node] = isTie ? x : x0 + weight * (x - x0);
    points[3 * node + 1] = isTie ? y : y0 + weight * (y - y0);
    points[3 * node + 2] = isTie ? z : z0 + weight * (z - z0);
    from[node] = isTie ? to[node] : from[node];
    ties += +isTie;
  }
  part.ties += ties;
}

function placeInGrid(part: PlacingPart, begin: number, end: number): void {
  const { from, to, points, weights, gauge, coordinates: axes } = part;
  const xs = axes[0];
  const ys = axes[1];
  const zs = axes[2];
  const perRow = xs.length | 0;
  const perLayer = (perRow * ys.length) | 0;
  let ties = 0;
  for (let node = begin; node < end; node++) {
    const low = from[node];
    const k = (low / perLayer) | 0;
    const j = ((low - k * perLayer) / perRow) | 0;
    const i = low - k * perLayer - j * perRow;
    const step = to[node] - low;
    const sign = (step >> 31) | 1;
    const alongZ = +(step * sign >= perLayer);
    const alongX = +(step * sign < perRow);
    const x0 = xs[i];
    const y0 = ys[j];
    const z0 = zs[k];
    const x = xs[i + (sign & -alongX)];
    const y = ys[j + (sign & (alongX + alongZ - 1))];
    const z = zs[k + (sign & -alongZ)];
    if (gauge !== undefined) weights[node] = weightOf(gauge.height(x0, y0, z0), gauge.height(x, y, z));
    const weight = weights[node];
    const isTie = weight === 1;
    points[3 * node] = isTie ? x : x0 + weight * (x - x0);
    points[3 * node + 1] = isTie ? y : y0 + weight * (y - y0);
    points[3 * node + 2] = isTie ? z : z0 + weight * (z - z0);
    from[node] = isTie ? to[node] : from[node];
    ties += +isTie;
  }
  part.ties += ties;
}

// Edges run from below to above whatever their nodes' numbers, so two domains do the same sums along their seam.
const placeOnEdges = defineJob(
  'placeOnEdges',
  ({ mesh, field, from, to, points, weights, isWeighed }: Placing, { begin, end }) => {
    const gauge = field.kind === 'plane' ? new PlaneGauge(field) : undefined;
    const part = {
      from,
      to,
      points,
      weights,
      gauge,
      coordinates: isGrid(mesh) ? gridAxes(mesh) : [mesh.points],
      ties: 0,
    };
    if (field.kind === 'level' && !isWeighed)
      inBatches(
        (values, first, last) => weighByValues(part, values, field.level, first, last),
        field.values,
        begin,
        end,
      );
    inBatches(isGrid(mesh) ? placeInGrid : placeAmongPoints, part, begin, end);
    return part.ties;
  },
);

/** Finds where the field is 0 on each edge. A tie is at the edge's end, and is given that node as its `from` too. */
export async function placeNodes(
  mesh: Mesh,
  field: Field,
  { from, to, weights: known }: Pick<Draft, 'from' | 'to' | 'weights'>,
  context: Context,
): Promise<{ points: Reals; weights: Float64Array; ties: number }> {
  const points = context.allocate(isGrid(mesh) ? F64 : precisionOf(mesh.points), 3 * from.length);
  const weights = known ?? context.allocate(F64, from.length);
  const ties = await context.parallel(
    placeOnEdges,
    { mesh, field, from, to, points, weights, isWeighed: known !== undefined },
    from.length,
    ZONE_PART / 4,
  );
  return { points, weights, ties: ties.reduce((sum, count) => sum + count, 0) };
}
