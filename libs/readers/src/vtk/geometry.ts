import {
  type Context,
  emptyMesh,
  F64,
  I32,
  type Mesh,
  type Reals,
  Shape,
  sharedCopy,
  U8,
  type Vec3,
} from '@meshwire/mesh';
import { realsFor } from '../sources/binary-numbers.js';
import { ReadError } from '../sources/errors.js';
import { checkCells } from './check-cells.js';
import { convertCells } from './convert-cells.js';
import type { Geometry, Piece, StoredArray } from './piece.js';

export interface PieceMesh {
  mesh: Mesh;
  /** Absent where each cell of the file is one zone. */
  cellOfZone?: Int32Array;
}

type Image = Extract<Geometry, { kind: 'image' }>;

const perAxis = <T>(valueOf: (axis: number) => T): [T, T, T] => [valueOf(0), valueOf(1), valueOf(2)];

const isTurned = ({ direction }: Image) => direction?.some((value, i) => i % 4 !== 0 && value !== 0) ?? false;
const stepsOf = ({ spacing, direction }: Image) => perAxis((axis) => spacing[axis] * (direction?.[4 * axis] ?? 1));

export function meshKindOf(geometry: Geometry): Mesh['kind'] {
  if (geometry.kind !== 'image') return geometry.kind;
  if (isTurned(geometry)) return 'curvilinear';
  return stepsOf(geometry).every((step, axis) => step > 0 || geometry.dims[axis] < 2) ? 'uniform' : 'rectilinear';
}

async function turnedPoints(image: Image, direction: number[], context: Context): Promise<Reals> {
  const { dims, firstIndex, origin, spacing } = image;
  const points = context.allocate(F64, 3 * dims[0] * dims[1] * dims[2]);
  for (let k = 0, at = 0; k < dims[2]; k++) {
    await context.checkpoint(k / dims[2]);
    const w = (firstIndex[2] + k) * spacing[2];
    for (let j = 0; j < dims[1]; j++) {
      const v = (firstIndex[1] + j) * spacing[1];
      for (let i = 0; i < dims[0]; i++) {
        const u = (firstIndex[0] + i) * spacing[0];
        for (let axis = 0; axis < 3; axis++) {
          points[at++] =
            origin[axis] + direction[3 * axis] * u + direction[3 * axis + 1] * v + direction[3 * axis + 2] * w;
        }
      }
    }
  }
  return points;
}

async function imageMesh(image: Image, context: Context): Promise<Mesh> {
  const { dims, direction } = image;
  const kind = meshKindOf(image);
  if (kind === 'curvilinear' && direction) return { kind, dims, points: await turnedPoints(image, direction, context) };
  const steps = stepsOf(image);
  const origin: Vec3 = perAxis((axis) => image.origin[axis] + image.firstIndex[axis] * steps[axis]);
  if (kind === 'uniform') return { kind, dims, origin, spacing: perAxis((axis) => Math.abs(steps[axis]) || 1) };
  const along = (axis: number) => context.allocate(F64, dims[axis]).map((_, i) => origin[axis] + i * steps[axis]);
  return { kind: 'rectilinear', dims, axes: perAxis((axis) => sharedCopy(F64, along(axis))) };
}

async function readPoints(array: StoredArray | undefined, count: number, path: string, context: Context) {
  if (!array) throw new ReadError(path, `it declares ${count} points, but has no coordinates`);
  if (array.components !== 3) throw new ReadError(path, `its points have ${array.components} components, not 3`);
  return array.read(realsFor(array.type), 3 * count, context);
}

function pointCloud(points: Reals, context: Context): Mesh {
  const count = points.length / 3;
  const offsets = context.allocate(I32, count + 1);
  for (let i = 0; i <= count; i++) offsets[i] = i;
  const shapes = context.allocate(U8, count).fill(Shape.point);
  return {
    kind: 'unstructured',
    points,
    shapes,
    offsets,
    connectivity: offsets.subarray(0, count),
    allNodesUsed: true,
  };
}

/** A piece's mesh, without its ghosts. */
export async function readGeometry(piece: Piece, path: string, context: Context): Promise<PieceMesh> {
  const { geometry, pointCount, cellCount } = piece;
  if (pointCount === 0) {
    if (cellCount > 0) throw new ReadError(path, `it has ${cellCount} cells, but no points`);
    return { mesh: emptyMesh() };
  }
  if (geometry.kind === 'image') return { mesh: await imageMesh(geometry, context) };
  if (geometry.kind === 'rectilinear') {
    const { dims } = geometry;
    const axes: Float64Array[] = [];
    for (const [axis, array] of geometry.axes.entries()) {
      axes.push(sharedCopy(F64, await array.read(realsFor(array.type), dims[axis], context)));
    }
    return { mesh: { kind: 'rectilinear', dims, axes: perAxis((axis) => axes[axis]) } };
  }
  const points = await readPoints(geometry.points, pointCount, path, context);
  if (geometry.kind === 'curvilinear') return { mesh: { kind: 'curvilinear', dims: geometry.dims, points } };
  // Particle codes write points and no cells. A piece with cell data is another thing: a mesh that has lost its cells.
  if (cellCount === 0 && piece.cellData.length === 0) return { mesh: pointCloud(points, context) };

  const cells = await geometry.readCells(context);
  if (await checkCells({ cells, pointCount, path }, context)) {
    const { types: shapes, ...lists } = cells;
    return { mesh: { kind: 'unstructured', points, shapes, ...lists } };
  }
  const { cellOfZone, ...zones } = await convertCells(cells, points, path, context);
  return { mesh: { kind: 'unstructured', points, ...zones }, cellOfZone };
}
