import {
  gridAxes,
  isGrid,
  type Reals,
  Shape,
  type StructuredMesh,
  type UnstructuredMesh,
  zoneCount,
} from '@meshwire/mesh';
import { ZoneCursor } from '../basics/zone-nodes.js';
import { sampled } from '../blocks/zone-blocks.js';

/** Three diagonals of each solid, as pairs of corners, that are right-handed in a zone of positive volume. */
const DIAGONALS = new Uint8Array(6 * (Shape.pyramid + 1));
DIAGONALS.set([0, 1, 0, 2, 0, 3], 6 * Shape.tetrahedron);
DIAGONALS.set([0, 6, 1, 7, 2, 4], 6 * Shape.hexahedron);
DIAGONALS.set([1, 5, 0, 4, 2, 3], 6 * Shape.wedge);
DIAGONALS.set([0, 2, 1, 3, 0, 4], 6 * Shape.pyramid);

/** Whether the linear solid whose nodes begin at `nodes[start]` is numbered as its mirror image. */
export function isInsideOut(points: Reals, shape: number, nodes: Int32Array, start: number): boolean {
  const at = 6 * shape;
  const a = 3 * nodes[start + DIAGONALS[at]];
  const b = 3 * nodes[start + DIAGONALS[at + 1]];
  const c = 3 * nodes[start + DIAGONALS[at + 2]];
  const d = 3 * nodes[start + DIAGONALS[at + 3]];
  const e = 3 * nodes[start + DIAGONALS[at + 4]];
  const f = 3 * nodes[start + DIAGONALS[at + 5]];
  const vx = points[d] - points[c];
  const vy = points[d + 1] - points[c + 1];
  const vz = points[d + 2] - points[c + 2];
  const wx = points[f] - points[e];
  const wy = points[f + 1] - points[e + 1];
  const wz = points[f + 2] - points[e + 2];
  const volume =
    (points[b] - points[a]) * (vy * wz - vz * wy) +
    (points[b + 1] - points[a + 1]) * (vz * wx - vx * wz) +
    (points[b + 2] - points[a + 2]) * (vx * wy - vy * wx);
  return volume < 0;
}

/** Whether the indices of a mesh of solids run left-handed. A curvilinear mesh goes by a vote of some zones. */
export function isLeftHanded(mesh: StructuredMesh): boolean {
  if (isGrid(mesh)) return gridAxes(mesh).filter((axis) => axis[axis.length - 1] < axis[0]).length % 2 === 1;
  const cursor = new ZoneCursor(mesh);
  const votes = [0.13, 0.29, 0.5, 0.71, 0.93].filter((share) => {
    cursor.moveTo(Math.floor(share * zoneCount(mesh)));
    return isInsideOut(mesh.points, Shape.hexahedron, cursor.nodes, 0);
  });
  return votes.length > 2;
}

const SAMPLES = 512;
const QUORUM = 128;

/**
 * By shape: 1 if its zones are numbered the right way, -1 if as mirror images, and 0 if each must be looked at.
 * A large mesh goes by a sample, where that is all of one mind.
 */
export function handedness({ points, shapes, offsets, connectivity }: UnstructuredMesh): Int8Array {
  const result = new Int8Array(256).fill(1);
  const solids = [Shape.tetrahedron, Shape.hexahedron, Shape.wedge, Shape.pyramid];
  const votes = solids.map(() => ({ right: 0, mirrored: 0 }));
  for (let sample = 0; sample < SAMPLES && shapes.length > 64 * SAMPLES; sample++) {
    const zone = sampled(sample, shapes.length);
    const solid = solids.findIndex((shape) => shape === shapes[zone]);
    if (solid >= 0)
      votes[solid][isInsideOut(points, shapes[zone], connectivity, offsets[zone]) ? 'mirrored' : 'right']++;
  }
  votes.forEach(({ right, mirrored }, solid) => {
    const isClear = right + mirrored >= QUORUM && (right === 0 || mirrored === 0);
    result[solids[solid]] = isClear ? Math.sign(right - mirrored) : 0;
  });
  return result;
}
