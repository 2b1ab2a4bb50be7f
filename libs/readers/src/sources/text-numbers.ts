import { type Context, defineJob, type TypedArray } from '@meshwire/mesh';
import { quoted } from './errors.js';
import { parseNumber } from './parse-number.js';
import { type ByteReader, CHUNK_BYTES, type Source, SPACE, withBytes } from './source.js';

/** Where a run of words lies, in chunks that threads can parse apart. */
export interface WordRun {
  /** Chunk i lies from `positions[i]` up to `positions[i + 1]`, and `before[i]` words precede it. */
  positions: number[];
  before: number[];
  count: number;
  end: number;
}

const CHUNKS_PER_PART = 16;
const LEAST_CHUNK_BYTES = 1 << 12;
const USUAL_WORD_BYTES = 32;

/** Counts the starts of words, four bytes at a time. */
function countWords(quads: Int32Array, length: number): number {
  let count = 0;
  let carry = 0;
  for (let i = 0; i < length; i++) {
    // The top bit of each byte says that the byte is above a space.
    const filled = (((quads[i] & 0x7f7f7f7f) + 0x5f5f5f5f) | quads[i]) & 0x80808080;
    count += Math.imul((filled & ~((filled << 8) | carry)) >>> 7, 0x01010101) >>> 24;
    carry = filled >>> 24;
  }
  return count;
}

function endOfWords(bytes: Uint8Array, words: number): number {
  let i = 0;
  for (let word = 0; word < words; word++) {
    while (bytes[i] <= SPACE) i++;
    while (bytes[i] > SPACE) i++;
  }
  return i;
}

/** Finds up to `most` words between two positions, without parsing them. */
export async function scanWords(
  reader: ByteReader,
  [begin, end]: readonly [number, number],
  most: number,
  context: Context,
): Promise<WordRun> {
  const size = Math.min(CHUNK_BYTES, Math.max(LEAST_CHUNK_BYTES, most * USUAL_WORD_BYTES), end - begin);
  const quads = new Int32Array((size >> 2) + 2);
  const bytes = new Uint8Array(quads.buffer);
  const run: WordRun = { positions: [begin], before: [], count: 0, end: begin };
  while (run.count < most && run.end < end) {
    let length = Math.min(size, end - run.end);
    reader.readInto(bytes.subarray(0, length), run.end);
    if (run.end + length < end) while (length > 0 && bytes[length - 1] > SPACE) length--;
    if (length === 0) throw reader.error('expected numbers, but found other data', run.end);
    bytes.fill(SPACE, length, length + 4);
    const words = countWords(quads, (length + 3) >> 2);
    const wanted = most - run.count;
    run.before.push(run.count);
    run.count += Math.min(words, wanted);
    run.end += words < wanted ? length : endOfWords(bytes, wanted);
    run.positions.push(run.end);
    if (run.before.length % CHUNKS_PER_PART === 0) await context.checkpoint(run.end / reader.source.length);
  }
  return run;
}

/** The powers of ten that a float64 holds exactly. */
const POWERS = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const [PLUS, MINUS, POINT, ZERO, LOWER_D, LOWER_E, LOWER_CASE] = [43, 45, 46, 48, 100, 101, 32];

/** Parses the words before `length`, where a space must be. Gives -1, or where the first word that does not fit begins. */
function parseChunk(bytes: Buffer, length: number, target: TypedArray, first: number): number {
  const isWhole = !(target instanceof Float32Array || target instanceof Float64Array);
  // Up to 2^53 the digits and the power are both exact, so one operation rounds correctly. A float32 needs less.
  const mostExact = target instanceof Float32Array ? 1e25 : Number.MAX_SAFE_INTEGER;
  for (let i = 0, out = first; i < length; i++) {
    let byte = bytes[i];
    if (byte <= SPACE) continue;
    const start = i;
    const isNegative = byte === MINUS;
    if (isNegative || byte === PLUS) byte = bytes[++i];
    let value = 0;
    let power = 0;
    let digits = 0;
    for (; (byte - ZERO) >>> 0 < 10; byte = bytes[++i], digits++) value = value * 10 + (byte - ZERO);
    if (byte === POINT) {
      for (byte = bytes[++i]; (byte - ZERO) >>> 0 < 10; byte = bytes[++i], power--) value = value * 10 + (byte - ZERO);
      digits -= power;
    }
    if ((byte | LOWER_CASE) === LOWER_E || (byte | LOWER_CASE) === LOWER_D) {
      byte = bytes[++i];
      const sign = byte === MINUS ? -1 : 1;
      if (byte === MINUS || byte === PLUS) byte = bytes[++i];
      if ((byte - ZERO) >>> 0 >= 10) digits = 0;
      let exponent = 0;
      for (; (byte - ZERO) >>> 0 < 10; byte = bytes[++i]) exponent = exponent * 10 + (byte - ZERO);
      power += sign * exponent;
    }
    if (byte <= SPACE && digits > 0 && value <= mostExact && power >= -22 && power <= 22) {
      if (power < 0) value /= POWERS[-power];
      else if (power > 0) value *= POWERS[power];
      if (isNegative) value = -value;
    } else {
      while (bytes[i] > SPACE) i++;
      const parsed = parseNumber(bytes.toString('latin1', start, i));
      if (parsed === undefined) return start;
      value = parsed;
    }
    target[out] = value;
    if (isWhole && target[out] !== value) return start;
    out++;
  }
  return -1;
}

function wordError(reader: ByteReader, position: number, label: string) {
  const [word] = reader.text(position, Math.min(reader.source.length, position + 64)).split(/[ \t\r\n<]/);
  let cause = parseNumber(word) === undefined ? 'is not a number' : 'is not a whole number within range';
  if (/\d,/.test(word)) cause += '. Numbers need a decimal point, and blanks between them';
  return reader.error(`${quoted(word)} in ${label} ${cause}`, position);
}

interface ParseArgs {
  source: Source;
  run: WordRun;
  target: TypedArray;
  label: string;
}

const parseWords = defineJob('parseWords', ({ source, run, target, label }: ParseArgs, { begin, end }) =>
  withBytes(source, (reader) => {
    const { positions, before } = run;
    const bytes = Buffer.allocUnsafeSlow(Math.min(CHUNK_BYTES, positions[end] - positions[begin]) + 1);
    for (let chunk = begin; chunk < end; chunk++) {
      const length = positions[chunk + 1] - positions[chunk];
      reader.readInto(bytes.subarray(0, length), positions[chunk]);
      bytes[length] = SPACE;
      const fault = parseChunk(bytes, length, target, before[chunk]);
      if (fault >= 0) throw wordError(reader, positions[chunk] + fault, label);
    }
  }),
);

/** Parses a run into `target`, which is shared and has its length. `label` names the array in errors. */
export async function readText(
  source: Source,
  run: WordRun,
  target: TypedArray,
  label: string,
  context: Context,
): Promise<void> {
  await context.parallel(parseWords, { source, run, target, label }, run.before.length, CHUNKS_PER_PART);
}

/** The first word of a run that is no number. It tells where an array that is shorter than declared really ends. */
export function firstNonNumber(reader: ByteReader, { positions, before }: WordRun) {
  const values = new Float64Array(CHUNK_BYTES);
  const bytes = Buffer.allocUnsafeSlow(CHUNK_BYTES + 1);
  for (let chunk = 0; chunk < before.length; chunk++) {
    const length = positions[chunk + 1] - positions[chunk];
    reader.readInto(bytes.subarray(0, length), positions[chunk]);
    bytes[length] = SPACE;
    const fault = parseChunk(bytes, length, values, 0);
    if (fault < 0) continue;
    const index = before[chunk] + (bytes.toString('latin1', 0, fault).match(/[!-~]+/g)?.length ?? 0);
    const word = bytes.toString('latin1', fault, fault + endOfWords(bytes.subarray(fault), 1));
    return { word, index, position: positions[chunk] + fault };
  }
  return undefined;
}
