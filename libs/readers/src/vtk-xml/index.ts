import type { Context } from '@meshwire/mesh';
import { type Database, parsedOnce, type Reader, singleState } from '../reader.js';
import { withCursor } from '../sources/cursor.js';
import { quoted } from '../sources/errors.js';
import { textSource } from '../sources/source.js';
import { childNamed, childrenNamed } from '../sources/xml.js';
import { snapshotOf, stateInFields } from '../vtk/snapshot.js';
import { arraysIn } from './arrays.js';
import { BLOCK_TYPES, blockMembers, joinedDatabase, parallelMembers, timeCollection } from './collections.js';
import { faultIn, numbersIn, readDocument, type VtkDocument } from './document.js';
import { DATASET_TYPES, pieceOf } from './pieces.js';

async function databaseOf(document: VtkDocument, context: Context): Promise<Database> {
  const { root, body, source } = document;
  if (body.name === 'Collection') return timeCollection(document);
  const pieces = childrenNamed(body, 'Piece');
  const fields = [body, root, pieces.at(0)].flatMap((parent) => arraysIn(document, childNamed(parent, 'FieldData')));
  const own = await stateInFields(fields, context);
  if (BLOCK_TYPES.includes(body.name)) return joinedDatabase(document, blockMembers(document), own);
  if (DATASET_TYPES.some((type) => body.name === `P${type}`)) {
    return joinedDatabase(document, parallelMembers(document), own);
  }
  if (!DATASET_TYPES.includes(body.name)) throw faultIn(document, body, `the type ${quoted(body.name)} cannot be read`);

  const snapshot = (step: number) => {
    const parts = pieces.map((piece) => pieceOf(document, piece, step));
    return snapshotOf(source.file, parts, own, step);
  };
  const times = numbersIn(document, body, 'TimeValues');
  return times ? { states: times.map((time) => ({ time })), snapshot } : singleState(snapshot(0));
}

export const open: Reader = (file, context) =>
  parsedOnce(file, 'vtk-xml', context, async (task) =>
    databaseOf(await withCursor(textSource(file), (cursor) => readDocument(cursor, task)), task),
  );
