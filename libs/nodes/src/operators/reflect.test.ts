import { describe, expect, test } from 'vitest';
import { spatialExtents } from '../queries/spatial-extents.js';
import { zonePick } from '../queries/zone-pick.js';
import { datasetOf, grid } from '../testing/cuts.js';
import { ask, cube, meshKinds, run } from '../testing/index.js';
import { areaOf, leastSignedSize, outerProduct, outward, volumeOf, worstError } from '../testing/measures.js';
import { reflect } from './reflect.js';

describe.each(meshKinds)('reflect on a %s mesh', (kind) => {
  test.each([1, 2])('makes a cube twice as wide from %d domains, with no face on a mirror', async (domains) => {
    const fields = { nodeVariables: { v: outward, t: outerProduct }, zoneVariables: { zv: outward } };
    const all = await run(reflect, cube({ kind, side: 0.3, zonesPerAxis: 2, domains, ...fields }), {
      axes: ['x', 'y', 'z'],
    });
    expect(await volumeOf(all)).toBeCloseTo(0.6 ** 3, 12);
    expect(await areaOf(all)).toBeCloseTo(6 * 0.6 ** 2, 12);
    expect(await leastSignedSize(all)).toBeGreaterThan(0);
    expect(await worstError(all, 'v', outward)).toBeLessThan(1e-14);
    expect(await worstError(all, 'zv', outward)).toBeLessThan(1e-14);
    expect(await worstError(all, 't', outerProduct)).toBeLessThan(1e-14);
  });
});

test.each([
  [{}, [-1, 0, 0], [1, 1, 1]],
  [{ octants: ['-x-y+z'] }, [-1, -1, 0], [0, 0, 1]],
  [{ octants: ['-x+y+z', '+x+y+z'], dataOctant: '-x+y+z' }, [0, 0, 0], [2, 1, 1]],
  [{ axes: ['x', 'y'], atY: 3 }, [-1, 0, 0], [1, 6, 1]],
])('%j reaches from %j to %j', async (params, min, max) => {
  expect(await ask(spatialExtents, await run(reflect, cube({ kind: 'hexahedra' }), params))).toEqual({ min, max });
});

test('mirrored 2D zones still run counter-clockwise', async () => {
  expect(await leastSignedSize(await run(reflect, datasetOf([grid([3, 3, 1])]), { axes: ['x', 'y'] }))).toBe(1);
});

test("a pick in an image gives the file's zone and domain", async () => {
  const data = cube({ kind: 'uniform', domains: 2 });
  const original = await ask(zonePick, data, { point: [0.9, 0.3, 0.6] });
  const image = await ask(zonePick, await run(reflect, data), { point: [-0.9, 0.3, 0.6] });
  expect(image).toMatchObject({ index: original.index, incident: original.incident, domain: 3, originalDomain: 1 });
});
