import { type Context, I32, SHAPE_DIMENSIONS, U32, type UnstructuredMesh } from '@meshwire/mesh';
import { cosineBetween, faceNormals } from './face-normals.js';

/** Pieces of one zone that meet at a sharper angle than 45° lie on different faces of it. */
const SAME_FACE_COSINE = Math.SQRT1_2;

/** What the faces of a surface are pieces of. Edges between the pieces of one thing are not drawn. */
export interface Wholes {
  /** For each face, the curved face that it was split from. */
  faces?: Int32Array;
  /** For each face, the zone of the file that it was cut from. */
  zones?: Int32Array;
}

function forEachSide(
  { shapes, offsets, connectivity }: UnstructuredMesh,
  visit: (low: number, high: number, zone: number) => void,
): void {
  for (let zone = 0; zone < shapes.length; zone++) {
    const start = offsets[zone];
    const end = offsets[zone + 1];
    const last = SHAPE_DIMENSIONS[shapes[zone]] === 2 ? end : end - 1;
    for (let i = start; i < last; i++) {
      const a = connectivity[i];
      const b = connectivity[i + 1 === end ? start : i + 1];
      if (a !== b) visit(Math.min(a, b), Math.max(a, b), zone);
    }
  }
}

/** The two nodes of each edge of a linear surface, each edge once, and its points as dots. */
export async function zoneEdges(
  mesh: UnstructuredMesh,
  { faces, zones }: Wholes,
  context: Context,
): Promise<{ lines?: Uint32Array; dots?: Uint32Array }> {
  const nodeCount = mesh.points.length / 3;
  const normals = zones && (await faceNormals(mesh, context));
  const areOneWhole = (a: number, b: number) =>
    (faces !== undefined && faces[a] === faces[b]) ||
    (normals !== undefined && zones?.[a] === zones?.[b] && Math.abs(cosineBetween(normals, a, b)) > SAME_FACE_COSINE);

  // The sides of all faces, bucketed by their lower node.
  const starts = context.zeros(I32, nodeCount + 2);
  forEachSide(mesh, (low) => starts[low + 2]++);
  for (let node = 2; node < starts.length; node++) starts[node] += starts[node - 1];
  const highs = context.allocate(I32, starts[nodeCount + 1]);
  const owners = context.allocate(I32, highs.length);
  forEachSide(mesh, (low, high, zone) => {
    const side = starts[low + 1]++;
    highs[side] = high;
    owners[side] = zone;
  });
  await context.checkpoint();

  // For each higher node, the latest side that ended there: if it is in this bucket, it is the same edge.
  const latest = context.allocate(I32, nodeCount).fill(-1);
  const lines = context.allocate(U32, 2 * highs.length);
  let length = 0;
  for (let low = 0; low < nodeCount; low++) {
    for (let side = starts[low]; side < starts[low + 1]; side++) {
      const twin = latest[highs[side]];
      if (twin < starts[low]) latest[highs[side]] = side;
      else {
        if (areOneWhole(owners[side], owners[twin])) highs[twin] = -1;
        highs[side] = -1;
      }
    }
    for (let side = starts[low]; side < starts[low + 1]; side++) {
      if (highs[side] < 0) continue;
      lines[length++] = low;
      lines[length++] = highs[side];
    }
  }

  const dots = context.allocate(
    U32,
    mesh.shapes.reduce((count, shape) => count + (SHAPE_DIMENSIONS[shape] === 0 ? 1 : 0), 0),
  );
  for (let zone = 0, dot = 0; dot < dots.length; zone++) {
    if (SHAPE_DIMENSIONS[mesh.shapes[zone]] === 0) dots[dot++] = mesh.connectivity[mesh.offsets[zone]];
  }
  return { lines: length > 0 ? lines.subarray(0, length) : undefined, dots: dots.length > 0 ? dots : undefined };
}
