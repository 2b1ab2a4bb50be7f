import { type ArrayType, type Context, defineJob, F32, F64, type Reals, type TypedArray } from '@meshwire/mesh';
import { CHUNK_BYTES, type Source, withBytes } from './source.js';

const VIEWS = {
  int8: Int8Array,
  uint8: Uint8Array,
  int16: Int16Array,
  uint16: Uint16Array,
  int32: Int32Array,
  uint32: Uint32Array,
  float32: Float32Array,
  float64: Float64Array,
} satisfies Record<string, ArrayType<TypedArray>>;

/** Bits are packed eight to a byte, the first in the highest place. */
export type NumberType = keyof typeof VIEWS | 'int64' | 'uint64' | 'bit';

export interface Encoding {
  type: NumberType;
  bigEndian: boolean;
}

export function bytesPerNumber(type: NumberType): number {
  if (type === 'bit') return 1 / 8;
  return type === 'int64' || type === 'uint64' ? 8 : VIEWS[type].BYTES_PER_ELEMENT;
}

export const bytesFor = (type: NumberType, count: number): number => Math.ceil(count * bytesPerNumber(type));

export const isInteger = (type: NumberType): boolean => type !== 'float32' && type !== 'float64';

/** The narrower of the two precisions that holds the type. */
export const realsFor = (type: NumberType): ArrayType<Reals> =>
  type === 'float32' || bytesPerNumber(type) <= 2 ? F32 : F64;

function swapBytes(bytes: Uint8Array, width: number): void {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (width === 2) buffer.swap16();
  else if (width === 4) buffer.swap32();
  else if (width === 8) buffer.swap64();
}

const MOST_INT32 = 2 ** 31 - 1;

/** What does not fit becomes the greatest int32, which is no valid index, and never wraps around to one that is. */
function narrowIntegers(halves: Int32Array, target: Int32Array): void {
  for (let i = 0; i < target.length; i++) {
    const low = halves[2 * i];
    target[i] = halves[2 * i + 1] === low >> 31 ? low : MOST_INT32;
  }
}

function widenIntegers(halves: Int32Array, isSigned: boolean, target: TypedArray): void {
  for (let i = 0; i < target.length; i++) {
    const high = halves[2 * i + 1];
    target[i] = (isSigned ? high : high >>> 0) * 2 ** 32 + (halves[2 * i] >>> 0);
  }
}

/** Fills `target` from `bytes`, which it may overwrite. */
export function decodeNumbers(bytes: Uint8Array, { type, bigEndian }: Encoding, target: TypedArray): void {
  if (type === 'bit') {
    for (let i = 0; i < target.length; i++) target[i] = (bytes[i >>> 3] >> (7 - (i & 7))) & 1;
    return;
  }
  const aligned = bytes.byteOffset % 8 === 0 ? bytes : new Uint8Array(bytes);
  if (bigEndian) swapBytes(aligned, bytesPerNumber(type));
  if (type !== 'int64' && type !== 'uint64') {
    const View: ArrayType<TypedArray> = VIEWS[type];
    return target.set(new View(aligned.buffer, aligned.byteOffset, target.length));
  }
  const halves = new Int32Array(aligned.buffer, aligned.byteOffset, 2 * target.length);
  if (target instanceof Int32Array) narrowIntegers(halves, target);
  else widenIntegers(halves, type === 'int64', target);
}

interface ReadArgs {
  source: Source;
  position: number;
  encoding: Encoding;
  target: TypedArray;
}

const readNumbers = defineJob('readNumbers', ({ source, position, encoding, target }: ReadArgs, { begin, end }) =>
  withBytes(source, (reader) => {
    const { type, bigEndian } = encoding;
    const width = bytesPerNumber(type);
    if (type in VIEWS && target instanceof VIEWS[type as keyof typeof VIEWS]) {
      const bytes = new Uint8Array(target.buffer, target.byteOffset + begin * width, (end - begin) * width);
      reader.readInto(bytes, position + begin * width);
      if (bigEndian) swapBytes(bytes, width);
      return;
    }
    const buffer = new Uint8Array(Math.min(CHUNK_BYTES, bytesFor(type, end - begin)));
    for (let first = begin; first < end; first += CHUNK_BYTES / width) {
      const numbers = target.subarray(first, Math.min(end, first + CHUNK_BYTES / width));
      const bytes = buffer.subarray(0, bytesFor(type, numbers.length));
      reader.readInto(bytes, position + first * width);
      decodeNumbers(bytes, encoding, numbers);
    }
  }),
);

const NUMBERS_PER_PART = 1 << 19;

/** Fills `target`, which is shared. Where the file has the target's type, the bytes go straight into it. */
export async function readBinary(
  source: Source,
  position: number,
  encoding: Encoding,
  target: TypedArray,
  context: Context,
): Promise<void> {
  await context.parallel(readNumbers, { source, position, encoding, target }, target.length, NUMBERS_PER_PART);
}
