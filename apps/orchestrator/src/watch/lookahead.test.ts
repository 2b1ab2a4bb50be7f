import { catalogueOf, compile } from '@meshwire/dataflow';
import { LocalEngine } from '@meshwire/engine';
import { expect, test, vi } from 'vitest';
import { Lookahead } from './lookahead.js';

/** A window whose scene names one array for each value of `size`. */
const window = {
  description: { type: 'window', title: 'Window', category: 'window', inputs: [], outputs: [], params: {} },
  deferredInputs: [],
  evaluate({ params: { size }, context }) {
    const key = context.publish({
      key: `size ${size}`,
      compute: (task) => ({ a: task.allocate(Uint8Array, 1 << 20) }),
    });
    return { result: { key } };
  },
};
const keys = [0, 9].map((frame) => ({ frame, value: frame }));
const document = { nodes: { main: { type: 'window' } }, timeline: { frames: 12, tracks: { 'main.size': keys } } };
const catalogue = catalogueOf([window.description]);
const windowsAt = (frame) => [{ plan: compile(document, catalogue, { directory: '/', frame }).plan, target: 'main' }];
const all = Array.from({ length: 12 }, (_, frame) => frame);

test('frames count as cached from when they are computed until the engine lets them go, and asking computes nothing', async () => {
  const engine = new LocalEngine([window], { budgetBytes: 4.5 * 2 ** 20 });
  const lookahead = new Lookahead(engine, windowsAt);
  expect(await lookahead.cachedAmong(all)).toEqual([]);
  expect((await engine.statistics()).tasksRun).toBe(0);

  await lookahead.prefetch([2, 9]);
  expect(await lookahead.cachedAmong(all)).toEqual([2, 9, 10, 11]);
  await lookahead.prefetch([3, 4, 5, 6, 7]);
  const cached = await lookahead.cachedAmong(all);
  expect(cached).toContain(7);
  expect(cached).not.toContain(2);
});

test('a frame that is no longer wanted is cancelled', async () => {
  const signals = [];
  const evaluate = (_, { signal }) =>
    new Promise((_, reject) => signals.push(signal) && signal.addEventListener('abort', reject));
  const lookahead = new Lookahead({ evaluate }, windowsAt);
  void lookahead.prefetch([1, 2]);
  await vi.waitFor(() => expect(signals).toHaveLength(1));
  void lookahead.prefetch([1, 2, 3]);
  expect(signals[0].aborted).toBe(false);
  await lookahead.prefetch([]);
  expect(signals.map(({ aborted }) => aborted)).toEqual([true]);
});
