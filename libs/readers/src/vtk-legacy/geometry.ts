import { type Context, I32, Shape, U8, type Vec3 } from '@meshwire/mesh';
import { ReadError } from '../sources/errors.js';
import { parseNumber } from '../sources/parse-number.js';
import { type PolySection, readCellTypes, readPolyCells } from '../vtk/cell-lists.js';
import { type FileCells, type Piece, type StoredArray, structuredCounts } from '../vtk/piece.js';
import { faceStreams, withFaces } from '../vtk/polyhedra.js';
import type { ArrayFinder } from './arrays.js';
import { findCells, type StoredCells } from './cells.js';

export const DATASET_KINDS = [
  'STRUCTURED_POINTS',
  'RECTILINEAR_GRID',
  'STRUCTURED_GRID',
  'UNSTRUCTURED_GRID',
  'POLYDATA',
];

const POLY_KEYWORDS: Record<PolySection, string> = {
  verts: 'VERTICES',
  lines: 'LINES',
  polys: 'POLYGONS',
  strips: 'TRIANGLE_STRIPS',
};
const AXIS_KEYWORDS = ['X_COORDINATES', 'Y_COORDINATES', 'Z_COORDINATES'];

/** What the lines before the data sections say. They come in any order. */
export interface GeometryParts {
  kind: string;
  dims?: Vec3;
  firstIndex?: Vec3;
  origin?: Vec3;
  spacing?: Vec3;
  direction?: [...Vec3, ...Vec3, ...Vec3];
  /** By keyword. */
  arrays: Map<string, { array: StoredArray; tuples: number }>;
  cells: Map<string, StoredCells>;
}

/** Reads what follows a keyword of the geometry. False for any other word. */
export async function findGeometryPart(finder: ArrayFinder, keyword: string, parts: GeometryParts): Promise<boolean> {
  const { cursor } = finder;
  const number = () => {
    const word = cursor.word();
    const value = parseNumber(word);
    if (value === undefined || !Number.isFinite(value)) throw cursor.expected(`a number for ${keyword}`, word);
    return value;
  };
  const three = (next: () => number): Vec3 => [next(), next(), next()];
  const findArray = async (components: number, typeName?: string) => {
    const tuples = cursor.count(`the number of ${keyword}`);
    const array = await finder.findNumbers({ name: keyword, tuples, components, typeName: typeName ?? cursor.word() });
    parts.arrays.set(keyword, { array, tuples });
  };
  const cellKeywords = parts.kind === 'POLYDATA' ? Object.values(POLY_KEYWORDS) : ['CELLS'];

  if (parts.arrays.has(keyword) || parts.cells.has(keyword)) throw cursor.error(`it has ${keyword} twice`);
  if (keyword === 'DIMENSIONS') parts.dims = three(() => cursor.count('three DIMENSIONS'));
  else if (keyword === 'EXTENT') {
    const [[x0, x1, y0], [y1, z0, z1]] = [three(number), three(number)];
    parts.firstIndex = [x0, y0, z0];
    parts.dims = [x1 - x0 + 1, y1 - y0 + 1, z1 - z0 + 1];
    if (!parts.dims.every((nodes) => Number.isInteger(nodes) && nodes >= 0))
      throw cursor.error('its EXTENT is not valid');
  } else if (keyword === 'ORIGIN') parts.origin = three(number);
  else if (keyword === 'SPACING' || keyword === 'ASPECT_RATIO') parts.spacing = three(number);
  else if (keyword === 'DIRECTION') parts.direction = [...three(number), ...three(number), ...three(number)];
  else if (keyword === 'POINTS') await findArray(3);
  else if (AXIS_KEYWORDS.includes(keyword)) await findArray(1);
  else if (keyword === 'CELL_TYPES') await findArray(1, 'int');
  else if (cellKeywords.includes(keyword)) parts.cells.set(keyword, await findCells(finder, keyword));
  else return false;
  return true;
}

type Shaped = Pick<Piece, 'geometry' | 'pointCount' | 'cellCount'>;

const missing = (path: string, keyword: string) => new ReadError(path, `it has no ${keyword}, and may be cut short`);

function structured(parts: GeometryParts, path: string): Shaped {
  const { kind, dims, firstIndex = [0, 0, 0], origin = [0, 0, 0], spacing = [1, 1, 1], direction } = parts;
  if (!dims) throw missing(path, 'DIMENSIONS');
  const counts = structuredCounts(dims);
  const arrayOf = (keyword: string, needed: number) => {
    const found = parts.arrays.get(keyword);
    if (!found) throw missing(path, keyword);
    if (found.tuples === needed) return found.array;
    throw new ReadError(path, `it has ${found.tuples} ${keyword}, but DIMENSIONS ${dims.join(' ')} need ${needed}`);
  };
  if (kind === 'STRUCTURED_POINTS' || counts.pointCount === 0) {
    return { ...counts, geometry: { kind: 'image', dims, firstIndex, origin, spacing, direction } };
  }
  if (kind === 'STRUCTURED_GRID') {
    return { ...counts, geometry: { kind: 'curvilinear', dims, points: arrayOf('POINTS', counts.pointCount) } };
  }
  const axes = AXIS_KEYWORDS.map((keyword, axis) => arrayOf(keyword, dims[axis]));
  return { ...counts, geometry: { kind: 'rectilinear', dims, axes } };
}

function unstructured({ kind, arrays, cells }: GeometryParts, path: string): Shaped {
  const points = arrays.get('POINTS');
  if (!points) throw missing(path, 'POINTS');
  const pointCount = points.tuples;
  const cellCount = [...cells.values()].reduce((sum, { count }) => sum + count, 0);
  const types = arrays.get('CELL_TYPES');
  if (kind !== 'POLYDATA' && (types?.tuples ?? 0) !== cellCount) {
    throw types
      ? new ReadError(path, `it has ${cellCount} CELLS, but ${types.tuples} CELL_TYPES`)
      : missing(path, 'CELL_TYPES');
  }
  const readCells = async (context: Context): Promise<FileCells> => {
    if (kind === 'POLYDATA')
      return readPolyCells((section) => cells.get(POLY_KEYWORDS[section])?.read(context), context);
    const list = await cells.get('CELLS')?.read(context);
    if (!list || !types)
      return { types: context.zeros(U8, 0), offsets: context.zeros(I32, 1), connectivity: context.zeros(I32, 0) };
    const read = { ...list, types: await readCellTypes(types.array, cellCount, path, context) };
    if (!read.types.includes(Shape.polyhedron)) return read;
    const layout = faceStreams(list.connectivity, (cell) => list.offsets[cell], list.offsets.subarray(1));
    return withFaces(read, layout, { path, pointCount }, context);
  };
  return { pointCount, cellCount, geometry: { kind: 'unstructured', points: points.array, readCells } };
}

export const geometryOf = (parts: GeometryParts, path: string): Shaped =>
  parts.kind === 'POLYDATA' || parts.kind === 'UNSTRUCTURED_GRID' ? unstructured(parts, path) : structured(parts, path);
