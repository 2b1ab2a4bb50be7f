import { memoryDataset, sharedCopy, U8 } from '@meshwire/mesh';
import { describe, expect, test } from 'vitest';
import { datasetOf, grid, piecesOf } from '../testing/cuts.js';
import { cube, cubeDomains, run } from '../testing/index.js';
import { areaOf, meshesOf, outward, volumeOf, worstError, zoneCountOf } from '../testing/measures.js';
import { indexSelect } from './index-select.js';

describe.each(['uniform', 'rectilinear', 'curvilinear'] as const)('index select on a %s mesh', (kind) => {
  const data = cube({ kind, nodeVariables: { v: outward }, zoneVariables: { zv: outward } });

  test('keeps a brick of the same kind', async () => {
    const brick = await run(indexSelect, data, { min: [1, 0, 2], max: [2, -1, 99] });
    expect((await meshesOf(brick))[0]).toMatchObject({ kind, dims: [3, 5, 3] });
    expect(await worstError(brick, 'zv', outward)).toBe(0);
  });

  test('keeps the full extent with a stride', async () => {
    const coarse = await run(indexSelect, data, { stride: [3, 2, 9] });
    expect(await volumeOf(coarse)).toBeCloseTo(1, 12);
    expect(await worstError(coarse, 'v', outward)).toBe(0);
    expect((await piecesOf(coarse)).map(({ source }) => source)).toEqual([0, 3, 8, 11]);
  });
});

test('one domain or one group can be chosen', async () => {
  const subsets = [{ name: 'groups', kind: 'group' as const, members: ['a', 'b'], ofDomains: [1, 0, 1, 1] }];
  const data = memoryDataset('grouped', cubeDomains({ kind: 'uniform', domains: 4 }), { subsets });
  expect(await zoneCountOf(await run(indexSelect, data, { domain: 2, max: [0, 1, 1] }))).toBe(4);
  expect(await zoneCountOf(await run(indexSelect, data, { group: 1 }))).toBe(48);
});

test('a face that was against a ghost shows once the other domain is gone', async () => {
  const data = datasetOf([
    { ...grid([3, 2, 2]), ghosts: sharedCopy(U8, [0, 1]) },
    { ...grid([3, 2, 2]), ghosts: sharedCopy(U8, [1, 0]) },
  ]);
  expect(await areaOf(await run(indexSelect, data, { domain: 1 }))).toBe(6);
  expect(await areaOf(await run(indexSelect, data))).toBe(10);
});

test.each([
  [{ min: [4, 0, 0] }, /"min" cannot be 4/],
  [{ min: [2, 0, 0], max: [1, 1, 1] }, /"min" \(2\) is above "max"/],
  [{ stride: [0, 1, 1] }, /stride/],
  [{ domain: 1 }, /"domain"/],
  [{ group: 0 }, /"group"/],
])('%j is refused', async (params, message) => {
  await expect(async () => run(indexSelect, cube({ kind: 'uniform' }), params)).rejects.toThrow(message);
});

test('an unstructured mesh is refused', async () => {
  await expect(run(indexSelect, cube({ kind: 'wedges' }))).rejects.toThrow('structured');
});
