import { F64, memoryDataset, sharedCopy } from '@meshwire/mesh';
import { expect, test } from 'vitest';
import { grid } from '../testing/cuts.js';
import { cube, meshKinds, run, testContext } from '../testing/index.js';
import { outward, volumeOf, worstError } from '../testing/measures.js';
import { displace } from './displace.js';

test.each(meshKinds)('a %s mesh that is displaced by its own positions grows', async (kind) => {
  const grown = await run(displace, cube({ kind, domains: 2, nodeVariables: { v: outward } }), { factor: 2 });
  expect(await volumeOf(grown)).toBeCloseTo(27, 11);
  expect(await worstError(grown, 'v', (x, y, z) => [x / 3, y / 3, z / 3])).toBeLessThan(1e-14);
});

test('zones at a node with no displacement are left out', async () => {
  const data = cube({ kind: 'uniform', nodeVariables: { v: (x) => [x === 0 ? NaN : 1, 0, 0] } });
  expect(await volumeOf(await run(displace, data))).toBeCloseTo(0.75, 12);
});

test.each([
  [0, 2],
  [1, 3],
])('2D data displaced by a zone vector whose z is %d is %dD', async (z, dimension) => {
  const v = { centering: 'zone', components: 3, values: sharedCopy(F64, [1, 1, z]) } as const;
  const moved = await run(displace, memoryDataset('quad', [{ mesh: grid([2, 2, 1]), variables: { v } }]));
  expect(await testContext().get(moved.spatialDimension)).toBe(dimension);
  expect(await worstError(moved, 'v', (x, y, height) => [x - 0.5, y - 0.5, height])).toBe(0);
});
