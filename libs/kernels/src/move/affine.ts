import {
  add,
  type Context,
  defineJob,
  F64,
  gridAxes,
  type GridMesh,
  isGrid,
  type Lazy,
  length,
  type MappedMesh,
  type Matrix3,
  type Mesh,
  nodeCount,
  type Reals,
  unchanged,
  type Vec3,
} from '@meshwire/mesh';
import { boundsOf } from '../basics/bounds.js';
import { LIGHT_PART } from '../basics/parts.js';
import { allocatePoints, NodeReader } from '../topology/node-reader.js';
import { reverseAxes } from '../topology/select-indices.js';
import { flipZones } from './flip.js';
import { applied, determinant, isDiagonal, isIdentity } from './matrices.js';
import { withPoints } from './with-points.js';

/** Takes the position p to `matrix · p + offset`. */
export interface Affine {
  matrix: Matrix3;
  offset: Vec3;
}

/** Whether what lies in the plane z = 0 stays in it. */
export const keepsFlat = ({ matrix, offset }: Affine): boolean => matrix[6] === 0 && matrix[7] === 0 && offset[2] === 0;

const movePoints = defineJob('movePoints', (args: Affine & { mesh: Mesh; out: Reals }, { begin, end }) => {
  const { out } = args;
  const m = Float64Array.of(...args.matrix, ...args.offset);
  const reader = new NodeReader(args.mesh);
  const p = new Float64Array(3);
  for (let node = begin; node < end; node++) {
    reader.read(node, p, 0);
    out[3 * node] = m[0] * p[0] + m[1] * p[1] + m[2] * p[2] + m[9];
    out[3 * node + 1] = m[3] * p[0] + m[4] * p[1] + m[5] * p[2] + m[10];
    out[3 * node + 2] = m[6] * p[0] + m[7] * p[1] + m[8] * p[2] + m[11];
  }
});

/** The same zones, wound as they were, on moved nodes. */
export async function moveNodes(
  mesh: Mesh,
  { matrix, offset }: Affine,
  context: Context,
  out = allocatePoints(mesh, nodeCount(mesh), context),
): Promise<Mesh> {
  await context.parallel(movePoints, { mesh, matrix, offset, out }, nodeCount(mesh), LIGHT_PART / 4);
  return withPoints(mesh, out);
}

async function moveGrid(mesh: GridMesh, { matrix, offset }: Affine, context: Context): Promise<MappedMesh> {
  const { dims } = mesh;
  const mirrored = [0, 1, 2].filter((axis) => matrix[4 * axis] < 0);
  if (mesh.kind === 'uniform' && mirrored.length === 0) {
    const origin = add(applied(matrix, mesh.origin), offset);
    return unchanged({ kind: 'uniform', dims, origin, spacing: applied(matrix, mesh.spacing) });
  }
  // Counted from its far end, a uniform mirror image would miss the mirror plane by a rounding error.
  const [x, y, z] = gridAxes(mesh).map((coordinates, axis) => {
    const moved = context.allocate(F64, coordinates.length);
    coordinates.forEach((value, i) => (moved[i] = matrix[4 * axis] * value + offset[axis]));
    return moved;
  });
  const moved: Mesh = { kind: 'rectilinear', dims, axes: [x, y, z] };
  return mirrored.length > 0 ? reverseAxes(moved, mirrored, context) : unchanged(moved);
}

/** Moved so many times farther from 0, 0, 0 than it was, a float32 mesh would lose two of its seven digits. */
const FAR = 100;

/**
 * Moves a mesh. A grid stays one where its axes keep their directions, and a mirror image keeps its zones' sizes positive.
 * @param isFlat the mesh is 2D, before and after
 */
export async function transformMesh(
  source: Lazy<Mesh>,
  move: Affine,
  isFlat: boolean,
  context: Context,
): Promise<MappedMesh> {
  const mesh = await context.get(source);
  const { matrix, offset } = move;
  if (isIdentity(matrix) && length(offset) === 0) return unchanged(mesh);
  if (isGrid(mesh) && isDiagonal(matrix)) return moveGrid(mesh, move, context);
  const { min, max } = await context.get(boundsOf(source));
  const isFar = length(offset) > FAR * Math.max(length(applied(matrix, min)), length(applied(matrix, max)));
  const moved = await moveNodes(mesh, move, context, isFar ? context.allocate(F64, 3 * nodeCount(mesh)) : undefined);
  const handedness = isFlat ? matrix[0] * matrix[4] - matrix[1] * matrix[3] : determinant(matrix);
  return handedness < 0 ? flipZones(moved, context) : unchanged(moved);
}
