import { curveDataset, keyOf } from '@meshwire/mesh';
import { expect, test } from 'vitest';
import { ask, cube, evaluate, testNodeContext } from '../testing/index.js';
import { areaBetweenCurves } from './area-between-curves.js';
import { curveValues } from './curve-values.js';
import { integrate } from './integrate.js';
import { kurtosis } from './kurtosis.js';
import { l2NormBetweenCurves } from './l2-norm-between-curves.js';
import { l2Norm } from './l2-norm.js';
import { skewness } from './skewness.js';

const curve = (x: number[], y: number[]) => curveDataset(keyOf(x, y), 'y', x, y);
const near = (value: number) => ({ value: expect.closeTo(value, 9) as number });

test.each([0, 1e6])('a triangle that starts at %d has the moments of a triangular distribution', async (start) => {
  const x = [start, start + 1, start + 4];
  for (const data of [curve(x, [0, 3, 0]), curve(x.toReversed(), [0, 3, 0])]) {
    expect(await ask(integrate, data)).toEqual(near(6));
    expect(await ask(l2Norm, data)).toEqual(near(Math.sqrt(12)));
    expect(await ask(skewness, data)).toEqual(near((Math.SQRT2 * 2 * 5 * 7) / (5 * 13 ** 1.5)));
    expect(await ask(kurtosis, data)).toEqual(near(2.4));
  }
});

test('without normalizing, the area counts', async () => {
  expect(await ask(kurtosis, curve([-1, 0, 1], [0, 2, 0]), { normalize: false })).toEqual(near(1.2));
});

test('two curves are compared where both are, and a step keeps both its sides', async () => {
  const inputs = { data: curve([0, 2, 2, 9], [1, 1, 3, 3]), other: curve([1, 3, 4], [0, 0, 0]) };
  expect((await evaluate(areaBetweenCurves, { inputs })).result).toEqual(near(7));
  expect((await evaluate(l2NormBetweenCurves, { inputs })).result).toEqual(near(Math.sqrt(19)));
  const context = testNodeContext();
  await evaluate(areaBetweenCurves, { inputs, context });
  const apart = await evaluate(areaBetweenCurves, { inputs: { ...inputs, other: curve([10, 11], [0, 0]) }, context });
  expect([apart.result, context.warnings]).toEqual([{ value: 0 }, ['The curves have no range of x in common.']]);
});

test('a curve lists its points, an empty one has no area, and a mesh is refused', async () => {
  expect(await ask(curveValues, curve([3, 1], [5, 6]))).toEqual({ x: [3, 1], y: [5, 6] });
  expect(await ask(integrate, curve([], []))).toEqual({ value: 0 });
  await expect(ask(integrate, cube({ kind: 'uniform' }))).rejects.toThrow('"data" needs a curve');
});
