import { F64, memoryDataset, Shape, sharedCopy } from '@meshwire/mesh';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { watertight } from '../queries/watertight.js';
import { datasetOf, faultsOf, grid, listedMesh, positionsOf } from '../testing/cuts.js';
import { ask, cube, run } from '../testing/index.js';
import { areaOf, leastSignedSize, meshesOf, outward, volumeOf, worstError, zoneCountOf } from '../testing/measures.js';
import { revolve } from './revolve.js';

// prettier-ignore
const SQUARE = [[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0], [0.5, 0, 0], [1, 0.5, 0], [0.5, 1, 0], [0, 0.5, 0]];
const squares = {
  grid: [grid([3, 3, 1], [0, 0, 0], [0.5, 0.5, 1])],
  'two domains': [0, 0.5].map((y) => grid([2, 2, 1], [0, y, 0], [1, 0.5, 1])),
  'triangles wound both ways': [
    listedMesh(SQUARE.slice(0, 4), [
      [Shape.triangle, 0, 1, 2],
      [Shape.triangle, 0, 3, 2],
    ]),
  ],
  polygon: [listedMesh(SQUARE, [[Shape.polygon, 0, 4, 1, 5, 2, 6, 3, 7]])],
  'quad with a corner on the axis': [
    listedMesh(SQUARE.slice(0, 5), [
      [Shape.quad, 4, 2, 3, 0],
      [Shape.triangle, 4, 1, 2],
    ]),
  ],
  quadratic: [listedMesh(SQUARE, [[Shape.quadraticQuad, 0, 1, 2, 3, 4, 5, 6, 7]])],
};
const sine = (degrees: number) => Math.sin((degrees * Math.PI) / 180);

describe.each(Object.entries(squares))('revolving a unit square as %s', (_, meshes) => {
  test('gives a prism with no face on its axis or seam', async () => {
    const sweeps = fc.constantFrom(360, -360, 90, -250);
    const property = fc.asyncProperty(
      fc.integer({ min: -90, max: 90 }),
      sweeps,
      fc.integer({ min: 3, max: 9 }),
      fc.boolean(),
      async (startAngle, sweep, steps, aboutY) => {
        const axis = aboutY ? [0, 2, 0] : [1, 0, 0];
        const solid = await run(revolve, datasetOf(meshes), { axis, startAngle, endAngle: startAngle + sweep, steps });
        const step = Math.abs(sweep) / steps;
        const base = (steps * sine(step)) / 2;
        expect(await volumeOf(solid)).toBeCloseTo(base, 12);
        expect(await areaOf(solid)).toBeCloseTo(
          2 * base + 2 * steps * sine(step / 2) + (Math.abs(sweep) < 360 ? 2 : 0),
          12,
        );
        expect(await leastSignedSize(solid)).toBeGreaterThan(0);
        expect(await faultsOf(solid)).toEqual([]);
      },
    );
    await fc.assert(property, { seed: 3, numRuns: 12 });
  });
});

test.each([90, -90])(
  'a grid off the axis stays structured through %d degrees, and its vectors turn',
  async (endAngle) => {
    const mesh = grid([3, 2, 1], [0, 1, 0]);
    const v = { centering: 'node', components: 3, values: sharedCopy(F64, positionsOf(mesh).flat()) } as const;
    const zv = { centering: 'zone', components: 3, values: sharedCopy(F64, [0, 1, 0, 0, 1, 0]) } as const;
    const solid = await run(revolve, memoryDataset('strip', [{ mesh, variables: { v, zv } }]), { endAngle, steps: 4 });
    expect((await meshesOf(solid))[0]).toMatchObject({ kind: 'curvilinear', dims: [3, 2, 5] });
    expect(await leastSignedSize(solid)).toBeGreaterThan(0);
    expect(await worstError(solid, 'v', outward)).toBeLessThan(1e-14);
    expect(await worstError(solid, 'zv', (_, y, z) => [0, y / Math.hypot(y, z), z / Math.hypot(y, z)])).toBeLessThan(
      1e-14,
    );
  },
);

test('a profile that ends on the axis becomes a closed surface, and a point a ring', async () => {
  const points = [
    [-1, 0, 0],
    [0, 1, 0],
    [1, 0, 0],
  ];
  const octahedron = await run(
    revolve,
    datasetOf([
      listedMesh(points, [
        [Shape.line, 0, 1],
        [Shape.line, 1, 2],
      ]),
    ]),
    { steps: 4 },
  );
  expect(await areaOf(octahedron)).toBeCloseTo(4 * Math.sqrt(3), 12);
  expect(await ask(watertight, octahedron)).toEqual({ value: true });
  expect(await zoneCountOf(await run(revolve, datasetOf([listedMesh(points, [[Shape.point, 1]])])))).toBe(30);
});

test.each([
  [{ steps: 2 }, /"steps" must be at least 3/],
  [{ endAngle: 0 }, /"endAngle"/],
  [{ endAngle: 400 }, /"endAngle"/],
  [{ axis: [0, 0, 1] }, /"axis"/],
  [{ steps: 2e9 }, /8,000,000,000 zones.* GB.*"steps"/],
])('%j is refused', async (params, message) => {
  await expect(run(revolve, datasetOf(squares.grid), params).then(meshesOf)).rejects.toThrow(message);
});

test('solids are refused', async () => {
  await expect(run(revolve, cube({ kind: 'wedges' }))).rejects.toThrow('3D zones');
});
