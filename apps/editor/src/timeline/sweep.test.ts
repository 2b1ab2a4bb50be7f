import { expect, test } from 'vitest';
import { sweepValues } from './sweep.js';

const data = { bounds: { min: [0, 0, 0], max: [100, 200, 100] }, states: [{}, {}, {}] };
const sweep = (schema, around, name = 'size') => sweepValues(name, schema, { data, ...around });

test('a point crosses the data the way that its node faces, or else along the longest side', () => {
  const point = { widget: 'point' };
  expect(sweep(point, { value: [7, 8, 9], facing: [0, 0, -2] })).toEqual([
    [7, 8, 99],
    [7, 8, 1],
  ]);
  expect(sweep(point, { value: undefined })).toEqual([
    [50, 2, 50],
    [50, 198, 50],
  ]);
});

test('levels, states and limited numbers go through their range, and what has none is not swept', () => {
  expect(sweep({ type: 'array', items: { widget: 'level' } }, { range: [0, 100] })).toEqual([[1], [99]]);
  expect(sweep({ widget: 'state' }, {})).toEqual([0, 2]);
  expect(sweep({ type: 'number', minimum: 0, maximum: 1 }, { value: 1 })).toEqual([0, 1]);
  expect(sweep({ type: 'number' }, { value: 0 }, 'angle')).toEqual([0, 360]);
  expect(sweep({ type: 'string' }, { value: 'heat' })).toBeUndefined();
});
