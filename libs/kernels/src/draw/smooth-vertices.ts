import { type Context, F32, I32, type UnstructuredMesh } from '@meshwire/mesh';
import { cosineBetween, hasNormal } from './face-normals.js';

/** Faces that meet at a sharper angle than 40° keep a crease between them. */
const CREASE_COSINE = Math.cos((40 * Math.PI) / 180);

/** A node becomes one vertex for each smooth patch around it. */
export interface SmoothVertices {
  /** In place of the mesh's connectivity. */
  corners: Int32Array;
  /** The node of each vertex. The first vertices are the nodes themselves. */
  nodes: Int32Array;
  normals: Float32Array;
}

/** Whether all faces lie in parallel planes, as those of a slice do. Flat shading is then exact. */
export function isFlat(normals: Float32Array): boolean {
  let first = -1;
  for (let zone = 0; zone < normals.length / 3; zone++) {
    if (!hasNormal(normals, zone)) continue;
    if (first < 0) first = zone;
    if (Math.abs(cosineBetween(normals, first, zone)) < 0.9999) return false;
  }
  return true;
}

export function smoothVertices(mesh: UnstructuredMesh, faces: Float32Array, context: Context): SmoothVertices {
  const { offsets, connectivity } = mesh;
  const nodeCount = mesh.points.length / 3;
  const most = nodeCount + connectivity.length;
  const corners = context.allocate(I32, connectivity.length);
  // The vertices of a node make a list. Each remembers the face that began it, to compare others with.
  const firstFace = context.allocate(I32, most).fill(-1, 0, nodeCount);
  const next = context.allocate(I32, most).fill(-1, 0, nodeCount);
  let count = nodeCount;
  for (let zone = 0; zone < mesh.shapes.length; zone++) {
    const isFace = hasNormal(faces, zone);
    for (let i = offsets[zone]; i < offsets[zone + 1]; i++) {
      let vertex = connectivity[i];
      while (isFace && firstFace[vertex] >= 0 && cosineBetween(faces, zone, firstFace[vertex]) < CREASE_COSINE) {
        if (next[vertex] < 0) {
          firstFace[count] = next[count] = -1;
          next[vertex] = count++;
        }
        vertex = next[vertex];
      }
      if (isFace && firstFace[vertex] < 0) firstFace[vertex] = zone;
      corners[i] = vertex;
    }
  }

  const nodes = context.allocate(I32, count);
  for (let node = 0; node < nodeCount; node++)
    for (let vertex = node; vertex >= 0; vertex = next[vertex]) nodes[vertex] = node;
  return { corners, nodes, normals: meanNormals(mesh, faces, corners, context.zeros(F32, 3 * count)) };
}

/** Each face counts by its angle at the vertex, so that the slivers of a cut do not show as streaks. */
function meanNormals(
  { offsets, connectivity, points }: UnstructuredMesh,
  faces: Float32Array,
  corners: Int32Array,
  normals: Float32Array,
) {
  for (let zone = 0; zone < offsets.length - 1; zone++) {
    const start = offsets[zone];
    const end = offsets[zone + 1];
    for (let i = start; i < end; i++) {
      const here = 3 * connectivity[i];
      const before = 3 * connectivity[i === start ? end - 1 : i - 1];
      const after = 3 * connectivity[i === end - 1 ? start : i + 1];
      let ab = 0;
      let aa = 0;
      let bb = 0;
      for (let axis = 0; axis < 3; axis++) {
        const a = points[before + axis] - points[here + axis];
        const b = points[after + axis] - points[here + axis];
        ab += a * b;
        aa += a * a;
        bb += b * b;
      }
      const angle = Math.acos(Math.max(-1, Math.min(1, ab / Math.sqrt(aa * bb)))) || 1e-6;
      for (let axis = 0; axis < 3; axis++) normals[3 * corners[i] + axis] += angle * faces[3 * zone + axis];
    }
  }
  for (let i = 0; i < normals.length; i += 3) {
    const size = Math.sqrt(normals[i] ** 2 + normals[i + 1] ** 2 + normals[i + 2] ** 2);
    if (size > 0) for (let axis = 0; axis < 3; axis++) normals[i + axis] /= size;
    else normals[i + 2] = 1;
  }
  return normals;
}
