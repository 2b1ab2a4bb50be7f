import { type Context, I32, Shape, U8 } from '@meshwire/mesh';
import { ReadError } from '../sources/errors.js';
import { Cell } from './cell-types.js';
import type { CellList, FileCells, StoredArray } from './piece.js';

/** In the order in which VTK numbers their cells, whatever their order in the file. */
export const POLY_SECTIONS = ['verts', 'lines', 'polys', 'strips'] as const;
export type PolySection = (typeof POLY_SECTIONS)[number];

function typeIn(section: PolySection, size: number): number {
  if (section === 'verts') return size === 1 ? Shape.point : Cell.polyVertex;
  if (section === 'lines') return size === 2 ? Shape.line : Cell.polyLine;
  if (section === 'strips') return Cell.strip;
  return size === 3 ? Shape.triangle : size === 4 ? Shape.quad : Shape.polygon;
}

function concatenate(lists: CellList[], context: Context): CellList {
  const total = (lengthOf: (list: CellList) => number) => lists.reduce((sum, list) => sum + lengthOf(list), 0);
  const offsets = context.zeros(I32, total((list) => list.offsets.length - 1) + 1);
  const connectivity = context.allocate(
    I32,
    total((list) => list.connectivity.length),
  );
  let cell = 0;
  let base = 0;
  for (const list of lists) {
    connectivity.set(list.connectivity, base);
    for (let i = 1; i < list.offsets.length; i++) offsets[++cell] = base + list.offsets[i];
    base += list.connectivity.length;
  }
  return { offsets, connectivity };
}

/** The cells of polygonal data, which has a list for each section in place of types. */
export async function readPolyCells(
  readSection: (section: PolySection) => Promise<CellList> | undefined,
  context: Context,
): Promise<FileCells> {
  const sections = new Map<PolySection, CellList>();
  for (const section of POLY_SECTIONS) {
    const list = await readSection(section);
    if (list && list.offsets.length > 1) sections.set(section, list);
  }
  const lists = [...sections.values()];
  const all = lists.length === 1 ? lists[0] : concatenate(lists, context);
  const types = context.allocate(U8, all.offsets.length - 1);
  let cell = 0;
  for (const [section, { offsets }] of sections) {
    for (let i = 1; i < offsets.length; i++) types[cell++] = typeIn(section, offsets[i] - offsets[i - 1]);
  }
  return { ...all, types };
}

export async function readCellTypes(
  array: StoredArray,
  count: number,
  path: string,
  context: Context,
): Promise<Uint8Array> {
  if (array.type === 'uint8') return array.read(U8, count, context);
  const wide = await array.read(I32, count, context);
  const types = context.allocate(U8, count);
  for (let cell = 0; cell < count; cell++) {
    types[cell] = wide[cell];
    if (types[cell] !== wide[cell]) throw new ReadError(path, `${wide[cell]} is no cell type`, `cell ${cell}`);
  }
  return types;
}
