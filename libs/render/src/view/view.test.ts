import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { ArrayCache } from '../array-cache.js';
import { HeldView } from './held-view.js';
import { SceneQueue } from './scene-queue.js';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const after = (ms, signal) =>
  new Promise((resolve, reject) => {
    setTimeout(resolve, ms);
    signal.addEventListener('abort', () => reject(signal.reason));
  });

describe('the queue of scenes', () => {
  const queueOf = (shown, timeFor) =>
    new SceneQueue((item, signal) => after(timeFor(item), signal).then(() => void shown.push(item)));

  test('shows some scenes of a stream, and the last', async () => {
    const shown = [];
    const queue = queueOf(shown, () => 450);
    const pushes = [];
    for (let item = 0; item < 10; item++) {
      pushes.push(queue.push(item));
      await vi.advanceTimersByTimeAsync(100);
    }
    await vi.runAllTimersAsync();
    await Promise.all(pushes);
    expect(shown).toEqual([0, 4, 9]);
  });

  test('gives up a slow scene for the one that the user has settled on', async () => {
    const shown = [];
    const queue = queueOf(shown, (item) => (item === 'slow' ? 60_000 : 10));
    const pushes = [queue.push('slow'), queue.push('quick')];
    await vi.advanceTimersByTimeAsync(1000);
    await Promise.all(pushes);
    expect(shown).toEqual(['quick']);
  });

  test('goes on after a scene that fails', async () => {
    const queue = new SceneQueue((item) => (item ? Promise.resolve() : Promise.reject(new Error('No arrays.'))));
    await expect(queue.push(false)).rejects.toThrow('No arrays.');
    await expect(queue.push(true)).resolves.toBeUndefined();
  });
});

describe('the view that a window holds', () => {
  const [a, b, c] = [1, 2, 3].map((scale) => ({ center: [0, 0], scale }));
  const moved = (held, view) => {
    held.current = view;
    held.report();
  };

  test('does not snap back for a stale scene or a late echo, and then follows an undo', () => {
    const held = new HeldView();
    moved(held, a);
    moved(held, b);
    for (const echo of [undefined, { scale: 1, center: [0, 0] }, b]) {
      held.receive(echo, false);
      expect(held.current).toBe(b);
    }
    held.receive(a, false);
    expect(held.current).toBe(a);
  });

  test('ignores a scene in mid-gesture', () => {
    const held = new HeldView();
    held.current = a;
    held.receive(c, true);
    expect(held.current).toBe(a);
  });
});

describe('the cache of arrays', () => {
  const never = new AbortController().signal;
  const fetcher = () => vi.fn((_, signal) => after(10, signal).then(() => ({ values: new Uint8Array(100) })));

  test('fetches a key once, and keeps to its budget', async () => {
    const fetchArrays = fetcher();
    const cache = new ArrayCache(fetchArrays, 250);
    const arrays = Promise.all([...'aabc'].map((key) => cache.get(key, never)));
    await vi.runAllTimersAsync();
    const [first] = await arrays;
    expect(await cache.get('a', never)).toBe(first);
    expect(fetchArrays).toHaveBeenCalledTimes(3);
    expect(cache.keptBytes).toBe(200);
  });

  test('cancels only the fetches that nobody wants any more', async () => {
    const fetchArrays = fetcher();
    const cache = new ArrayCache(fetchArrays, 1000);
    const older = new AbortController();
    const dropped = Promise.allSettled([cache.get('shared', older.signal), cache.get('own', older.signal)]);
    older.abort();
    const kept = cache.get('shared', never);
    await vi.runAllTimersAsync();
    expect((await dropped).map(({ status }) => status)).toEqual(['rejected', 'rejected']);
    expect((await kept).values).toHaveLength(100);
    expect(fetchArrays.mock.calls.map(([, signal]) => signal.aborted)).toEqual([false, true]);
  });
});
