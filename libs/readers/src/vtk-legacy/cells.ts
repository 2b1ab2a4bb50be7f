import { type Context, I32 } from '@meshwire/mesh';
import { ReadError } from '../sources/errors.js';
import type { CellList } from '../vtk/piece.js';
import type { ArrayFinder } from './arrays.js';

export interface StoredCells {
  count: number;
  read: (context: Context) => Promise<CellList>;
}

/** Takes each cell's size out from before its nodes, in place. Undefined if the sizes do not add up to the stream. */
function unpack(stream: Int32Array, offsets: Int32Array): Int32Array | undefined {
  let from = 0;
  let to = 0;
  offsets[0] = 0;
  for (let cell = 1; cell < offsets.length; cell++) {
    const size = stream[from++];
    if (!(size >= 0 && from + size <= stream.length)) return undefined;
    for (let i = 0; i < size; i++) stream[to++] = stream[from++];
    offsets[cell] = to;
  }
  return from === stream.length ? stream.subarray(0, to) : undefined;
}

/** Call it after `CELLS`, `POLYGONS` or their like. */
export async function findCells(finder: ArrayFinder, keyword: string): Promise<StoredCells> {
  const { cursor } = finder;
  const { path } = cursor.source.file;
  const count = cursor.count(`the number of ${keyword}`);
  const size = cursor.count(`the size of ${keyword}`);
  const find = (name: string, tuples: number, typeName: string) =>
    finder.findNumbers({ name, tuples, components: 1, typeName });

  if (cursor.accept('OFFSETS')) {
    // Since version 5 the first number counts offsets, of which there is one more than cells.
    const offsets = await find('OFFSETS', count, cursor.word());
    if (!cursor.accept('CONNECTIVITY')) throw cursor.expected('CONNECTIVITY', cursor.word());
    const connectivity = await find('CONNECTIVITY', size, cursor.word());
    const read = async (context: Context) => {
      const list = {
        offsets: count === 0 ? context.zeros(I32, 1) : await offsets.read(I32, count, context),
        connectivity: await connectivity.read(I32, size, context),
      };
      if (list.offsets[0] === 0 && list.offsets.at(-1) === size) return list;
      throw new ReadError(path, `the OFFSETS of ${keyword} do not run from 0 to ${size}`);
    };
    return { count: Math.max(0, count - 1), read };
  }

  if (count > size) throw cursor.error(`${size} numbers cannot hold ${count} ${keyword}`);
  const stream = await find(keyword, size, 'int');
  const read = async (context: Context) => {
    const offsets = context.allocate(I32, count + 1);
    const connectivity = unpack(await stream.read(I32, size, context), offsets);
    if (connectivity) return { offsets, connectivity };
    throw new ReadError(path, `the sizes of the ${count} ${keyword} do not add up to the ${size} numbers declared`);
  };
  return { count, read };
}
