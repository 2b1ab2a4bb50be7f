import { type Context, I32, Shape, U8 } from '@meshwire/mesh';
import { ReadError } from '../sources/errors.js';
import { readCellTypes } from '../vtk/cell-lists.js';
import type { CellList, FileCells, StoredArray } from '../vtk/piece.js';
import { type FaceLayout, faceStreams, sharedFaces, withFaces } from '../vtk/polyhedra.js';

/** A `<Cells>` element, or one of its like in polygonal data. */
export interface CellSection {
  name: string;
  arrays: StoredArray[];
  cellCount: number;
  pointCount: number;
  path: string;
}

const findArray = ({ arrays }: CellSection, name: string) => arrays.find((array) => array.name.toLowerCase() === name);

function arrayNamed(section: CellSection, name: string): StoredArray {
  const array = findArray(section, name);
  if (!array) throw new ReadError(section.path, `<${section.name}> has no array "${name}"`);
  return array;
}

/** The file has the end of each item, and no 0 before them. */
async function readList(ends: StoredArray, entries: StoredArray, count: number | undefined, context: Context) {
  const offsets = await ends.read(I32, count, context, 1);
  offsets[0] = 0;
  return { offsets, connectivity: await entries.read(I32, offsets[offsets.length - 1], context) };
}

export function readCellList(section: CellSection, context: Context): Promise<CellList> {
  return readList(arrayNamed(section, 'offsets'), arrayNamed(section, 'connectivity'), section.cellCount, context);
}

async function readFaceLayout(section: CellSection, context: Context): Promise<FaceLayout> {
  const named = (name: string) => arrayNamed(section, name);
  const { cellCount } = section;
  if (findArray(section, 'polyhedron_to_faces')) {
    return sharedFaces(
      await readList(named('face_offsets'), named('face_connectivity'), undefined, context),
      await readList(named('polyhedron_offsets'), named('polyhedron_to_faces'), cellCount, context),
    );
  }
  const ends = await named('faceoffsets').read(I32, cellCount, context);
  const begins = context.allocate(I32, cellCount);
  // Cells of other shapes have -1.
  for (let cell = 0, begin = 0; cell < cellCount; begin = Math.max(begin, ends[cell++])) begins[cell] = begin;
  return faceStreams(await named('faces').read(I32, undefined, context), (cell) => begins[cell], ends);
}

export async function readUnstructuredCells(section: CellSection, context: Context): Promise<FileCells> {
  const { cellCount, path } = section;
  if (cellCount === 0)
    return { types: context.zeros(U8, 0), offsets: context.zeros(I32, 1), connectivity: context.zeros(I32, 0) };
  const types = await readCellTypes(arrayNamed(section, 'types'), cellCount, path, context);
  const cells = { ...(await readCellList(section, context)), types };
  if (!types.includes(Shape.polyhedron)) return cells;
  return withFaces(cells, await readFaceLayout(section, context), section, context);
}
