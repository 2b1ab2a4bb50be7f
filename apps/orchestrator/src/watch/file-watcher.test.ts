import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { POLL_MILLISECONDS, watchFiles } from './file-watcher.js';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

test('a file counts as changed once it has stopped changing, or is gone', async () => {
  let size = 1;
  const file = vi.fn(async () => (size > 0 ? { size, modified: 5 } : Promise.reject(new Error('gone'))));
  const stamp = { kind: 'file', path: '/a.vtk', digest: '1 5' };
  const verdicts = [];
  const watching = watchFiles({ file }, () => [stamp, { ...stamp }]).subscribe((test) => verdicts.push(test(stamp)));
  for (size of [1, 1, 2, 3, 3, 1, 0, 0]) await vi.advanceTimersByTimeAsync(POLL_MILLISECONDS);
  expect(verdicts).toEqual([false, false, false, false, true, false, false, true]);

  watching.unsubscribe();
  await vi.advanceTimersByTimeAsync(5 * POLL_MILLISECONDS);
  expect(file).toHaveBeenCalledTimes(8);
});
