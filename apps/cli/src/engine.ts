import { Worker } from 'node:worker_threads';
import { catalogueOf } from '@meshwire/dataflow';
import { LocalEngine } from '@meshwire/engine';
import { definitions } from '@meshwire/nodes';

const THREAD_ENTRY = new URL('../../engine/dist/thread.js', import.meta.url);

export const catalogue = catalogueOf(definitions.map(({ description }) => description));

/** Runs `work` with an engine in this process, which may read any file that the user can. */
export async function withEngine<T>(
  threads: number | undefined,
  work: (engine: LocalEngine) => Promise<T>,
): Promise<T> {
  const engine = new LocalEngine(definitions, { threads, startWorker: () => new Worker(THREAD_ENTRY) });
  try {
    return await work(engine);
  } finally {
    await engine.close();
  }
}
