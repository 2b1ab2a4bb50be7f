import { expect, test } from 'vitest';
import { cube, evaluate } from '../testing/index.js';
import { arithmetic } from './arithmetic.js';
import { textValue, vectorValue } from './constants.js';
import { currentTime } from './current-time.js';

const resultOf = async (definition, params) => (await evaluate(definition, { params })).result;

test.each([
  ['subtract', 2, 5, -3],
  ['divide', 1, 4, 0.25],
  ['power', 2, 10, 1024],
  ['modulo', -30, 360, 330],
  ['mean', 1.5e308, 1.5e308, 1.5e308],
  ['negate', 0, 9, 0],
  ['sine', 90, 9, 1],
])('%s of %d and %d is %d', async (operation, a, b, value) => {
  expect(await resultOf(arithmetic, { operation, a, b })).toEqual({ value });
});

test('a sum that has no answer is an error that shows it', async () => {
  await expect(resultOf(arithmetic, { operation: 'divide', a: 3, b: 0 })).rejects.toThrow('3 ÷ 0 is not a finite');
});

test('a vector gives its parts, and a text takes in a number', async () => {
  expect(await resultOf(vectorValue, { value: [3, 0, 4] })).toEqual({ value: [3, 0, 4], x: 3, y: 0, z: 4, length: 5 });
  expect(await resultOf(textValue, { value: 'Peak {} K', number: 301.256 })).toEqual({ value: 'Peak 301.3 K' });
  expect(await resultOf(textValue, { value: '{}' })).toEqual({ value: '{}' });
});

test("the current time is the clock's, or that of the data wired in", async () => {
  expect((await evaluate(currentTime, { clock: { state: 7 } })).result).toEqual({ state: 7 });
  const plain = cube({ kind: 'rectilinear', zonesPerAxis: 1 });
  const data = { ...plain, info: { ...plain.info, state: 1, states: [{}, { cycle: 20, time: 0 }] } };
  const { result } = await evaluate(currentTime, { inputs: { data }, clock: { state: 7 } });
  expect(result).toEqual({ state: 1, cycle: 20, time: 0 });
});
