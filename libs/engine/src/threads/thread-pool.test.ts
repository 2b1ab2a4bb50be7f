import { EventEmitter } from 'node:events';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { defineJob } from '@meshwire/mesh';
import { expect, test } from 'vitest';
import { takePart } from './parts.js';
import { serveJobs } from './serve-jobs.js';
import { ThreadPool } from './thread-pool.js';

const spans = defineJob('spans', ({ failAt }, { index, begin, end }) => {
  if (index === failAt) throw new Error('A bad part.');
  return [begin, end];
});

/** A worker on this thread, which gets each message a turn later. */
function fakeWorker(serve = serveJobs) {
  const [inside, outside] = [new EventEmitter(), new EventEmitter()];
  serve(
    Object.assign(inside, { postMessage: (report) => setImmediate(() => outside.emit('message', report)) }),
    outside,
  );
  return Object.assign(outside, {
    postMessage: (order) => setImmediate(() => inside.emit('message', structuredClone(order))),
  });
}

test('results come in order, whichever thread ran each part', async () => {
  let partsHere = 0;
  const results = await new ThreadPool(2, fakeWorker).run(spans, {}, 10, 3, () => nextTurn(void partsHere++));
  expect(results).toEqual([
    [0, 3],
    [3, 6],
    [6, 9],
    [9, 10],
  ]);
  expect(partsHere).toBe(1);
});

test("a worker's error is the job's", async () => {
  await expect(new ThreadPool(2, fakeWorker).run(spans, { failAt: 2 }, 10, 1, () => nextTurn())).rejects.toThrow(
    'A bad part.',
  );
});

test('a cancelled job waits for the part that a worker is in, and hands out no more', async () => {
  let order, port;
  const holdOnePart = (inside) =>
    (port = inside).on('message', (message) => {
      order = message;
      takePart(order.counter, 10);
    });
  let hasEnded = false;
  const job = new ThreadPool(2, () => fakeWorker(holdOnePart))
    .run(spans, {}, 10, 1, () => nextTurn().then(() => Promise.reject(new Error('Cancelled.'))))
    .finally(() => (hasEnded = true));
  for (let turn = 0; turn < 5; turn++) await nextTurn();
  expect([hasEnded, takePart(order.counter, 10)]).toEqual([false, undefined]);
  port.postMessage({ id: order.id, taken: 1, results: [] });
  await expect(job).rejects.toThrow('Cancelled.');
});

test('a worker that dies fails its job, and is replaced for the next', async () => {
  const die = (inside, outside) =>
    inside.on('message', ({ counter }) => {
      takePart(counter, 10);
      outside.emit('error', new Error('out of memory'));
    });
  const kinds = [die, serveJobs];
  const pool = new ThreadPool(2, () => fakeWorker(kinds.shift()));
  await expect(pool.run(spans, {}, 10, 1, () => nextTurn())).rejects.toThrow(/worker thread failed: out of memory/);
  expect(await pool.run(spans, {}, 10, 1, () => nextTurn())).toHaveLength(10);
  expect(kinds).toEqual([]);
});
