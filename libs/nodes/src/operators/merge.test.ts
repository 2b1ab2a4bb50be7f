import { memoryDataset, Shape } from '@meshwire/mesh';
import { describe, expect, test } from 'vitest';
import { zonePick } from '../queries/zone-pick.js';
import { datasetOf, faultsOf, listedMesh } from '../testing/cuts.js';
import { ask, cube, cubeDomains, meshKinds, run } from '../testing/index.js';
import { areaOf, nodeCountOf, outward, volumeOf, worstError } from '../testing/measures.js';
import { merge } from './merge.js';
import { transform } from './transform.js';

const fields = { nodeVariables: { v: outward }, zoneVariables: { zv: outward } };

describe.each(meshKinds)('merge on a %s mesh', (kind) => {
  test('makes of several domains what one would be', async () => {
    const merged = await run(merge, cube({ kind, domains: 4, ...fields }));
    expect(merged.info.domainCount).toBe(1);
    expect(await nodeCountOf(merged)).toBe(await nodeCountOf(cube({ kind })));
    expect(await faultsOf(merged)).toEqual([]);
    expect(await volumeOf(merged)).toBeCloseTo(1, 12);
    expect(await areaOf(merged)).toBeCloseTo(6, 12);
    expect(await worstError(merged, 'v', outward)).toBe(0);
    expect(await worstError(merged, 'zv', outward)).toBeLessThan(1e-14);
  });

  test('keeps close nodes apart far from 0, 0, 0', async () => {
    const far = await run(transform, cube({ kind, side: 0.01, domains: 2 }), { translate: [1e6, 2e6, 0] });
    expect(await nodeCountOf(await run(merge, far))).toBe(await nodeCountOf(cube({ kind })));
  });
});

test('polyhedra join with zones of other shapes', async () => {
  const [[left], [, right]] = (['uniform', 'polyhedra'] as const).map((kind) => cubeDomains({ kind, domains: 2 }));
  expect(await areaOf(await run(merge, memoryDataset('mixed', [left, right])))).toBeCloseTo(6, 12);
});

test('only equal points become one', async () => {
  const points = [0, 0.01, 0].map((x) => listedMesh([[1e6 + x, 0, 0]], [[Shape.point, 0]]));
  expect(await nodeCountOf(await run(merge, datasetOf(points)))).toBe(2);
});

test("picks go by the file's zone and domain, through later operators too", async () => {
  const data = cube({ kind: 'tetrahedra', domains: 2, ...fields });
  const merged = await run(transform, await run(merge, data));
  const { index, values } = await ask(zonePick, data, { point: [0.9, 0.3, 0.6], variables: ['zv'] });
  expect(await ask(zonePick, merged, { point: [0.9, 0.3, 0.6] })).toMatchObject({
    index,
    domain: 0,
    originalDomain: 1,
  });
  expect(await ask(zonePick, merged, { index, domain: 1 })).toMatchObject({ values });
});
