import { decodeBundle, decodeRenderJob, messageOf, RENDER_ROUTES, type RenderJob } from '@meshwire/dataflow';
import { createStage } from '@meshwire/render';
import { imagePieces } from '../images/image-file.js';

const stage = createStage({
  // A movie never goes back to an earlier frame, and what the latest shows is held anyway.
  budgetBytes: 4 * 2 ** 20,
  async fetchArrays(key, signal) {
    const response = await fetch(RENDER_ROUTES.bundle + encodeURIComponent(key), { signal });
    if (!response.ok) throw new Error(await response.text());
    return decodeBundle(await response.arrayBuffer());
  },
});

/** Sends all of the answer but its last piece, and gives that. */
async function imageOf(job: RenderJob): Promise<Blob> {
  if ('streams' in job) return (await import('./movie/streams.js')).encodeMovieFrame(stage, job);
  let last: BufferSource | undefined;
  for await (const piece of imagePieces(stage, job)) {
    const response = last && (await fetch(RENDER_ROUTES.piece + job.id, { method: 'POST', body: last }));
    if (response && !response.ok) throw new Error(await response.text());
    last = piece;
  }
  return new Blob(last && [last]);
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
