import { type Context, defineJob, F64, isGrid, type Mesh, precisionOf, type Reals } from '@meshwire/mesh';
import { ZONE_PART } from '../basics/parts.js';
import type { CutEdges } from './cut.js';
import { type Field, PlaneGauge } from './field.js';
import { NodeCursor } from './positions.js';

interface Placing extends CutEdges {
  mesh: Mesh;
  field: Field;
  points: Reals;
  weights: Float64Array;
}

// Edges run from below to above whatever their nodes' numbers, so two domains do the same sums along their seam.
const placeOnEdges = defineJob('placeOnEdges', (args: Placing, { begin, end }) => {
  const { mesh, field, from, to, points, weights } = args;
  const cursor = new NodeCursor(mesh);
  const gauge = field.kind === 'plane' ? new PlaneGauge(field) : undefined;
  const { values, level } = field.kind === 'level' ? field : { values: weights, level: 0 };
  let ties = 0;
  for (let node = begin; node < end; node++) {
    cursor.moveTo(from[node]);
    const { x: x0, y: y0, z: z0 } = cursor;
    cursor.moveTo(to[node]);
    const { x, y, z } = cursor;
    const low = gauge === undefined ? values[from[node]] - level : gauge.height(x0, y0, z0);
    const high = gauge === undefined ? values[to[node]] - level : gauge.height(x, y, z);
    // An infinite value says nothing of where the level is crossed.
    const weight = high === 0 ? 1 : high - low < Infinity ? low / (low - high) : 0.5;
    weights[node] = weight;
    if (weight === 1) {
      ties++;
      from[node] = to[node];
      points[3 * node] = x;
      points[3 * node + 1] = y;
      points[3 * node + 2] = z;
    } else {
      points[3 * node] = x0 + weight * (x - x0);
      points[3 * node + 1] = y0 + weight * (y - y0);
      points[3 * node + 2] = z0 + weight * (z - z0);
    }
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
