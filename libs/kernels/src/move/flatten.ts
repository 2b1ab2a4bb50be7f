import {
  type Context,
  F64,
  I32,
  type MappedMesh,
  type Matrix3,
  type Mesh,
  SAME,
  U8,
  type UnstructuredMesh,
} from '@meshwire/mesh';
import { countingUp } from '../basics/join.js';
import { moveNodes } from './affine.js';

/** Turns a mesh, and then sets every z to 0. Vectors only turn, and so keep their length. */
export async function flatten(mesh: Mesh, turn: Matrix3, context: Context): Promise<MappedMesh> {
  const matrix = turn.map((entry, i) => (i < 6 ? entry : 0)) as Matrix3;
  return { mesh: await moveNodes(mesh, { matrix, offset: [0, 0, 0] }, context), nodes: SAME, zones: SAME, turn };
}

/** The zones of a surface from the farthest to the nearest, so that the nearest are drawn on top once it is flat. */
export function backToFront(mesh: UnstructuredMesh, turn: Matrix3, context: Context): MappedMesh {
  const { points, shapes, offsets, connectivity } = mesh;
  const heights = context.zeros(F64, shapes.length);
  for (let zone = 0; zone < shapes.length; zone++) {
    for (let i = offsets[zone]; i < offsets[zone + 1]; i++) {
      const at = 3 * connectivity[i];
      heights[zone] += turn[6] * points[at] + turn[7] * points[at + 1] + turn[8] * points[at + 2];
    }
    heights[zone] /= offsets[zone + 1] - offsets[zone];
  }
  const sources = countingUp(shapes.length, context).sort((a, b) => heights[a] - heights[b] || a - b);
  const sorted = {
    shapes: context.allocate(U8, shapes.length),
    offsets: context.allocate(I32, offsets.length).fill(0, 0, 1),
    connectivity: context.allocate(I32, connectivity.length),
  };
  let at = 0;
  sources.forEach((source, zone) => {
    for (let i = offsets[source]; i < offsets[source + 1]; i++) sorted.connectivity[at++] = connectivity[i];
    sorted.shapes[zone] = shapes[source];
    sorted.offsets[zone + 1] = at;
  });
  return { mesh: { ...mesh, ...sorted }, nodes: SAME, zones: { kind: 'pick', sources } };
}
