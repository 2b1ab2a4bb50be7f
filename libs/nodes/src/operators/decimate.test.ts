import { type Dataset, Shape } from '@meshwire/mesh';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { area } from '../queries/area.js';
import { eulerian } from '../queries/eulerian.js';
import { numZones } from '../queries/num-zones.js';
import { datasetOf, grid, listedMesh, piecesOf, unmatchedEdges, valuesOf } from '../testing/cuts.js';
import { ask, cube, meshKinds, run } from '../testing/index.js';
import { decimate } from './decimate.js';
import { isosurface } from './isosurface.js';

const value = async (...question: Parameters<typeof ask>) => (await ask(...question)).value as number;

test.each(meshKinds)('a %s cube in two domains keeps its shape, closed, with half its triangles', async (kind) => {
  const data = cube({ kind, zonesPerAxis: 6, domains: 2 });
  const [all, half] = [await run(decimate, data, { reduction: 0 }), await run(decimate, data, { reduction: 0.5 })];
  expect((await value(numZones, half)) / (await value(numZones, all))).toBeCloseTo(0.5, 1);
  expect(await value(area, half)).toBeCloseTo(6, 9);
  expect(unmatchedEdges(await piecesOf(half))).toEqual([]);
});

test('no neck, hole or island is lost, however much is asked for', async () => {
  const phase = fc.double({ min: 0, max: 6, noNaN: true });
  const property = fc.asyncProperty(phase, phase, fc.constantFrom(0.6, 0.9, 1), async (a, b, reduction) => {
    const f = (x: number, y: number, z: number) =>
      Math.sin(17 * x + a) + Math.sin(19 * y + b + x) + Math.sin(13 * z + y);
    const data = cube({ kind: 'uniform', zonesPerAxis: 16, domains: 2, nodeVariables: { f } });
    const surface = await run(isosurface, data, { levels: [0.9] });
    const fewer = await run(decimate, surface, { reduction });
    const triangles = (some: Dataset) => value(numZones, some);
    expect(await value(eulerian, fewer)).toBe(await value(eulerian, surface));
    expect(await triangles(fewer)).toBeLessThan(
      0.45 * (await triangles(await run(decimate, surface, { reduction: 0 }))),
    );
  });
  await fc.assert(property, { seed: 2, numRuns: 8 });
});

test('a triangle has the number of the zone beneath its middle', async () => {
  const pieces = await piecesOf(await run(decimate, datasetOf([grid([21, 21, 1])]), { reduction: 0.9 }));
  expect(pieces.length).toBeLessThanOrEqual(80);
  for (const { corners, source } of pieces) {
    const [x, y] = [0, 1].map((axis) => corners.reduce((sum, corner) => sum + corner[axis] / 3, 0));
    expect(Math.max(Math.abs((source % 20) + 0.5 - x), Math.abs(Math.floor(source / 20) + 0.5 - y))).toBeLessThan(0.7);
  }
});

test('lines beside a surface pass through, and lines alone are refused', async () => {
  // prettier-ignore
  const points = [[0, 0, 0], [1, 0, 0], [0, 1, 0], [5, 5, 5]];
  const line = [Shape.line, 0, 3];
  const mixed = await run(
    decimate,
    datasetOf([listedMesh(points, [line, [Shape.triangle, 0, 1, 2]])], (x) => x),
  );
  expect((await piecesOf(mixed)).map(({ source }) => source)).toEqual([1, 0]);
  expect((await valuesOf(mixed, 'f')).sort()).toEqual([0, 0, 1, 5]);
  await expect(run(decimate, datasetOf([listedMesh(points, [line])]))).rejects.toThrow('needs a surface');
});
