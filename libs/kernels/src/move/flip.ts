import {
  type Context,
  defineJob,
  I32,
  isStructured,
  type MappedMesh,
  type Mesh,
  Shape,
  SHAPES,
  unchanged,
} from '@meshwire/mesh';
import { ZONE_PART } from '../basics/parts.js';
import { referenceNodes } from '../topology/reference-zones.js';
import { reverseAxes } from '../topology/select-indices.js';

/** By shape number, the order of nodes that makes a zone its own mirror image. */
const MIRRORED = SHAPES.map(({ dimension, nodeCount, linear }, shape) => {
  if (dimension < 2 || nodeCount === 0) return undefined;
  const places = referenceNodes(shape).slice(0, nodeCount);
  const names = places.map(String);
  return Int32Array.from(places, ([x, y, z]) =>
    names.indexOf(String(linear === Shape.quad ? [1 - x, y, z] : [y, x, z])),
  );
});

/** Without `shapes`, every list is a polygon. */
const mirrorLists = defineJob(
  'mirrorLists',
  (args: { shapes?: Uint8Array; offsets: Int32Array; nodes: Int32Array; out: Int32Array }, { begin, end }) => {
    const { shapes, offsets, nodes, out } = args;
    for (let list = begin; list < end; list++) {
      const shape = shapes ? shapes[list] : Shape.polygon;
      const start = offsets[list];
      const count = offsets[list + 1] - start;
      const order = MIRRORED[shape];
      if (order) for (let i = 0; i < count; i++) out[start + i] = nodes[start + order[i]];
      else if (shape === Shape.polygon) for (let i = 0; i < count; i++) out[start + i] = nodes[start + count - 1 - i];
      else for (let i = 0; i < count; i++) out[start + i] = nodes[start + i];
    }
  },
);

/** Winds every zone the other way, as is needed after mirroring for volumes to be positive and faces to face out. */
export async function flipZones(mesh: Mesh, context: Context): Promise<MappedMesh> {
  if (isStructured(mesh)) {
    const axes = [0, 1, 2].filter((axis) => mesh.dims[axis] > 1);
    return axes.length < 2 ? unchanged(mesh) : reverseAxes(mesh, [axes[0]], context);
  }
  const mirrored = async (offsets: Int32Array, nodes: Int32Array, shapes?: Uint8Array) => {
    const out = context.allocate(I32, nodes.length);
    await context.parallel(mirrorLists, { shapes, offsets, nodes, out }, offsets.length - 1, 2 * ZONE_PART);
    return out;
  };
  const faces = mesh.polyhedra;
  return unchanged({
    ...mesh,
    connectivity: await mirrored(mesh.offsets, mesh.connectivity, mesh.shapes),
    polyhedra: faces && { ...faces, faceNodes: await mirrored(faces.faceOffsets, faces.faceNodes) },
  });
}
