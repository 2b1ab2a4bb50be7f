import { expect, test } from 'vitest';
import { SharedClock, Stopwatch } from './stopwatch.js';

test('scopes that overlap share the time, and one that waits is charged none', async () => {
  let now = 0;
  const clock = new SharedClock(() => now);
  const [first, second] = [new Stopwatch(clock), new Stopwatch(clock)];
  first.start();
  now = 10;
  second.start();
  now = 30;
  const waiting = first.excluding(Promise.resolve());
  now = 100;
  await waiting;
  expect([first.stop(), second.stop()]).toEqual([20, 80]);
});
