import {
  type Bounds,
  type Context,
  defineJob,
  gridAxes,
  type GridMesh,
  isGrid,
  type MappedMesh,
  type Mesh,
  nodeCount,
  type Reals,
  U8,
  unchanged,
} from '@meshwire/mesh';
import { LIGHT_PART } from '../basics/parts.js';
import { extractZones } from './extract-zones.js';
import { markZones } from './mark.js';
import { type IndexBox, selectIndices } from './select-indices.js';

const markInBox = defineJob('markInBox', (args: Bounds & { points: Reals; marks: Uint8Array }, { begin, end }) => {
  const { points, marks } = args;
  // For float32 positions, a bound of 0.1 means the float32 shown as 0.1.
  const box = (points instanceof Float32Array ? Float32Array : Float64Array).of(...args.min, ...args.max);
  for (let node = begin; node < end; node++) {
    let inside = 1;
    for (let axis = 0; axis < 3; axis++)
      inside &= +(points[3 * node + axis] >= box[axis]) & +(points[3 * node + axis] <= box[axis + 3]);
    marks[node] = inside;
  }
});

function indicesInBox(mesh: GridMesh, { min, max }: Bounds, keep: 'some' | 'all'): IndexBox {
  const box: IndexBox = { min: [0, 0, 0], max: [-1, -1, -1] };
  gridAxes(mesh).forEach((coordinates, axis) => {
    // Three steps of 0.1 are not quite 0.3, and a file's float32 0.3 is not either.
    const slack = 2 ** -50 * Math.max(Math.abs(coordinates[0]), Math.abs(coordinates[coordinates.length - 1]));
    const isInside = (value: number) =>
      (value >= min[axis] - slack || value === Math.fround(min[axis])) &&
      (value <= max[axis] + slack || value === Math.fround(max[axis]));
    const [first, last] = [coordinates.findIndex(isInside), coordinates.findLastIndex(isInside)];
    if (first < 0) return;
    const takesEdge = keep === 'some' || coordinates.length === 1;
    box.min[axis] = takesEdge ? Math.max(0, first - 1) : first;
    box.max[axis] = takesEdge ? last : last - 1;
  });
  return box;
}

/** The zones with some, or all, of their nodes in the box. A grid stays one. */
export async function selectBox(mesh: Mesh, box: Bounds, keep: 'some' | 'all', context: Context): Promise<MappedMesh> {
  if (isGrid(mesh)) return selectIndices(mesh, indicesInBox(mesh, box, keep), [1, 1, 1], context);
  const marks = context.allocate(U8, nodeCount(mesh));
  await context.parallel(markInBox, { ...box, points: mesh.points, marks }, marks.length, LIGHT_PART / 4);
  const kept = await markZones(mesh, marks, keep, context);
  return kept.includes(0) ? extractZones(mesh, kept, context) : unchanged(mesh);
}
