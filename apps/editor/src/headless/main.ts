import {
  decodeBundle,
  decodeRenderJob,
  IMAGE_FORMATS,
  messageOf,
  RENDER_ROUTES,
  type RenderJob,
} from '@meshwire/dataflow';
import { createStage } from '@meshwire/render';
import type { Scene } from '@meshwire/scene';

const JPEG_QUALITY = 0.95;

const stage = createStage({
  // A movie never goes back to an earlier frame, and what the latest shows is held anyway.
  budgetBytes: 4 * 2 ** 20,
  async fetchArrays(key, signal) {
    const response = await fetch(RENDER_ROUTES.bundle + encodeURIComponent(key), { signal });
    if (!response.ok) throw new Error(await response.text());
    return decodeBundle(await response.arrayBuffer());
  },
});

async function imageOf(job: RenderJob): Promise<Blob> {
  if ('streams' in job) return (await import('./movie/streams.js')).encodeMovieFrame(stage, job);
  const { width, height } = job;
  const type = IMAGE_FORMATS[job.format].mediaType;
  const canvas = await stage.drawPicture({ ...job, scenes: job.scenes as Scene[] });
  const image = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve, type, JPEG_QUALITY));
  if (!image) throw new Error(`The browser could not encode a picture of ${width}x${height} pixels.`);
  return image;
}

async function answer(job: RenderJob): Promise<void> {
  try {
    await fetch(RENDER_ROUTES.image + job.id, { method: 'POST', body: await imageOf(job) });
  } catch (error) {
    await fetch(RENDER_ROUTES.failure + job.id, { method: 'POST', body: messageOf(error) });
  }
}

new EventSource(RENDER_ROUTES.jobs).addEventListener('message', ({ data }: MessageEvent<string>) => {
  void answer(decodeRenderJob(data));
});
