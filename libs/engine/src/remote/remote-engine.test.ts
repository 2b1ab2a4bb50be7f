import { EventEmitter, once } from 'node:events';
import { expect, test, vi } from 'vitest';
import { EngineGoneError } from './protocol.js';
import { RemoteEngine } from './remote-engine.js';
import { serveEngine } from './serve-engine.js';

function remote(engine) {
  const link = new EventEmitter();
  const closed = once(link, 'close').then(() => 'the link broke');
  const end = (here, there) => ({
    send: async (message) => void setImmediate((copy) => link.emit(there, copy), structuredClone(message)),
    onMessage: (listener) => link.on(here, listener),
    closed,
    close: () => link.emit('close'),
  });
  void serveEngine(engine, end('engine', 'caller'));
  return { engine: new RemoteEngine(end('caller', 'engine')), link };
}

const request = { plan: { nodes: {}, clock: { state: 0 }, directory: '/' }, target: 'a' };

test('an evaluation arrives after its progress, with special numbers and typed arrays intact', async () => {
  const evaluation = { result: { value: NaN, x: Float64Array.of(-Infinity, -0) }, warnings: [], timings: {} };
  const { engine } = remote({
    async evaluate(_, { onProgress }) {
      onProgress({ node: 'a', fraction: 0.5 });
      return evaluation;
    },
  });
  const onProgress = vi.fn();
  expect(await engine.evaluate(request, { onProgress })).toEqual(evaluation);
  expect(onProgress.mock.calls).toEqual([[{ node: 'a', fraction: 0.5 }]]);
});

test('a cancellation and a broken link each reject the call and stop the work', async () => {
  const signals = [];
  const { engine, link } = remote({ evaluate: (_, { signal }) => new Promise(() => signals.push(signal)) });
  const controller = new AbortController();
  const cancelled = engine.evaluate(request, { signal: controller.signal });
  const orphaned = engine.evaluate(request);
  await expect.poll(() => signals.length).toBe(2);

  controller.abort();
  await expect(cancelled).rejects.toMatchObject({ name: 'AbortError' });
  await expect.poll(() => signals.map(({ aborted }) => aborted)).toEqual([true, false]);

  link.emit('close');
  await expect(orphaned).rejects.toThrow(EngineGoneError);
  await expect(engine.statistics()).rejects.toThrow('the link broke');
  expect(signals[1].aborted).toBe(true);
});

test('an answer that cannot be sent is an error of its own call', async () => {
  const { engine } = remote({
    evaluate: async () => ({ result: { f() {} } }),
    statistics: async () => ({ threads: 1 }),
  });
  await expect(engine.evaluate(request)).rejects.toThrow(/cloned/);
  expect(await engine.statistics()).toEqual({ threads: 1, processId: process.pid });
});

const large = new Uint8Array(Uint32Array.from({ length: 3_000_001 }, (_, index) => index).buffer);
const withBundle = { bundle: async (key) => (key === 'large' ? large : undefined), statistics: async () => ({}) };

test('a large bundle arrives whole, and a later call overtakes it', async () => {
  const { engine } = remote(withBundle);
  const bundle = engine.bundle('large');
  expect(await Promise.race([bundle.then(() => 'bundle'), engine.statistics().then(() => 'call')])).toBe('call');
  expect(Buffer.compare(await bundle, large)).toBe(0);
  expect(await engine.bundle('unknown')).toBeUndefined();
});

test('a cancelled bundle is not sent to its end', async () => {
  const { engine, link } = remote(withBundle);
  const controller = new AbortController();
  let received = 0;
  link.on('caller', ({ id, bytes }) => {
    if (id === 0) received += bytes.length;
    controller.abort();
  });
  await expect(engine.bundle('large', controller.signal)).rejects.toThrow('Cancelled');
  await engine.bundle('large');
  expect(received).toBeLessThan(large.length / 2);
});
