import type { GeometryArrays, ScalarArrays } from '@meshwire/scene';
import { codingFor, encodeValues, type ValueCoding } from './values.js';

export type Primitive = 'triangles' | 'lines' | 'dots';

export interface PartArrays {
  geometry: GeometryArrays;
  scalars?: { arrays: ScalarArrays; per: 'vertex' | 'cell' };
}

/** One kind of primitive of one part, as the GPU takes it. */
export interface Batch {
  primitive: Primitive;
  points: Float32Array;
  /** Each cell's number of vertices, and then those vertices. */
  cells: Uint32Array;
  /** By the names that the shaders know. */
  attributes: { facing?: Float32Array; otherEnd?: Float32Array; value?: Float32Array };
  coding?: ValueCoding;
}

/** The corners of a line's quad, in order round it: which end each is at, and on which side. */
const CORNER_ENDS = [0, 0, 1, 1];
const CORNER_SIDES = [1, -1, 1, -1];

function gather(vectors: Float32Array, sources: Uint32Array): Float32Array {
  const gathered = new Float32Array(3 * sources.length);
  for (let i = 0; i < sources.length; i++) {
    for (let axis = 0; axis < 3; axis++) gathered[3 * i + axis] = vectors[3 * sources[i] + axis];
  }
  return gathered;
}

/** Without `vertices`, each cell has its own, in order. */
function cellsOf(count: number, size: number, vertices?: Uint32Array): Uint32Array {
  const cells = new Uint32Array(count * (size + 1));
  for (let cell = 0, at = 0; cell < count; cell++) {
    cells[at++] = size;
    for (let i = cell * size; i < (cell + 1) * size; i++) cells[at++] = vertices ? vertices[i] : i;
  }
  return cells;
}

/** WebGL's own lines are one pixel wide, so each becomes a quad that the vertex shader spreads across the screen. */
function quadsOf(points: Float32Array, lines: Uint32Array) {
  const sources = new Uint32Array(2 * lines.length);
  const otherEnd = new Float32Array(4 * sources.length);
  for (let vertex = 0; vertex < sources.length; vertex++) {
    const first = 2 * (vertex >> 2);
    const end = CORNER_ENDS[vertex & 3];
    sources[vertex] = lines[first + end];
    for (let axis = 0; axis < 3; axis++) otherEnd[4 * vertex + axis] = points[3 * lines[first + 1 - end] + axis];
    otherEnd[4 * vertex + 3] = CORNER_SIDES[vertex & 3];
  }
  return { sources, otherEnd };
}

export function batchesOf({ geometry, scalars }: PartArrays): Batch[] {
  const { points, normals, dots, lines, triangles } = geometry;
  const coding = scalars && codingFor(scalars.arrays.values);
  const batches: Batch[] = [];
  let firstCell = 0;

  /** Gives each cell its own `size` vertices, copied from `sources`. */
  const addUnshared = (primitive: Primitive, size: number, sources: Uint32Array, attributes: Batch['attributes']) => {
    const count = sources.length / size;
    if (scalars && coding) {
      const { per, arrays } = scalars;
      const valueOf = (i: number) => arrays.values[per === 'cell' ? firstCell + Math.floor(i / size) : sources[i]];
      attributes.value = encodeValues(sources.length, valueOf, coding);
    }
    batches.push({ primitive, points: gather(points, sources), cells: cellsOf(count, size), attributes, coding });
    firstCell += count;
  };

  if (dots?.length) addUnshared('dots', 1, dots, {});
  if (lines?.length) {
    const { sources, otherEnd } = quadsOf(points, lines);
    addUnshared('lines', 4, sources, { otherEnd });
  }
  if (!triangles?.length) return batches;
  if (scalars?.per === 'cell') {
    addUnshared('triangles', 3, triangles, { facing: normals && gather(normals, triangles) });
  } else {
    const value = scalars && coding && encodeValues(points.length / 3, (i) => scalars.arrays.values[i], coding);
    const cells = cellsOf(triangles.length / 3, 3, triangles);
    batches.push({ primitive: 'triangles', points, cells, attributes: { facing: normals, value }, coding });
  }
  return batches;
}
