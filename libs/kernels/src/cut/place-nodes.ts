import { type Context, defineJob, F64, gridAxes, isGrid, type Mesh, precisionOf, type Reals } from '@meshwire/mesh';
import { BATCH, ZONE_PART } from '../basics/parts.js';
import type { CutEdges } from './cut.js';
import { type Field, type LevelField, PlaneGauge } from './field.js';

interface Placing extends CutEdges {
  mesh: Mesh;
  field: Field;
  points: Reals;
  weights: Float64Array;
}

/** An infinite value says nothing of where the level is crossed. */
function weightOf(low: number, high: number): number {
  return high === 0 ? 1 : high - low < Infinity ? low / (low - high) : 0.5;
}

function weighByValues({ from, to, weights }: Placing, { values, level }: LevelField, begin: number, end: number) {
  // Loops this short keep many of their scattered reads under way at once.
  for (let node = begin; node < end; node++) weights[node] = values[from[node]];
  for (let node = begin; node < end; node++) weights[node] = weightOf(weights[node] - level, values[to[node]] - level);
}

/** Returns the number of ties. With a gauge it finds the weights too. */
function placeAmongPoints(placing: Placing, source: Reals, gauge: PlaneGauge | undefined, begin: number, end: number) {
  const { from, to, points, weights } = placing;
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
    if (!isTie) continue;
    from[node] = to[node];
    ties++;
  }
  return ties;
}

function placeInGrid(
  placing: Placing,
  axes: Float64Array[],
  gauge: PlaneGauge | undefined,
  begin: number,
  end: number,
) {
  const { from, to, points, weights } = placing;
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
    if (!isTie) continue;
    from[node] = to[node];
    ties++;
  }
  return ties;
}

// Edges run from below to above whatever their nodes' numbers, so two domains do the same sums along their seam.
const placeOnEdges = defineJob('placeOnEdges', (placing: Placing, { begin, end }) => {
  const { mesh, field } = placing;
  const gauge = field.kind === 'plane' ? new PlaneGauge(field) : undefined;
  const axes = isGrid(mesh) ? gridAxes(mesh) : [];
  let ties = 0;
  for (let first = begin; first < end; first += BATCH) {
    const last = Math.min(end, first + BATCH);
    if (field.kind === 'level') weighByValues(placing, field, first, last);
    ties += isGrid(mesh)
      ? placeInGrid(placing, axes, gauge, first, last)
      : placeAmongPoints(placing, mesh.points, gauge, first, last);
  }
  return ties;
});

/** Finds where the field is 0 on each edge. A tie is at the edge's end, and is given that node as its `from` too. */
export async function placeNodes(
  mesh: Mesh,
  field: Field,
  { from, to }: CutEdges,
  context: Context,
): Promise<{ points: Reals; weights: Float64Array; ties: number }> {
  const points = context.allocate(isGrid(mesh) ? F64 : precisionOf(mesh.points), 3 * from.length);
  const weights = context.allocate(F64, from.length);
  const ties = await context.parallel(
    placeOnEdges,
    { mesh, field, from, to, points, weights },
    from.length,
    ZONE_PART / 4,
  );
  return { points, weights, ties: ties.reduce((sum, count) => sum + count, 0) };
}
