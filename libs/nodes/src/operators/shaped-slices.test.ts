import type { Dataset } from '@meshwire/mesh';
import { describe, expect, test } from 'vitest';
import { datasetOf, faultsOf, grid, piecesOf, sizeOf, unmatchedEdges, valuesOf } from '../testing/cuts.js';
import { cube, evaluate, meshKinds, run } from '../testing/index.js';
import { cone } from './cone.js';
import { isovolume } from './isovolume.js';
import { slice } from './slice.js';
import { sphereSlice } from './sphere-slice.js';
import { threeSlice } from './three-slice.js';

const areaOf = async (data: Dataset) => sizeOf(await piecesOf(data));

describe.each(meshKinds)('on a %s mesh', (kind) => {
  describe.each([1e-9, 1, 1e9])('of side %d', (side) => {
    const data = cube({ kind, side, zonesPerAxis: 6, domains: 2, nodeVariables: { f: (x) => x / side } });
    const at = (...place: number[]) => place.map((value) => value * side);
    const shareOf = async (operator, params, area: number) =>
      (await areaOf(await run(operator, data, params))) / side ** 2 / area;

    test('three slices have the area of three faces, and carry values', async () => {
      expect(await shareOf(threeSlice, {}, 3)).toBeCloseTo(1, 11);
      expect(await shareOf(threeSlice, { origin: at(0.3, 2, 0.41) }, 2)).toBeCloseTo(1, 11);
      const half = await run(isovolume, await run(threeSlice, data, { origin: at(0.3, 0.2, 0.41) }), { max: 0.4 });
      expect((await areaOf(half)) / side ** 2).toBeCloseTo(1.8, 11);
    });

    test('a sphere and a cone have about their areas', async () => {
      expect(await shareOf(sphereSlice, { center: [0, 0, 0], radius: 0.9 * side }, 0.405 * Math.PI)).toBeCloseTo(1, 1);
      const params = { origin: at(0, 0, -1), angle: 25, length: 1.7 * side };
      const ring = (Math.PI / 4) * Math.tan((25 * Math.PI) / 180) ** 2 * (1.7 ** 2 - 1);
      expect(await shareOf(cone, params, ring / Math.sin((25 * Math.PI) / 180))).toBeCloseTo(1, 1);
      expect(await shareOf(cone, { ...params, projection: 'flat' }, ring)).toBeCloseTo(1, 1);
    });
  });
});

test('a sphere slice is closed across domains', async () => {
  const pieces = await piecesOf(await run(sphereSlice, cube({ kind: 'tetrahedra', domains: 2 })));
  expect(pieces.length).toBeGreaterThan(50);
  expect(unmatchedEdges(pieces)).toEqual([]);
});

test.each([12, 11])('a cone in %d zones unrolls to a band, with vectors by radius and angle', async (zonesPerAxis) => {
  const swirl = (x: number, y: number) => [0.5 - y, x - 0.5, 7];
  const data = cube({ kind: 'uniform', zonesPerAxis, nodeVariables: { swirl } });
  const band = await run(cone, data, { origin: [0.5, 0.5, -1], angle: 13, projection: 'cylindrical' });
  const pieces = await piecesOf(band);
  const angles = pieces.map(({ corners }) => corners.map(([, angle]) => angle));
  expect([Math.min(...angles.flat()), Math.max(...angles.flat())]).toEqual([-Math.PI, Math.PI]);
  expect(Math.max(...angles.map((own) => Math.max(...own) - Math.min(...own)))).toBeLessThan(0.6);
  expect(sizeOf(pieces) / (2 * Math.PI * Math.tan((13 * Math.PI) / 180))).toBeCloseTo(1, 1);
  expect(await faultsOf(band)).toEqual([]);
  (await valuesOf(band, 'swirl')).forEach((value, i) => {
    if (i % 3 === 1) expect(value).toBeGreaterThan(0.2);
    else expect(value).toBeCloseTo(i % 3 === 0 ? 0 : 7, 12);
  });
});

test('with no parameters each shows something, in 2D too, and empty data flows on', async () => {
  for (const layers of [1, 6]) {
    const data = datasetOf([grid([20, 10, layers], [100, -3, 0])]);
    const empty = await run(isovolume, data, { min: 1 });
    for (const operator of [cone, sphereSlice, threeSlice]) {
      expect(await areaOf(await run(operator, data))).toBeGreaterThan(5);
      expect(await piecesOf(await run(operator, empty))).toEqual([]);
    }
    expect(await piecesOf(await run(cone, data, { origin: [0, 0, 9], projection: 'cylindrical' }))).toEqual([]);
  }
});

test('bad parameters are named', async () => {
  const data = cube({ kind: 'uniform' });
  await expect(run(cone, data, { angle: 0 })).rejects.toThrow('angle');
  await expect(run(cone, data, { direction: [0, 0, 0] })).rejects.toThrow('direction');
  await expect(run(cone, data, { length: -1 })).rejects.toThrow('length');
  await expect(run(cone, data, { projection: 'flat', up: [0, 0, 2] })).rejects.toThrow('"up"');
  await expect(run(sphereSlice, data, { radius: -1 })).rejects.toThrow('radius');
});

describe("a slice's plane", () => {
  const data = datasetOf([grid([3, 3, 3], [1, 1, 1]), grid([3, 3, 3], [3, 1, 1])]);
  const outcome = (params) => evaluate(slice, { inputs: { data }, params });

  test.each([
    [{ axis: 'x', intercept: 1.5 }, 'x = 1.5'],
    [{ normal: [0, -2, 0], intercept: -1.5 }, 'y = 1.5'],
    [{ axis: 'x', percent: 25, flip: true }, 'x = 2'],
    [{ axis: 'x', zone: 1, domain: 1 }, 'x = 4.5'],
    [{ axis: 'y', node: 6 }, 'y = 3'],
    [{ placeBy: 'percent', origin: [0, 0, 0] }, 'z = 2'],
  ])('can be placed by %j', async (params, caption) => {
    expect((await outcome(params)).caption).toBe(caption);
    expect(await areaOf(await run(slice, data, params))).toBe(caption.startsWith('x') ? 4 : 8);
  });

  test('shows its other side when flipped', async () => {
    const labelsOf = async (flip) => (await run(slice, data, { axis: 'z', project: true, flip })).info.axisLabels;
    expect(await labelsOf(false)).toEqual(['x', 'y']);
    expect(await labelsOf(true)).toEqual(['−x', 'y']);
  });

  test('refuses a number that the data lacks, and two placings at once', async () => {
    await expect(outcome({ zone: 8 })).rejects.toThrow('"zone" cannot be 8');
    await expect(outcome({ node: 0, domain: 2 })).rejects.toThrow('"domain" cannot be 2');
    await expect(outcome({ percent: 5, intercept: 1 })).rejects.toThrow('"intercept" and "percent"');
  });
});
