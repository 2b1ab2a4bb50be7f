import { Shape } from '@meshwire/mesh';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { datasetOf, grid, listedMesh } from '../testing/cuts.js';
import { ask, cube, meshKinds } from '../testing/index.js';
import { compactness } from './compactness.js';
import { momentOfInertia } from './moment-of-inertia.js';
import { revolvedSurfaceArea } from './revolved-surface-area.js';
import { revolvedVolume } from './revolved-volume.js';
import { sphericalCompactness } from './spherical-compactness.js';

const value = async (...question: Parameters<typeof ask>) => (await ask(...question)).value as number;

test.each(meshKinds)('a %s cube has the inertia and the roundness of a cube', async (kind) => {
  const data = cube({ kind, zonesPerAxis: 10, domains: 2, zoneVariables: { three: () => 3 } });
  const tensor = (await ask(momentOfInertia, data, { variable: 'three' })).value as number[];
  tensor.forEach((entry, i) => expect(entry).toBeCloseTo(i % 4 === 0 ? 2 : -0.75, 1.9));
  expect(await value(sphericalCompactness, data)).toBeCloseTo(0.842, 1);
});

test.each([1, 1e6, -3])('a rectangle from y = %d, in two domains, sweeps a ring', async (y) => {
  const data = datasetOf([grid([3, 3, 1], [0, y, 0]), grid([2, 3, 1], [2, y, 0])]);
  const radius = Math.abs(y + 1);
  expect((await value(revolvedVolume, data)) / (2 * Math.PI * radius)).toBeCloseTo(6, 12);
  expect((await value(revolvedSurfaceArea, data)) / (2 * Math.PI * radius)).toBeCloseTo(10, 12);
});

test('what lies across the axis sweeps on both sides', async () => {
  const data = datasetOf([grid([2, 2, 1], [0, -1, 0], [1, 3, 1])]);
  expect(await value(revolvedVolume, data)).toBeCloseTo(5 * Math.PI, 12);
  expect(await value(revolvedSurfaceArea, data)).toBeCloseTo(16 * Math.PI, 12);
});

test('a curved edge is followed', async () => {
  // The area under y = 1 − x², whose third corner is on the axis.
  // prettier-ignore
  const points = [[1, 0, 0], [-1, 0, 0], [0, 0, 0], [0, 1, 0], [-0.5, 0, 0], [0.5, 0, 0]];
  const data = datasetOf([listedMesh(points, [[Shape.quadraticTriangle, 0, 1, 2, 3, 4, 5]])]);
  expect(await value(revolvedVolume, data)).toBeCloseTo((16 * Math.PI) / 15, 12);
});

test('a square on the axis is as round as the cylinder that it sweeps', async () => {
  const data = datasetOf([grid([201, 101, 1], [5, 0, 0], [0.01, 0.01, 1])]);
  const r = Math.cbrt(1.5);
  const inside = (4 / 3) * r ** 3 - (4 / 3) * (r * r - 1) ** 1.5 - (2 / 3) * (r - 1) ** 2 * (2 * r + 1);
  expect(await value(sphericalCompactness, data)).toBeCloseTo(inside / 2, 2);
});

test('compactness measures to the nearest node of the outline, and not to the axis or a seam', async () => {
  const size = fc.integer({ min: 1, max: 20 });
  const property = fc.asyncProperty(size, size, size, async (left, right, height) => {
    const data = datasetOf([grid([left + 1, height + 1, 1]), grid([right + 1, height + 1, 1], [left, 0, 0])], () => 2);
    const width = left + right;
    let depths = 0;
    for (let x = 0.5; x < width; x++) {
      for (let y = 0.5; y < height; y++) depths += Math.hypot(Math.min(x, width - x, height - y), 0.5);
    }
    const result = await ask(compactness, data, { variable: 'f' });
    expect(result.boundaryAreaOverArea).toBeCloseTo(depths / (width * height), 10);
    expect(result.mass).toBeCloseTo(2 * Math.PI * height ** 2 * width, 7);
  });
  await fc.assert(property, { seed: 5, numRuns: 15 });
});

test.each([revolvedVolume, revolvedSurfaceArea, compactness])(
  '3D data cannot be turned, but none can',
  async (query) => {
    await expect(ask(query, cube({ kind: 'uniform' }))).rejects.toThrow('needs 2D data');
    expect(new Set(Object.values(await ask(query, datasetOf([listedMesh([], [])]))))).toEqual(new Set([0]));
  },
);
