import type { Context } from '@meshwire/mesh';
import { type Database, parsedOnce, type Reader, singleState } from '../reader.js';
import { type Cursor, withCursor } from '../sources/cursor.js';
import { quoted, ReadError } from '../sources/errors.js';
import { parseNumber } from '../sources/parse-number.js';
import { textSource } from '../sources/source.js';
import type { Piece, StoredArray } from '../vtk/piece.js';
import { snapshotOf, stateInFields } from '../vtk/snapshot.js';
import { ArrayFinder } from './arrays.js';
import { findAttribute, findFieldArrays } from './attributes.js';
import { DATASET_KINDS, findGeometryPart, geometryOf, type GeometryParts } from './geometry.js';

interface DataSection {
  keyword: 'POINT_DATA' | 'CELL_DATA';
  tuples: number;
  position: number;
  arrays: StoredArray[];
}

/** Reads up to the kind of dataset, and tells whether the arrays are binary. */
function readPreamble(cursor: Cursor): boolean {
  cursor.skipSpace();
  if (!/^#\s*vtk\s+DataFile/i.test(cursor.line())) {
    throw cursor.error('it does not begin with "# vtk DataFile Version", as a legacy VTK file does');
  }
  const title = cursor.line().trim().toUpperCase();
  let encoding = cursor.keyword();
  if (encoding === 'DATASET' && (title === 'ASCII' || title === 'BINARY')) encoding = title;
  else if (encoding !== 'ASCII' && encoding !== 'BINARY') throw cursor.expected('ASCII or BINARY', encoding);
  else if (!cursor.accept('DATASET')) throw cursor.expected('a DATASET, which holds the mesh', cursor.word());
  return encoding === 'BINARY';
}

async function readBody(finder: ArrayFinder): Promise<{ piece: Piece; fields: StoredArray[] }> {
  const { cursor } = finder;
  const { path } = cursor.source.file;
  const parts: GeometryParts = { kind: cursor.keyword(), arrays: new Map(), cells: new Map() };
  if (!DATASET_KINDS.includes(parts.kind)) throw cursor.expected(`one of ${DATASET_KINDS.join(', ')}`, parts.kind);
  const fields: StoredArray[] = [];
  const sections: DataSection[] = [];
  for (let word = cursor.word(); word; word = cursor.word()) {
    const keyword = word.toUpperCase();
    const section = sections.at(-1);
    if (keyword === 'POINT_DATA' || keyword === 'CELL_DATA') {
      sections.push({
        keyword,
        position: cursor.wordStart,
        tuples: cursor.count(`the size of ${keyword}`),
        arrays: [],
      });
    } else if (keyword.startsWith('#')) cursor.line();
    else if (keyword === 'FIELD' && !section) fields.push(...(await findFieldArrays(finder)));
    else if (!(await findGeometryPart(finder, keyword, parts))) {
      const arrays = section && (await findAttribute(finder, keyword, section.tuples));
      if (arrays) section.arrays.push(...arrays.filter((array) => array !== undefined));
      else if (parseNumber(word) === undefined) throw cursor.expected('a keyword', word);
      else throw cursor.error(`there are more numbers than were declared, starting at ${quoted(word)}`);
    }
  }

  const shaped = geometryOf(parts, path);
  if (parts.kind === 'UNSTRUCTURED_GRID' && shaped.pointCount > 0 && parts.cells.size + sections.length === 0) {
    throw new ReadError(path, 'it ends after its POINTS, and may be cut short');
  }
  const arraysIn = (keyword: DataSection['keyword'], needed: number, items: string) =>
    sections
      .filter((section) => section.keyword === keyword)
      .flatMap(({ tuples, position, arrays }) => {
        if (tuples === needed || arrays.length === 0) return arrays;
        throw cursor.error(`${keyword} is for ${tuples} ${items}, but the mesh has ${needed}`, position);
      });
  const pointData = arraysIn('POINT_DATA', shaped.pointCount, 'points');
  return { piece: { ...shaped, pointData, cellData: arraysIn('CELL_DATA', shaped.cellCount, 'cells') }, fields };
}

async function readIndex(cursor: Cursor, context: Context): Promise<Database> {
  const finder = new ArrayFinder(cursor, readPreamble(cursor), context);
  const { piece, fields } = await readBody(finder).catch((error: unknown) => {
    throw (error instanceof ReadError && finder.shortArrayError()) || error;
  });
  return singleState(snapshotOf(cursor.source.file, [piece], await stateInFields(fields, context)));
}

export const open: Reader = (file, context) =>
  parsedOnce(file, 'vtk', context, (task) => withCursor(textSource(file), (cursor) => readIndex(cursor, task)));
