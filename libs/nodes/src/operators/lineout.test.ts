import { type Dataset, length, Shape, subtract, type Vec3 } from '@meshwire/mesh';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { curveValues } from '../queries/curve-values.js';
import { datasetOf, grid, listedMesh } from '../testing/cuts.js';
import { ask, cube, meshKinds, run } from '../testing/index.js';
import { lineout } from './lineout.js';

const curveOf = async (data: Dataset, params = {}) =>
  (await ask(curveValues, await run(lineout, data, params))) as { x: number[]; y: number[] };
const near = (values: number[]) => values.map((value) => expect.closeTo(value, 8) as number);

describe.each(meshKinds)('a line through a %s cube', (kind) => {
  const f = (x: number, y: number, z: number) => 2 * x - y + 3 * z;
  const cubeOf = (domains: number) =>
    cube({ kind, domains, nodeVariables: { f }, zoneVariables: { layer: (x) => Math.floor(4 * x) } });

  test('reads a linear field exactly, at the same crossings in one domain and in two', async () => {
    const share = fc.oneof(...[4, 97].map((steps) => fc.nat(steps).map((step) => step / steps)));
    const point = fc.tuple(share, share, share);
    const property = fc.asyncProperty(
      point,
      point,
      fc.constantFrom({}, { samples: 5 }),
      async (point1, point2, more) => {
        const size = length(subtract(point2, point1));
        fc.pre(size > 0);
        const { x, y } = await curveOf(cubeOf(2), { point1, point2, ...more });
        expect([x[0], x.at(-1)]).toEqual([0, size]);
        expect(y).toEqual(near(x.map((distance) => f(...point1) + (distance / size) * (f(...point2) - f(...point1)))));
        expect((await curveOf(cubeOf(1), { point1, point2, ...more })).x).toEqual(near(x));
      },
    );
    await fc.assert(property, { seed: 8, numRuns: 12 });
  });

  test.each([0.3, 0.5, 1])('at y = %d steps where a zone variable does, and starts at the boundary', async (at) => {
    const { x, y } = await curveOf(cubeOf(2), { variable: 'layer', point1: [-1, at, 0.6], point2: [2, at, 0.6] });
    expect([x[0], x[x.length - 1]]).toEqual(near([1, 2]));
    expect(x.filter((_, i) => i > 0 && y[i] !== y[i - 1])).toEqual(near([1.25, 1.5, 1.75]));
    expect(x.reduce((sum, to, i) => (i ? sum + (to - x[i - 1]) * y[i] : 0), 0)).toBeCloseTo(1.5, 9);
  });
});

test('a warped face is crossed where it is, and not where its triangles would be', async () => {
  const layer = (z: (i: number) => number) => [0, 1, 3, 2].map((i): Vec3 => [i & 1, i >> 1, z(i)]);
  const points = [...layer(() => 0), ...layer((i) => (i === 3 ? 2 : 1)), ...layer(() => 3)];
  const zones = [0, 4].map((first) => [Shape.hexahedron, ...[0, 1, 2, 3, 4, 5, 6, 7].map((i) => first + i)]);
  const { x } = await curveOf(datasetOf([listedMesh(points, zones)]), { point1: [0.3, 0.6, 0], point2: [0.3, 0.6, 3] });
  expect(x).toEqual(near([0, 1.18, 3]));
});

test('a line that pierces surfaces has a point on each', async () => {
  const sheets = datasetOf(
    [1, 2].map((z) => grid([2, 2, 1], [0, 0, z])),
    (...at) => 10 * at[2],
  );
  expect(await curveOf(sheets, { point1: [0.5, 0.5, 0], point2: [0.5, 0.5, 4] })).toEqual({ x: [1, 2], y: [10, 20] });
});

test('by default it runs the longest way, a line that misses is empty, and one without length is refused', async () => {
  const data = datasetOf([grid([2, 4, 1])], (_, y) => y * y);
  expect(await curveOf(data)).toEqual({ x: near([0, 1, 2, 3]), y: near([0, 1, 4, 9]) });
  expect(await curveOf(data, { point1: [5, 0, 0], point2: [5, 1, 0] })).toEqual({ x: [], y: [] });
  expect(await curveOf(datasetOf([listedMesh([], [])]))).toEqual({ x: [], y: [] });
  await expect(curveOf(data, { point1: [1, 1, 0], point2: [1, 1, 5] })).rejects.toThrow('"point1" and "point2"');
});
