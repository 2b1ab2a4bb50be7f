import { memoryDataset, sharedArray, sharedCopy, U8, zoneCount } from '@meshwire/mesh';
import { expect, test } from 'vitest';
import { datasetOf, grid } from '../testing/cuts.js';
import { cube, cubeDomains, meshKinds, run } from '../testing/index.js';
import { areaOf, volumeOf, zoneCountOf } from '../testing/measures.js';
import { inverseGhostZone } from './inverse-ghost-zone.js';

test.each(meshKinds)('the ghosts of a %s mesh become a closed body', async (kind) => {
  const [{ mesh }] = cubeDomains({ kind });
  const ghosts = sharedArray(U8, zoneCount(mesh)).fill(2, 0, zoneCount(mesh) / 4);
  const data = memoryDataset(kind, [{ mesh: { ...mesh, ghosts }, variables: {} }]);
  expect(await areaOf(await run(inverseGhostZone, data))).toBeCloseTo(3, 12);
  expect(await volumeOf(await run(inverseGhostZone, data, { keepReal: true }))).toBeCloseTo(1, 12);
  expect(await zoneCountOf(await run(inverseGhostZone, cube({ kind })))).toBe(0);
});

test('domains that overlap do not hide the outer faces that both have', async () => {
  const data = datasetOf([
    { ...grid([3, 2, 2]), ghosts: sharedCopy(U8, [0, 1]) },
    { ...grid([3, 2, 2]), ghosts: sharedCopy(U8, [1, 0]) },
  ]);
  expect(await areaOf(await run(inverseGhostZone, data, { keepReal: true }))).toBe(20);
});
