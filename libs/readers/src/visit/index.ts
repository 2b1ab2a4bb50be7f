import { basename } from 'node:path';
import { type Database, parsedOnce, type Reader } from '../reader.js';
import { type CollectedState, collection, companionPath, type Member } from '../series/collection.js';
import { type Cursor, END, withCursor } from '../sources/cursor.js';
import { quoted, ReadError } from '../sources/errors.js';
import { parseNumber } from '../sources/parse-number.js';
import { textSource } from '../sources/source.js';

function readList(cursor: Cursor): Database {
  const { file } = cursor.source;
  const members: Member[] = [];
  const times: number[] = [];
  let blocks = 1;
  while (cursor.skipSpace() !== END) {
    if (cursor.accept('!NBLOCKS')) {
      blocks = cursor.count('the number of blocks');
      if (blocks === 0) throw cursor.error('!NBLOCKS must be 1 or more');
    } else if (cursor.accept('!TIME')) {
      const word = cursor.word();
      const time = parseNumber(word);
      if (time === undefined) throw cursor.expected('a time', word);
      times.push(time);
    } else if (!cursor.accept('!ENSEMBLE')) {
      const line = cursor.line().trim();
      if (line.startsWith('#')) continue;
      if (line.startsWith('!') || /\p{Cc}/u.test(line)) throw cursor.error(`${quoted(line)} is not a file name`);
      const path = companionPath(file, line.replace(/^"(.*)"$/, '$1'));
      members.push({ path, name: basename(path) });
    }
  }
  if (members.length === 0) throw new ReadError(file.path, 'it lists no files');
  if (members.length % blocks !== 0) {
    throw new ReadError(file.path, `it lists ${members.length} files, which is no multiple of !NBLOCKS ${blocks}`);
  }
  const count = members.length / blocks;
  if (times.length > 0 && times.length !== count) {
    throw new ReadError(file.path, `it has ${times.length} !TIME lines for ${count} states`);
  }
  const stateAt = (_: unknown, state: number): CollectedState => ({
    time: times.at(state),
    fileName: members[state * blocks].name,
    members: members.slice(state * blocks, (state + 1) * blocks),
  });
  return collection(Array.from({ length: count }, stateAt));
}

export const open: Reader = (file, context) =>
  parsedOnce(file, 'visit', context, () => withCursor(textSource(file), readList));
