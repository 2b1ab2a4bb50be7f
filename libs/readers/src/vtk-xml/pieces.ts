import type { Context, Matrix3, Vec3 } from '@meshwire/mesh';
import { childNamed, type XmlElement } from '../sources/xml.js';
import { POLY_SECTIONS, type PolySection, readPolyCells } from '../vtk/cell-lists.js';
import { type Piece, structuredCounts } from '../vtk/piece.js';
import { arraysIn } from './arrays.js';
import { type CellSection, readCellList, readUnstructuredCells } from './cells.js';
import { countIn, faultIn, numbersIn, type VtkDocument } from './document.js';

export const DATASET_TYPES = ['ImageData', 'RectilinearGrid', 'StructuredGrid', 'UnstructuredGrid', 'PolyData'];

const POLY_ELEMENTS: Record<PolySection, string> = { verts: 'Verts', lines: 'Lines', polys: 'Polys', strips: 'Strips' };

type Shaped = Pick<Piece, 'geometry' | 'pointCount' | 'cellCount'>;

function structured(document: VtkDocument, piece: XmlElement, step: number): Shaped {
  const { body } = document;
  const extent = numbersIn(document, piece, 'Extent', 6) ?? numbersIn(document, body, 'WholeExtent', 6);
  if (!extent?.every(Number.isInteger)) throw faultIn(document, piece, 'a piece has no Extent of whole numbers');
  const firstIndex: Vec3 = [extent[0], extent[2], extent[4]];
  const dims = firstIndex.map((first, axis) => Math.max(0, extent[2 * axis + 1] - first + 1)) as Vec3;
  const counts = structuredCounts(dims);
  if (body.name === 'ImageData') {
    const origin = (numbersIn(document, body, 'Origin', 3) ?? [0, 0, 0]) as Vec3;
    const spacing = (numbersIn(document, body, 'Spacing', 3) ?? [1, 1, 1]) as Vec3;
    const direction = numbersIn(document, body, 'Direction', 9) as Matrix3 | undefined;
    return { ...counts, geometry: { kind: 'image', dims, firstIndex, origin, spacing, direction } };
  }
  if (body.name === 'StructuredGrid') {
    const points = arraysIn(document, childNamed(piece, 'Points'), step).at(0);
    return { ...counts, geometry: { kind: 'curvilinear', dims, points } };
  }
  const axes = arraysIn(document, childNamed(piece, 'Coordinates'), step);
  if (axes.length !== 3 && counts.pointCount > 0) {
    throw faultIn(document, piece, `a piece has ${axes.length} arrays of coordinates, not 3`);
  }
  return { ...counts, geometry: { kind: 'rectilinear', dims, axes } };
}

function unstructured(document: VtkDocument, piece: XmlElement, step: number): Shaped {
  const pointCount = countIn(document, piece, 'NumberOfPoints');
  if (pointCount === undefined) throw faultIn(document, piece, 'a piece has no NumberOfPoints');
  const points = arraysIn(document, childNamed(piece, 'Points'), step).at(0);
  const sectionOf = (name: string): CellSection => ({
    name,
    arrays: arraysIn(document, childNamed(piece, name), step),
    cellCount: countIn(document, piece, `NumberOf${name}`) ?? 0,
    pointCount,
    path: document.source.file.path,
  });
  if (document.body.name === 'UnstructuredGrid') {
    if (!piece.attributes.has('NumberOfCells')) throw faultIn(document, piece, 'a piece has no NumberOfCells');
    const section = sectionOf('Cells');
    const readCells = (context: Context) => readUnstructuredCells(section, context);
    return { pointCount, cellCount: section.cellCount, geometry: { kind: 'unstructured', points, readCells } };
  }
  const sections = new Map(POLY_SECTIONS.map((name) => [name, sectionOf(POLY_ELEMENTS[name])]));
  const readCells = (context: Context) =>
    readPolyCells((name) => {
      const section = sections.get(name);
      return section?.cellCount ? readCellList(section, context) : undefined;
    }, context);
  const cellCount = [...sections.values()].reduce((sum, section) => sum + section.cellCount, 0);
  return { pointCount, cellCount, geometry: { kind: 'unstructured', points, readCells } };
}

export function pieceOf(document: VtkDocument, piece: XmlElement, step: number): Piece {
  const isStructured = document.body.name !== 'UnstructuredGrid' && document.body.name !== 'PolyData';
  return {
    ...(isStructured ? structured : unstructured)(document, piece, step),
    pointData: arraysIn(document, childNamed(piece, 'PointData'), step),
    cellData: arraysIn(document, childNamed(piece, 'CellData'), step),
  };
}
