import { constants, inflateSync } from 'node:zlib';
import { type Context, defineJob, type TypedArray, U8 } from '@meshwire/mesh';
import { bytesPerNumber, decodeNumbers, type Encoding, readBinary } from './binary-numbers.js';
import { ReadError } from './errors.js';
import { inflateLz4 } from './lz4.js';
import { memorySource, type Source, withBytes } from './source.js';

export type Codec = 'zlib' | 'lz4' | 'xz';

/** No data shrinks by more, so a header that says so is wrong, and nothing need be allocated to find out. */
export const GREATEST_RATIO: Record<Codec, number> = { zlib: 1040, lz4: 260, xz: 8000 };

/** An array that was cut into blocks of one size, but for the last, and compressed block by block. */
export interface CompressedBlocks {
  source: Source;
  codec: Codec;
  /** Block i lies from `positions[i]` up to `positions[i + 1]`. */
  positions: Float64Array;
  blockBytes: number;
  totalBytes: number;
  /** Names the array in errors. */
  label: string;
}

interface InflateArgs {
  blocks: CompressedBlocks;
  encoding: Encoding;
  target: TypedArray;
}

const BYTES_PER_PART = 1 << 20;

const sizeOf = ({ blockBytes, totalBytes }: CompressedBlocks, block: number) =>
  Math.min(blockBytes, totalBytes - block * blockBytes);

function damaged({ source, label, codec }: CompressedBlocks, block: number, cause: unknown): ReadError {
  const detail = cause instanceof Error ? cause.message : String(cause);
  return new ReadError(source.file.path, `its ${codec} data is damaged (${detail})`, `block ${block} of ${label}`);
}

function store({ blocks, encoding, target }: InflateArgs, block: number, bytes: Uint8Array): void {
  const size = sizeOf(blocks, block);
  if (bytes.length !== size) throw new Error(`it holds ${bytes.length} bytes, not ${size}`);
  const width = bytesPerNumber(encoding.type);
  const first = (block * blocks.blockBytes) / width;
  decodeNumbers(bytes, encoding, target.subarray(first, first + size / width));
}

function inflateZlib(input: Uint8Array, size: number): Uint8Array {
  // With a byte to spare, the output is one buffer that is never copied.
  return inflateSync(input, { chunkSize: Math.max(constants.Z_MIN_CHUNK, size + 1), maxOutputLength: size || 1 });
}

const inflateBlocks = defineJob('inflateBlocks', (args: InflateArgs, { begin, end }) => {
  const { source, positions, codec } = args.blocks;
  const start = positions[begin];
  const input = withBytes(source, (reader) => reader.bytes(start, positions[end] - start));
  const inflate = codec === 'zlib' ? inflateZlib : inflateLz4;
  for (let block = begin; block < end; block++) {
    const compressed = input.subarray(positions[block] - start, positions[block + 1] - start);
    try {
      store(args, block, inflate(compressed, sizeOf(args.blocks, block)));
    } catch (cause) {
      throw damaged(args.blocks, block, cause);
    }
  }
});

async function inflateXz(input: Uint8Array, size: number): Promise<Uint8Array> {
  const { XzReadableStream } = (await import('xz-decompress')).default;
  const stream = new XzReadableStream(new Blob([input]).stream());
  const output = new Uint8Array(size);
  let length = 0;
  for await (const chunk of stream as AsyncIterable<Uint8Array>) {
    if (length + chunk.length > size) throw new Error(`it holds more than ${size} bytes`);
    output.set(chunk, length);
    length += chunk.length;
  }
  return output.subarray(0, length);
}

/** The decoder is asynchronous, which a job cannot be. */
async function inflateXzBlocks(args: InflateArgs, context: Context): Promise<void> {
  const { source, positions } = args.blocks;
  for (let block = 0; block < positions.length - 1; block++) {
    const input = withBytes(source, (reader) =>
      reader.bytes(positions[block], positions[block + 1] - positions[block]),
    );
    try {
      store(args, block, await inflateXz(input, sizeOf(args.blocks, block)));
    } catch (cause) {
      throw damaged(args.blocks, block, cause);
    }
    await context.checkpoint(block / positions.length);
  }
}

/** Fills `target`, which is shared and has room for just the numbers that the blocks hold. */
export async function readCompressed(
  blocks: CompressedBlocks,
  encoding: Encoding,
  target: TypedArray,
  context: Context,
): Promise<void> {
  const count = blocks.positions.length - 1;
  if (count > 1 && blocks.blockBytes % bytesPerNumber(encoding.type) !== 0) {
    // Numbers straddle the blocks.
    const bytes = context.allocate(U8, blocks.totalBytes);
    await readCompressed(blocks, { type: 'uint8', bigEndian: false }, bytes, context);
    return readBinary(memorySource(blocks.source.file, bytes), 0, encoding, target, context);
  }
  const args = { blocks, encoding, target };
  if (blocks.codec === 'xz') return inflateXzBlocks(args, context);
  await context.parallel(inflateBlocks, args, count, Math.ceil(BYTES_PER_PART / Math.max(1, blocks.blockBytes)));
}
