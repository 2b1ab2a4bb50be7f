import { F32, memoryDataset, sharedCopy } from '@meshwire/mesh';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { area } from '../queries/area.js';
import { minMax } from '../queries/min-max.js';
import { numZones } from '../queries/num-zones.js';
import { variableSum } from '../queries/variable-sum.js';
import { volume } from '../queries/volume.js';
import { ask, cube, cubeDomains, evaluate, meshKinds, run } from '../testing/index.js';
import { threshold } from './threshold.js';

const value = async (...question: Parameters<typeof ask>) => (await ask(...question)).value as number;

describe.each(meshKinds)('threshold on a %s mesh', (kind) => {
  test('and its complement fill the whole, in one domain as in several', async () => {
    const property = fc.asyncProperty(
      fc.constantFrom(1e-9, 1, 1e9),
      fc.integer({ min: 20, max: 50 }),
      async (side, tenths) => {
        const nodeVariables = { ramp: (x: number, y: number, z: number) => (x + 2 * y + 3 * z) / side };
        const [whole, parts] = [1, 4].map((domains) => cube({ kind, side, domains, nodeVariables }));
        // Both bounds are inclusive, so the parts are disjoint only if no node lies on the level.
        const level = tenths / 10 + 0.001;
        const below = await run(threshold, whole, { max: level, keep: 'all' });
        const above = await run(threshold, parts, { min: level });
        expect(await value(volume, below)).toBeGreaterThan(0);
        expect(((await value(volume, below)) + (await value(volume, above))) / side ** 3).toBeCloseTo(1, 12);
        const aboveInOne = await run(threshold, whole, { min: level });
        expect((await value(area, above)) / (await value(area, aboveInOne))).toBeCloseTo(1, 12);
      },
    );
    await fc.assert(property, { seed: 2, numRuns: 5 });
  });
});

const bricks = () =>
  cube({ kind: 'uniform', nodeVariables: { x: (x) => x }, zoneVariables: { sum: (x, y, z) => x + y + z } });

test('a bound typed as a float32 value is shown includes that value', async () => {
  const [{ mesh }] = cubeDomains({ kind: 'uniform', zonesPerAxis: 2 });
  const values = sharedCopy(F32, [0, 0.1, 0.2, 0.3, 0.7, 0.8, NaN, 1]);
  const data = memoryDataset('tenths', [{ mesh, variables: { v: { centering: 'zone', components: 1, values } } }]);
  const count = async (params: Record<string, number>) => value(numZones, await run(threshold, data, params));
  expect(await count({ min: 0.1, max: 0.3 })).toBe(3);
  expect(await count({ min: 0.7, max: 0.7 })).toBe(1);
  expect(await count({ min: 1e-300 })).toBe(6);
});

test('the variable and limits come from the data', async () => {
  const { resolved } = await evaluate(threshold, { inputs: { data: bricks() } });
  expect(resolved).toEqual({ variable: 'x', min: 0, max: 1 });
});

test("what is kept has the file's own numbers", async () => {
  const kept = await run(threshold, bricks(), { variable: 'sum', min: 2 });
  expect(await ask(minMax, kept, { variable: 'sum' })).toMatchObject({ maxAt: { index: 63 } });
});

test('points have the variables of both centrings', async () => {
  const nodes = await run(threshold, bricks(), { variable: 'x', min: 1, output: 'points' });
  expect([await value(numZones, nodes), await value(variableSum, nodes, { variable: 'sum' })]).toEqual([
    25,
    25 * 1.875,
  ]);
  const centers = await run(threshold, bricks(), { variable: 'sum', min: 2.6, output: 'points' });
  expect([await value(numZones, centers), await value(variableSum, centers, { variable: 'x' })]).toEqual([1, 0.875]);
});

test('a domain whose stored range cannot matter is not read', async () => {
  const data = cube({ kind: 'uniform', domains: 2, zoneVariables: { x: (x) => x } });
  const guarded: typeof data = {
    ...data,
    storedExtents: (index) => ({ ranges: new Map([['x', [index / 2, index / 2 + 0.5]]]) }),
    domain: (index, context) => (index === 0 ? Promise.reject(new Error('read')) : data.domain(index, context)),
  };
  expect(await value(volume, await run(threshold, guarded, { min: 0.6 }))).toBe(0.5);
});
