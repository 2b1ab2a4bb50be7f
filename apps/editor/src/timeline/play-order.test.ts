import { expect, test } from 'vitest';
import { framesAfter } from './play-order.js';

test.each([
  ['loop', 1, [2, 0, 1, 2, 0]],
  ['loop', -1, [0, 2, 1, 0, 2]],
  ['once', 1, [2]],
  ['once', -1, [0]],
  ['swing', 1, [2, 1, 0, 1, 2]],
])('%s in direction %d, from the middle of three frames', (repeat, direction, frames) => {
  expect(framesAfter({ frame: 1, direction }, 5, 3, repeat)).toEqual(frames);
});
