import { encodeBundle, type MovieFrameRequest } from '@meshwire/dataflow';
import type { Stage } from '@meshwire/render';
import type { Scene } from '@meshwire/scene';
import type { Encoder, Pixels, Write } from './encoder.js';
import { gifEncoder } from './gif.js';
import { videoEncoder } from './video.js';

const encoders = new Map<number, Encoder>();
/** An encoder works in the background, so its bytes go out with whichever answer is next. */
const writes: [name: string, bytes: Uint8Array][] = [];

async function pixelsOf(stage: Stage, request: MovieFrameRequest): Promise<Pixels> {
  const { width, height } = request;
  let data: Pixels['data'] | undefined;
  let filled = 0;
  for await (const band of stage.drawBands({ ...request, scenes: request.scenes as Scene[] }, 'top')) {
    if (band.height === height) data = band.data;
    else (data ??= new Uint8ClampedArray(4 * width * height)).set(band.data, filled);
    filled += band.data.length;
  }
  return { data: data!, width, height };
}

/** Draws a frame once, adds it to each stream, and gives the bytes that are ready for their files. */
export async function encodeMovieFrame(stage: Stage, request: MovieFrameRequest): Promise<Blob> {
  const { index, streams } = request;
  const frame = await pixelsOf(stage, request);
  for (const stream of streams) {
    const { id, format } = stream;
    const write: Write = (position, bytes) => writes.push([`${writes.length} ${id} ${position}`, bytes]);
    if (index === 0)
      encoders.set(id, format === 'gif' ? gifEncoder(stream, write) : await videoEncoder(format, stream, frame, write));
    const encoder = encoders.get(id)!;
    await encoder.add(frame);
    if (index < stream.frames - 1) continue;
    await encoder.finish();
    encoders.delete(id);
  }
  return new Blob([encodeBundle(Object.fromEntries(writes.splice(0)))]);
}
