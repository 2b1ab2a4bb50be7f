import type { Bytes } from './raster.js';

export const ascii = (text: string): Bytes => new TextEncoder().encode(text);

export function concat(pieces: readonly ArrayLike<number>[]): Bytes {
  const whole = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const piece of pieces) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}

/** Whole numbers of `size` bytes each, the lowest byte first. */
export const little = (size: number, ...values: number[]): number[] =>
  values.flatMap((value) => Array.from({ length: size }, (_, i) => (value >>> (8 * i)) & 255));

export const big = (size: number, ...values: number[]): number[] =>
  values.flatMap((value) => little(size, value).reverse());

/** As a zlib stream. It asks for a piece only when the last is used up. */
export async function* deflate(pieces: AsyncGenerator<Bytes> | IterableIterator<Bytes>): AsyncGenerator<Bytes> {
  const source = new ReadableStream<BufferSource>(
    {
      async pull(output) {
        const next = await pieces.next();
        if (next.done) output.close();
        else output.enqueue(next.value);
      },
    },
    { highWaterMark: 0 },
  );
  const reader = source.pipeThrough(new CompressionStream('deflate')).getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    await reader.cancel().catch(() => undefined);
    await pieces.return?.(undefined);
  }
}

/** Joins pieces until each, but for the last, has at least `least` bytes. */
export async function* gathered(pieces: AsyncIterable<Bytes>, least: number): AsyncGenerator<Bytes> {
  let [held, length]: [Bytes[], number] = [[], 0];
  for await (const piece of pieces) {
    held.push(piece);
    length += piece.length;
    if (length < least) continue;
    yield held.length === 1 ? piece : concat(held);
    [held, length] = [[], 0];
  }
  if (length > 0) yield concat(held);
}
