import { type Context, defineJob, F32, SHAPE_DIMENSIONS, type UnstructuredMesh } from '@meshwire/mesh';
import { ZONE_PART } from '../basics/parts.js';

const findNormals = defineJob(
  'faceNormals',
  ({ mesh, normals }: { mesh: UnstructuredMesh; normals: Float32Array }, { begin, end }) => {
    const { points, shapes, offsets, connectivity } = mesh;
    for (let zone = begin; zone < end; zone++) {
      let x = 0;
      let y = 0;
      let z = 0;
      const last = SHAPE_DIMENSIONS[shapes[zone]] === 2 ? offsets[zone + 1] - 1 : 0;
      const first = 3 * connectivity[offsets[zone]];
      // Measured from the first corner, or a mesh far from the origin would lose its digits.
      for (let i = offsets[zone] + 1; i < last; i++) {
        const a = 3 * connectivity[i];
        const b = 3 * connectivity[i + 1];
        const ax = points[a] - points[first];
        const ay = points[a + 1] - points[first + 1];
        const az = points[a + 2] - points[first + 2];
        const bx = points[b] - points[first];
        const by = points[b + 1] - points[first + 1];
        const bz = points[b + 2] - points[first + 2];
        x += ay * bz - az * by;
        y += az * bx - ax * bz;
        z += ax * by - ay * bx;
      }
      const size = Math.sqrt(x * x + y * y + z * z) || 1;
      normals[3 * zone] = x / size;
      normals[3 * zone + 1] = y / size;
      normals[3 * zone + 2] = z / size;
    }
  },
);

/** A unit normal for each zone of a linear surface: 0, 0, 0 for a line, a point or a face without area. */
export async function faceNormals(mesh: UnstructuredMesh, context: Context): Promise<Float32Array> {
  const normals = context.allocate(F32, 3 * mesh.shapes.length);
  await context.parallel(findNormals, { mesh, normals }, mesh.shapes.length, ZONE_PART);
  return normals;
}

export const cosineBetween = (normals: Float32Array, a: number, b: number): number =>
  normals[3 * a] * normals[3 * b] + normals[3 * a + 1] * normals[3 * b + 1] + normals[3 * a + 2] * normals[3 * b + 2];

export const hasNormal = (normals: Float32Array, zone: number): boolean => cosineBetween(normals, zone, zone) > 0.5;
