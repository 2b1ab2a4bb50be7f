import { type Context, F64, type TypedArray } from '@meshwire/mesh';
import { decodeBase64 } from '../sources/base64.js';
import { bytesFor, bytesPerNumber, decodeNumbers, type NumberType, readBinary } from '../sources/binary-numbers.js';
import { GREATEST_RATIO, readCompressed } from '../sources/compressed-blocks.js';
import { quoted } from '../sources/errors.js';
import { type Source, withBytes, withBytesAsync } from '../sources/source.js';
import { readText, scanWords, type WordRun } from '../sources/text-numbers.js';
import { attribute, type XmlElement } from '../sources/xml.js';
import { CODECS, countIn, faultIn, type VtkDocument } from './document.js';

/** An array whose size has been checked against the file's, so that room for it can be allocated. */
export interface Payload {
  count: number;
  fill: (target: TypedArray) => Promise<void>;
}

export interface ArrayPlace {
  document: VtkDocument;
  element: XmlElement;
  type: NumberType;
  label: string;
}

async function textPayload({ document: { source }, element, label }: ArrayPlace, context: Context): Promise<Payload> {
  const runs: WordRun[] = [];
  await withBytesAsync(source, async (reader) => {
    for (const span of element.spans) runs.push(await scanWords(reader, span, Infinity, context));
  });
  return {
    count: runs.reduce((sum, { count }) => sum + count, 0),
    async fill(target) {
      let first = 0;
      for (const run of runs) await readText(source, run, target.subarray(first, (first += run.count)), label, context);
    },
  };
}

/** The bytes that begin with the array's header. */
async function bytesOf(place: ArrayPlace, isAppended: boolean, context: Context): Promise<[Source, number, number]> {
  const { document, element, label } = place;
  const { source, appended } = document;
  let { spans } = element;
  if (isAppended) {
    const offset = countIn(document, element, 'offset');
    if (!appended || offset === undefined || appended.begin + offset > appended.end) {
      throw faultIn(document, element, `${label} is not within the appended data`);
    }
    if (!appended.isBase64) return [source, appended.begin + offset, appended.end];
    const next = appended.nextOffsets.get(offset) ?? Infinity;
    spans = [[appended.begin + offset, Math.min(appended.end, appended.begin + next)]];
  }
  const decoded = await decodeBase64(source, spans, label, context);
  return [decoded, 0, decoded.length];
}

async function binaryPayload(place: ArrayPlace, isAppended: boolean, context: Context): Promise<Payload> {
  const { document, element, type, label } = place;
  const { bigEndian, headerBytes, compressor } = document;
  const encoding = { type, bigEndian };
  const fault = (cause: string) => faultIn(document, element, `${label} ${cause}`);
  const [source, begin, end] = await bytesOf(place, isAppended, context);
  let position = begin;
  const need = (bytes: number) => {
    if (bytes > end - position) throw fault(`is cut short: it needs ${bytes} bytes, and ${end - position} are left`);
  };
  const header = (count: number) => {
    need(count * headerBytes);
    const numbers = context.allocate(F64, count);
    const bytes = withBytes(source, (reader) => reader.bytes(position, count * headerBytes));
    decodeNumbers(bytes, { type: headerBytes === 8 ? 'uint64' : 'uint32', bigEndian }, numbers);
    position += bytes.length;
    return numbers;
  };
  const countFor = (bytes: number) => {
    const count = Math.floor(bytes / bytesPerNumber(type));
    if (bytesFor(type, count) !== bytes) throw fault(`has ${bytes} bytes, which is no whole number of ${type} values`);
    return count;
  };

  if (begin === end) return { count: 0, fill: () => Promise.resolve() };
  if (!compressor) {
    const [bytes] = header(1);
    need(bytes);
    return { count: countFor(bytes), fill: (target) => readBinary(source, position, encoding, target, context) };
  }

  const codec = CODECS.get(compressor);
  if (!codec) throw fault(`needs the unknown compressor ${quoted(compressor)}`);
  const [blockCount, blockBytes, lastBytes] = header(3);
  const sizes = header(blockCount);
  const positions = context.allocate(F64, blockCount + 1);
  positions[0] = position;
  sizes.forEach((size, block) => (positions[block + 1] = positions[block] + size));
  const compressedBytes = positions[blockCount] - position;
  need(compressedBytes);
  const totalBytes = blockCount && (blockCount - 1) * blockBytes + (lastBytes || blockBytes);
  if (lastBytes > blockBytes || totalBytes > compressedBytes * GREATEST_RATIO[codec]) {
    throw fault(`has a damaged header: ${compressedBytes} compressed bytes cannot hold the blocks that it declares`);
  }
  const blocks = { source, codec, positions, blockBytes, totalBytes, label };
  return { count: countFor(totalBytes), fill: (target) => readCompressed(blocks, encoding, target, context) };
}

export function payloadOf(place: ArrayPlace, context: Context): Promise<Payload> {
  const format = attribute(place.element, 'format')?.toLowerCase() ?? 'ascii';
  if (format === 'ascii') return textPayload(place, context);
  if (format === 'binary' || format === 'appended') return binaryPayload(place, format === 'appended', context);
  throw faultIn(place.document, place.element, `${place.label} has the unknown format ${quoted(format)}`);
}
