import { ZONE_PART, ZoneCursor } from '@meshwire/kernels';
import {
  type Context,
  cross,
  dot,
  F64,
  length,
  type Mesh,
  nodeCount,
  nodePosition,
  type Reals,
  SHAPES,
  subtract,
  zoneCount,
} from '@meshwire/mesh';

/** At each node: the area around it, the sum of its angles, the cotangent Laplacian of the position, and the normal. */
const SUMS = 8;

function addTriangle(mesh: Mesh, nodes: number[], sums: Float64Array): void {
  const corners = nodes.map((node) => nodePosition(mesh, node));
  const normal = cross(subtract(corners[1], corners[0]), subtract(corners[2], corners[0]));
  const twiceArea = length(normal);
  if (!(twiceArea > 0)) return;
  corners.forEach((corner, i) => {
    const [next, last] = [(i + 1) % 3, (i + 2) % 3];
    const cosines = dot(subtract(corners[next], corner), subtract(corners[last], corner));
    const opposite = subtract(corners[last], corners[next]);
    sums[SUMS * nodes[i]] += twiceArea / 6;
    sums[SUMS * nodes[i] + 1] += Math.atan2(twiceArea, cosines);
    for (let axis = 0; axis < 3; axis++) {
      const pull = ((cosines / twiceArea) * opposite[axis]) / 2;
      sums[SUMS * nodes[next] + 2 + axis] += pull;
      sums[SUMS * nodes[last] + 2 + axis] -= pull;
      sums[SUMS * nodes[i] + 5 + axis] += normal[axis];
    }
  });
}

/** The mean and the Gaussian curvature at each node of a surface. A sphere that faces outward has 1/r and 1/r². */
export async function curvatures(mesh: Mesh, context: Context): Promise<Reals> {
  const sums = context.zeros(F64, SUMS * nodeCount(mesh));
  const cursor = new ZoneCursor(mesh);
  for (let zone = 0, zones = zoneCount(mesh); zone < zones; zone++) {
    if (zone % (ZONE_PART / 8) === 0) await context.checkpoint(zone / zones);
    cursor.moveTo(zone);
    const { dimension, linear } = SHAPES[cursor.shape];
    if (dimension === 3)
      throw new Error('Curvature needs a surface. Put an External surface or Isosurface node before this one.');
    const corners = dimension === 2 ? SHAPES[linear].nodeCount || cursor.count : 0;
    for (let i = 2; i < corners; i++) addTriangle(mesh, [cursor.nodes[0], cursor.nodes[i - 1], cursor.nodes[i]], sums);
  }
  const out = context.allocate(F64, 2 * nodeCount(mesh));
  for (let node = 0; node < out.length / 2; node++) {
    const [area, angle, x, y, z, nx, ny, nz] = sums.subarray(SUMS * node, SUMS * (node + 1));
    out[2 * node] = -(x * nx + y * ny + z * nz) / Math.hypot(nx, ny, nz) / (2 * area);
    out[2 * node + 1] = area > 0 ? (2 * Math.PI - angle) / area : NaN;
  }
  return out;
}
