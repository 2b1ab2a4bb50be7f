import { type Context, U8 } from '@meshwire/mesh';
import { CHUNK_BYTES, memorySource, type Source, withBytesAsync } from './source.js';

/** Decodes the text between pairs of positions. It may be wrapped in lines, and be several padded runs in a row. */
export function decodeBase64(
  source: Source,
  spans: readonly (readonly [number, number])[],
  label: string,
  context: Context,
): Promise<Source> {
  return withBytesAsync(source, async (reader) => {
    const characters = spans.reduce((sum, [begin, end]) => sum + end - begin, 0);
    const decoded = context.allocate(U8, Math.ceil(characters * 0.75) + 3);
    const buffer = Buffer.allocUnsafeSlow(Math.min(CHUNK_BYTES, characters));
    let length = 0;
    let pending = '';
    const emit = (text: string, position: number) => {
      const expected = Math.floor(text.length * 0.75);
      // Node passes over what is not base64, which shows as a shortfall.
      const got = Buffer.from(decoded.buffer, decoded.byteOffset + length, expected).write(text, 'base64');
      if (got !== expected || text.length % 4 === 1) throw reader.error(`${label} is not valid base64`, position);
      length += got;
    };
    for (const [begin, end] of spans) {
      for (let position = begin; position < end; position += CHUNK_BYTES) {
        const chunk = buffer.subarray(0, Math.min(CHUNK_BYTES, end - position));
        reader.readInto(chunk, position);
        let text = chunk.toString('latin1');
        if ([' ', '\n', '\r', '\t'].some((blank) => text.includes(blank))) text = text.replace(/\s+/g, '');
        const runs = (pending + text).split('=');
        const last = runs.pop() ?? '';
        for (const run of runs) emit(run, position);
        const whole = last.length - (last.length % 4);
        emit(last.slice(0, whole), position);
        pending = last.slice(whole);
        await context.checkpoint((position - begin) / (end - begin));
      }
    }
    emit(pending, spans.at(-1)?.[1] ?? 0);
    return memorySource(source.file, decoded.subarray(0, length));
  });
}
