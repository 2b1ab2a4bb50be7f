import { expect, test } from 'vitest';
import { valueAt } from './interpolate.js';
import { NAMED_EASINGS } from './track.js';

const between = (from, to, easing?) => [
  { frame: 10, value: from, easing },
  { frame: 20, value: to },
];

test('numbers blend at any depth, and other values step', () => {
  const track = between({ origin: [0, 0, -8], keep: 'some' }, { origin: [1, 0, 8], keep: 'all' });
  expect(valueAt(track, 15)).toEqual({ origin: [0.5, 0, 0], keep: 'some' });
  expect(valueAt(between([1], [1, 2]), 15)).toEqual([1]);
});

test('a track holds its ends, whatever the order of its keys', () => {
  const track = between(1, 3).reverse();
  expect([0, 10, 20, 99].map((frame) => valueAt(track, frame))).toEqual([1, 1, 3, 3]);
  expect(valueAt([], 3)).toBeUndefined();
});

test.each(NAMED_EASINGS)('%s passes through the keys and never turns back', (easing) => {
  const values = Array.from({ length: 11 }, (_, i) => valueAt(between(0, 1, easing), 10 + i));
  expect([values[0], values[10]]).toEqual([0, 1]);
  expect(values).toEqual(values.toSorted((a, b) => a - b));
});

test('easing in starts slowly, and Bézier handles on the diagonal are linear', () => {
  expect(valueAt(between(0, 1, 'easeIn'), 15)).toBeCloseTo(0.3154, 4);
  expect(valueAt(between(0, 1, [0.2, 0.2, 0.6, 0.6]), 13)).toBeCloseTo(0.3, 12);
});

test('a smooth spline follows a parabola between evenly spaced keys', () => {
  const track = [0, 10, 20, 30].map((frame) => ({ frame, value: frame ** 2, easing: 'smooth' }));
  expect(valueAt(track, 14)).toBeCloseTo(196, 10);
});
