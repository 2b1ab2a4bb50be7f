import { type Dataset, memoryDataset, sharedCopy, U8 } from '@meshwire/mesh';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { datasetOf, grid, listedMesh, positionsOf, valuesOf } from '../testing/cuts.js';
import { cube, cubeDomains, evaluate, meshKinds, run, testContext } from '../testing/index.js';
import { resample } from './resample.js';

async function samplesOf(data: Dataset) {
  const context = testContext();
  return positionsOf(await context.get((await data.domain(0, context)).mesh));
}

test.each(meshKinds)('a linear field on a %s cube comes out exactly, and the fill around it', async (kind) => {
  const corner = (min: number, max: number) =>
    fc.array(fc.integer({ min, max }), { minLength: 3, maxLength: 3 }).map((parts) => parts.map((part) => part / 8));
  const counts = fc.array(fc.integer({ min: 1, max: 7 }), { minLength: 3, maxLength: 3 });
  const sides = fc.constantFrom(1e-9, 1, 1e9);
  const property = fc.asyncProperty(
    corner(-1, 2),
    corner(5, 9),
    counts,
    sides,
    fc.constantFrom(1, 2),
    async (...drawn) => {
      const [low, high, samples, side, domains] = drawn;
      const v = (x: number, y: number, z: number) => [x / side, (y + z) / side, 1 - z / side];
      const [min, max] = [low, high].map((parts) => parts.map((part) => part * side));
      const output = await run(resample, cube({ kind, side, domains, nodeVariables: { v } }), {
        min,
        max,
        samples,
        fill: -7,
      });
      const expected = (await samplesOf(output)).flatMap((at) =>
        at.every((part) => Math.abs(part / side - 0.5) < 0.500001) ? v(...at) : [-7, -7, -7],
      );
      expect(expected).toHaveLength(3 * samples[0] * samples[1] * samples[2]);
      expect(await valuesOf(output, 'v')).toEqual(expected.map((value) => expect.closeTo(value, 9) as number));
    },
  );
  await fc.assert(property, { seed: 6, numRuns: 12 });
});

test.each(meshKinds)('a zone variable of a %s cube comes out on nodes, and ghosts give nothing', async (kind) => {
  const [{ mesh, variables }] = cubeDomains({ kind, zoneVariables: { layer: (x) => 1 + Math.floor(4 * x) } });
  const ghosts = sharedCopy(
    U8,
    variables.layer.values.map((layer) => +(layer === 3)),
  );
  const data = memoryDataset(kind, [{ mesh: { ...mesh, ghosts }, variables }]);
  const output = await run(resample, data, { samples: [7, 1, 1], min: [0.1, 0.3, 0.4], max: [0.9, 0.3, 0.4] });
  expect(output.info.variables[0].centering).toBe('node');
  expect(await valuesOf(output, 'layer')).toEqual([1, 1, 2, 2, 0, 4, 4]);
});

test('a variable settles which of two overlapping domains has a sample', async () => {
  const domain = (origin: number, values: number[]) => ({
    mesh: grid([3, 2, 1], [origin, 0, 0]),
    variables: { height: { centering: 'zone' as const, components: 1, values: Float64Array.from(values) } },
  });
  const data = memoryDataset('overlap', [domain(0, [1, 8]), domain(0, [5, 4])]);
  const heights = async (ties: string) =>
    valuesOf(await run(resample, data, { samples: [2, 1], min: [0.5, 0, 0], max: [1.5, 1, 0], ties }), 'height');
  expect([await heights('first'), await heights('largest'), await heights('smallest')].flat()).toEqual([
    1, 8, 5, 8, 1, 4,
  ]);
});

test('the defaults suit the data, and bad parameters are named', async () => {
  const flat = datasetOf([grid([5, 3, 1])]);
  expect((await evaluate(resample, { inputs: { data: flat } })).resolved).toMatchObject({
    samples: [201, 101],
    max: [4, 2, 0],
  });
  const solid = cube({ kind: 'uniform' });
  await expect(run(resample, solid, { samples: [4, 4] })).rejects.toThrow('"samples" needs a number for each axis');
  await expect(run(resample, solid, { samples: [1e4, 1e4, 1e4] })).rejects.toThrow(/too large.*"samples"/);
  await expect(run(resample, solid, { min: [2, 0, 0] })).rejects.toThrow('"min" (2, 0, 0) is above "max"');
  expect(await valuesOf(await run(resample, datasetOf([listedMesh([], [])])), 'f')).toEqual([]);
});
