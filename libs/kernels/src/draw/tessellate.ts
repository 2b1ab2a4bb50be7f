import {
  type Context,
  I32,
  type Provenance,
  SAME,
  SHAPE_DIMENSIONS,
  U32,
  type UnstructuredMesh,
  type Vec3,
} from '@meshwire/mesh';
import earcut from 'earcut';
import { faceNormals } from './face-normals.js';
import { localPoints } from './local-points.js';
import { isFlat, smoothVertices } from './smooth-vertices.js';

/** A surface as the GPU takes it, and the way back to its nodes and zones. */
export interface Tessellation {
  arrays: {
    points: Float32Array;
    normals?: Float32Array;
    dots?: Uint32Array;
    lines?: Uint32Array;
    triangles?: Uint32Array;
  };
  vertices: Provenance;
  /** For each dot, then each line, then each triangle. */
  cells: Provenance;
}

/** Whether a fan from the first corner covers the polygon without folding over. */
export function fanFits(
  { points, connectivity }: UnstructuredMesh,
  start: number,
  end: number,
  normals: Float32Array,
  zone: number,
): boolean {
  const first = 3 * connectivity[start];
  for (let i = start + 1; i < end - 1; i++) {
    const a = 3 * connectivity[i];
    const b = 3 * connectivity[i + 1];
    let turn = 0;
    for (let axis = 0; axis < 3; axis++) {
      const u = (axis + 1) % 3;
      const v = (axis + 2) % 3;
      const au = points[a + u] - points[first + u];
      const av = points[a + v] - points[first + v];
      turn +=
        normals[3 * zone + axis] *
        (au * (points[b + v] - points[first + v]) - av * (points[b + u] - points[first + u]));
    }
    if (turn < 0) return false;
  }
  return true;
}

/** Three corners for each triangle of a concave polygon, counted from its first, wound as it is. */
export function earsOf(
  { points, connectivity }: UnstructuredMesh,
  start: number,
  end: number,
  normal: Float32Array,
): number[] {
  const sizes = [...normal].map(Math.abs);
  const axis = sizes.indexOf(Math.max(...sizes));
  const [u, v] = normal[axis] > 0 ? [(axis + 1) % 3, (axis + 2) % 3] : [(axis + 2) % 3, (axis + 1) % 3];
  const first = 3 * connectivity[start];
  const flat = [...connectivity.subarray(start, end)].flatMap((node) => [
    points[3 * node + u] - points[first + u],
    points[3 * node + v] - points[first + v],
  ]);
  // Seen so, the polygon runs counter-clockwise, as earcut's triangles do.
  return earcut(flat);
}

/** Splits a linear mesh of points, lines and polygons into what the GPU draws. */
export async function tessellate(mesh: UnstructuredMesh, origin: Vec3, context: Context): Promise<Tessellation> {
  const { shapes, offsets } = mesh;
  const faces = await faceNormals(mesh, context);
  const smooth = isFlat(faces) ? undefined : smoothVertices(mesh, faces, context);
  const corners = smooth?.corners ?? mesh.connectivity;
  await context.checkpoint();

  // By dimension: a zone of n nodes makes n dots, n - 1 lines or n - 2 triangles.
  const counts = [0, 0, 0];
  for (let zone = 0; zone < shapes.length; zone++) {
    const dimension = SHAPE_DIMENSIONS[shapes[zone]];
    counts[dimension] += Math.max(0, offsets[zone + 1] - offsets[zone] - dimension);
  }
  const lists = counts.map((count, dimension) => context.allocate(U32, count * (dimension + 1)));
  const sources = context.allocate(I32, counts[0] + counts[1] + counts[2]);
  const firstCell = [0, counts[0], counts[0] + counts[1]];
  const filled = [0, 0, 0];
  for (let zone = 0; zone < shapes.length; zone++) {
    const dimension = SHAPE_DIMENSIONS[shapes[zone]];
    const start = offsets[zone];
    const end = offsets[zone + 1];
    const list = lists[dimension];
    const isConcave = dimension === 2 && end - start > 3 && !fanFits(mesh, start, end, faces, zone);
    const ears = isConcave ? earsOf(mesh, start, end, faces.subarray(3 * zone, 3 * zone + 3)) : undefined;
    for (let piece = 0; piece < end - start - dimension; piece++) {
      const cell = filled[dimension]++;
      sources[firstCell[dimension] + cell] = zone;
      for (let k = 0; k <= dimension; k++) {
        // Corners in a row make fewer ears, and the triangles left over have no area.
        const corner = ears ? (ears[3 * piece + k] ?? 0) : dimension === 2 && k === 0 ? 0 : piece + k;
        list[cell * (dimension + 1) + k] = corners[start + corner];
      }
    }
  }

  const [dots, lines, triangles] = lists.map((list) => (list.length > 0 ? list : undefined));
  const points = localPoints(mesh.points, smooth?.nodes, origin, context);
  return {
    arrays: { points, normals: smooth?.normals, dots, lines, triangles },
    vertices: smooth ? { kind: 'pick', sources: smooth.nodes } : SAME,
    cells: { kind: 'pick', sources },
  };
}
