import { expect, test } from 'vitest';
import { numberRefusal, parseNumber, roundToStep, stepFor } from './numbers.js';

test('only plain decimal numbers are taken', () => {
  expect([' 1.5 ', '-.5', '1e-9', '−2'].map(parseNumber)).toEqual([1.5, -0.5, 1e-9, -2]);
  for (const text of ['', '0x10', '1,5', '1e999', 'Infinity'])
    expect(numberRefusal(parseNumber(text), {})).toBeDefined();
});

test.each([-12, -9, 0, 9])('a drag gives round numbers at a scale of 1e%d', (exponent) => {
  const scale = Number(`1e${exponent}`);
  expect(roundToStep(0.351234 * scale, stepFor(0, 2 * scale))).toBe(Number(`0.35e${exponent}`));
});
