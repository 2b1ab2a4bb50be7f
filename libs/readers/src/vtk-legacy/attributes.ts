import type { Cursor } from '../sources/cursor.js';
import { quoted } from '../sources/errors.js';
import type { StoredArray } from '../vtk/piece.js';
import { type ArrayFinder, decodeName, isTypeName } from './arrays.js';

/** The attributes whose line is a name and a type, and their components. */
const COMPONENTS = new Map(
  Object.entries({ VECTORS: 3, NORMALS: 3, TENSORS: 9, TENSORS6: 6, GLOBAL_IDS: 1, PEDIGREE_IDS: 1, EDGE_FLAGS: 1 }),
);

/** Programs that write the format by hand leave blanks in names, so a name runs up to the type. */
function nameAndType(cursor: Cursor): { name: string; typeName: string } {
  const words = [cursor.word(), cursor.word()];
  while (!isTypeName(words[words.length - 1]) && !cursor.atLineEnd()) words.push(cursor.word());
  if (!isTypeName(words[words.length - 1])) throw cursor.expected(`the data type of ${quoted(words[0])}`, words[1]);
  return { name: decodeName(words.slice(0, -1).join(' ')), typeName: words[words.length - 1] };
}

export async function findFieldArrays(finder: ArrayFinder): Promise<StoredArray[]> {
  const { cursor } = finder;
  cursor.word();
  const arrays: StoredArray[] = [];
  for (let left = cursor.count('the number of arrays in the FIELD'); left > 0; left--) {
    const name = decodeName(cursor.word());
    if (name === 'NULL_ARRAY') continue;
    if (!name) throw cursor.expected('the last arrays of a FIELD', name);
    const components = cursor.count(`the number of components of ${quoted(name)}`);
    const tuples = cursor.count(`the number of tuples of ${quoted(name)}`);
    const array = await finder.find({ name, components, tuples, typeName: cursor.word() });
    if (array) arrays.push(array);
  }
  return arrays;
}

/** Colours are bytes in a binary file and fractions in a text one. Both are read as 0 to 255, as VTK does. */
async function findColors(finder: ArrayFinder, name: string, tuples: number, components: number) {
  const array = await finder.findNumbers({ name, tuples, components, typeName: 'unsigned_char' });
  if (finder.isBinary) return array;
  const read: StoredArray['read'] = async (...args) => {
    const values = await array.read(...args);
    for (let i = 0; i < values.length; i++) values[i] = Math.round(255 * values[i]);
    return values;
  };
  return { ...array, read };
}

/** The arrays that a keyword of a data section brings. Undefined for any other word. */
export async function findAttribute(
  finder: ArrayFinder,
  keyword: string,
  tuples: number,
): Promise<(StoredArray | undefined)[] | undefined> {
  const { cursor } = finder;
  switch (keyword) {
    case 'FIELD':
      return findFieldArrays(finder);
    case 'SCALARS': {
      const header = nameAndType(cursor);
      let hasTable = cursor.accept('LOOKUP_TABLE');
      const components = hasTable || cursor.atLineEnd() ? 1 : cursor.count('the number of components');
      hasTable ||= cursor.accept('LOOKUP_TABLE');
      if (hasTable && !cursor.atLineEnd()) cursor.word();
      return [await finder.find({ ...header, tuples, components })];
    }
    case 'COLOR_SCALARS':
      return [await findColors(finder, decodeName(cursor.word()), tuples, cursor.count('the number of components'))];
    case 'LOOKUP_TABLE':
      await findColors(finder, cursor.word(), cursor.count('the number of colours'), 4);
      return [];
    case 'TEXTURE_COORDINATES': {
      const name = decodeName(cursor.word());
      const components = cursor.count('the number of components');
      return [await finder.find({ name, components, tuples, typeName: cursor.word() })];
    }
    default: {
      const components = COMPONENTS.get(keyword);
      if (components === undefined) return undefined;
      const array = await finder.find({ ...nameAndType(cursor), tuples, components });
      return [array && { ...array, isGlobalIds: keyword === 'GLOBAL_IDS' }];
    }
  }
}
