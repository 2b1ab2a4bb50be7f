import { type Dataset, Shape } from '@meshwire/mesh';
import { expect, test } from 'vitest';
import { area } from '../queries/area.js';
import { datasetOf, grid, listedMesh, piecesOf, unmatchedEdges } from '../testing/cuts.js';
import { ask, cube, meshKinds, run } from '../testing/index.js';
import { smooth } from './smooth.js';

const areaOf = async (data: Dataset) => (await ask(area, data)).value as number;

test.each(meshKinds)(
  'a %s cube rounds off alike in one domain and in four, unless its edges are kept',
  async (kind) => {
    const [one, four] = [await run(smooth, cube({ kind })), await run(smooth, cube({ kind, domains: 4 }))];
    expect(await areaOf(one)).toBeLessThan(5.5);
    expect(await areaOf(four)).toBeCloseTo(await areaOf(one), 9);
    expect(unmatchedEdges(await piecesOf(four))).toEqual([]);
    expect(await areaOf(await run(smooth, cube({ kind, domains: 2 }), { keepFeatures: true }))).toBeCloseTo(6, 9);
  },
);

test('a pass moves a node part of the way to the mean of its neighbours', async () => {
  // prettier-ignore
  const data = datasetOf([listedMesh([[0, 0, 0], [1, 4, 0], [2, 0, 0]], [[Shape.line, 0, 1], [Shape.line, 1, 2]])]);
  const first = async (params: object) =>
    (await piecesOf(await run(smooth, data, { iterations: 1, relaxation: 0.25, ...params })))[0].corners.flat();
  expect(await first({})).toEqual([0.25, 1, 0, 1, 3, 0]);
  expect(await first({ boundary: 'fixed' })).toEqual([0, 0, 0, 1, 3, 0]);
  expect(await first({ boundary: 'fixed', iterations: 99, convergence: 0.2 })).toEqual([0, 0, 0, 1, 2.25, 0]);
});

test('a boundary is free, slides between its corners, or stays', async () => {
  const data = datasetOf([grid([2, 3, 1]), grid([2, 3, 1], [1, 0, 0], [3, 1, 1])]);
  const smoothed = (boundary: string) => run(smooth, data, { boundary, iterations: 60, relaxation: 0.5 });
  const seamAt = async (boundary: string) => (await piecesOf(await smoothed(boundary)))[0].corners[1];
  expect(await areaOf(await smoothed('free'))).toBeLessThan(1);
  expect(await areaOf(await smoothed('slide'))).toBeCloseTo(8, 12);
  expect([await seamAt('slide'), await seamAt('fixed')].flat()).toEqual([expect.closeTo(2, 12), 0, 0, 1, 0, 0]);
});
