import {
  type Bounds,
  centerOf,
  type Context,
  F32,
  isEmptyBounds,
  length,
  type Reals,
  subtract,
  type Vec3,
} from '@meshwire/mesh';

/** This far out, counted in its own size, a mesh still has five digits in float32. */
const NEAR = 100;

/** The true origin where that is precise enough, so that the domains on both sides of a seam round alike. */
export function localOrigin(bounds: Bounds): Vec3 {
  if (isEmptyBounds(bounds)) return [0, 0, 0];
  const center = centerOf(bounds);
  return length(center) <= NEAR * length(subtract(bounds.max, bounds.min)) ? [0, 0, 0] : center;
}

/** Positions for the GPU: of the listed nodes, or of all. */
export function localPoints(
  points: Reals,
  nodes: Int32Array | undefined,
  origin: Vec3,
  context: Context,
): Float32Array {
  const count = nodes?.length ?? points.length / 3;
  if (points instanceof Float32Array && count === points.length / 3 && origin.every((value) => value === 0))
    return points;
  const local = context.allocate(F32, 3 * count);
  for (let vertex = 0; vertex < count; vertex++) {
    const node = nodes ? nodes[vertex] : vertex;
    for (let axis = 0; axis < 3; axis++) local[3 * vertex + axis] = points[3 * node + axis] - origin[axis];
  }
  return local;
}
