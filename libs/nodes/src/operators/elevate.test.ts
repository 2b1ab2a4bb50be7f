import { expect, test } from 'vitest';
import { spatialExtents } from '../queries/spatial-extents.js';
import { datasetOf, grid } from '../testing/cuts.js';
import { ask, cube, meshKinds, run } from '../testing/index.js';
import { areaOf, worstError } from '../testing/measures.js';
import { elevate } from './elevate.js';
import { slice } from './slice.js';

test.each(meshKinds)('a flat slice of a %s mesh rises to its values', async (kind) => {
  const data = cube({ kind, domains: 2, nodeVariables: { h: (x, y) => 2 * x + 2 * y } });
  const ramp = await run(elevate, await run(slice, data, { origin: [0, 0, 0.3], project: true }));
  expect(await areaOf(ramp)).toBeCloseTo(3, 12);
  expect(await worstError(ramp, 'h', (_x, _y, z) => z)).toBe(0);
});

test.each([
  ['a ramp', (x: number) => 100 + x, 4],
  ['a constant', () => 7, 0],
])('scaled to the extents of all domains, %s starts at 0', async (_, field, top) => {
  const data = datasetOf([grid([3, 2, 1]), grid([3, 2, 1], [2, 0, 0])], field);
  expect(await ask(spatialExtents, await run(elevate, data, { scaleToExtents: true }))).toEqual({
    min: [0, 0, 0],
    max: [4, 1, top],
  });
});

test('3D data is refused', async () => {
  await expect(run(elevate, datasetOf([grid([2, 2, 2])]))).rejects.toThrow('Only 2D data');
});
