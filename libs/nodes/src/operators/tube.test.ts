import { cross, dot, length, Shape, subtract, type Vec3 } from '@meshwire/mesh';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  areaVector,
  datasetOf,
  grid,
  listedMesh,
  piecesOf,
  sizeOf,
  unmatchedEdges,
  valuesOf,
} from '../testing/cuts.js';
import { cube, evaluate, run } from '../testing/index.js';
import { tube } from './tube.js';

test('a rod becomes a prism that faces outward and carries its values', async () => {
  const data = await run(
    tube,
    datasetOf([grid([3, 1, 1])], (x) => x),
    { radius: 0.5, sides: 4, cap: true },
  );
  const pieces = await piecesOf(data);
  expect(sizeOf(pieces)).toBeCloseTo(4 * Math.SQRT2 + 1, 12);
  expect(pieces.reduce((sum, piece) => sum + dot(piece.corners[0], areaVector(piece)) / 3, 0)).toBeCloseTo(1, 12);
  expect(await valuesOf(data, 'f')).toEqual([0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2]);
});

test('a knot is closed and hardly twisted, whichever way its lines run and whichever domain has them', async () => {
  const points = Array.from({ length: 60 }, (_, i): Vec3 => {
    const t = (2 * Math.PI * i) / 60;
    return [Math.sin(t) + 2 * Math.sin(2 * t), Math.cos(t) - 2 * Math.cos(2 * t), Math.sin(3 * t)];
  });
  const choices = fc.array(fc.tuple(fc.boolean(), fc.nat(2)), { minLength: 60, maxLength: 60 });
  const property = fc.asyncProperty(choices, fc.boolean(), async (lines, isLoop) => {
    const zonesOf = (domain: number) =>
      lines.flatMap(([isTurned, owner], i) => {
        const ends = [i, (i + 1) % 60];
        return owner === domain && (isLoop || i > 0) ? [[Shape.line, ...(isTurned ? ends.reverse() : ends)]] : [];
      });
    const data = datasetOf([0, 1, 2].map((domain) => listedMesh(points, zonesOf(domain))));
    const pieces = await piecesOf(await run(tube, data, { radius: 0.2, sides: 5, cap: true }));
    expect(unmatchedEdges(pieces)).toEqual([]);
    for (const {
      corners: [a, b, c, d],
    } of pieces.filter(({ corners }) => corners.length === 4)) {
      const [u, v] = [subtract(b, a), subtract(c, d)];
      // The knot's own bend tilts one ring against the next by about 0.3; a slip of one side would give 3.
      expect(length(cross(u, v)) / Math.abs(dot(u, v))).toBeLessThan(0.4);
    }
  });
  await fc.assert(property, { seed: 4, numRuns: 10 });
});

test('the radius suits the data, and what has no lines is refused', async () => {
  expect((await evaluate(tube, { inputs: { data: datasetOf([grid([11, 1, 1])]) } })).resolved).toEqual({
    radius: 0.05,
  });
  await expect(run(tube, cube({ kind: 'uniform' }))).rejects.toThrow('needs lines');
  expect(await piecesOf(await run(tube, datasetOf([listedMesh([], [])])))).toEqual([]);
});
