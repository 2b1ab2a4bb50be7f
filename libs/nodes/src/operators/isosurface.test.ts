import { dot, F32, F64, memoryDataset, Shape, sharedCopy, SOLID_FACES, type Vec3 } from '@meshwire/mesh';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  areaVector,
  datasetOf,
  faultsOf,
  grid,
  listedMesh,
  type Piece,
  piecesOf,
  positionsOf,
  sizeOf,
  unmatchedEdges,
  valuesOf,
  zonesOf,
} from '../testing/cuts.js';
import { cube, cubeDomains, evaluate, meshKinds, run, testContext } from '../testing/index.js';
import { isosurface } from './isosurface.js';

const at = (data, ...levels) => run(isosurface, data, { variable: 'f', levels });
const cutAt = async (data, ...levels) => piecesOf(await at(data, ...levels));
const asSet = (pieces: Piece[]) => pieces.map(({ corners }) => corners.join(' ')).sort();
const volumeWithin = (pieces: Piece[]) =>
  pieces.reduce((sum, piece) => sum + dot(areaVector(piece), piece.corners[0]) / 3, 0);
const random = (...seeds: number[]) =>
  Math.abs(Math.sin(seeds.reduce((sum, seed) => 1.7 * sum + 78.233 * seed, 1)) * 43758.5453) % 1;
const forSeeds = (numRuns: number, check: (seed: number) => Promise<void>) =>
  fc.assert(fc.asyncProperty(fc.nat(10000), check), { seed: 7, numRuns });

/** Whole numbers from 0 to 4 within a box, and 0 on its walls. The level 2 has ties, and 1.7 has none. */
const noise =
  (seed: number, side: number) =>
  (...position: Vec3) =>
    position.some((part) => part <= 0 || part >= side) ? 0 : Math.floor(5 * random(seed, ...position));

describe.each(meshKinds)('isosurface of a %s mesh', (kind) => {
  test.each([1e-9, 1, 1e9])('is the plane of a linear field in a cube of side %d', async (side) => {
    const nodeVariables = { f: (x, y, z) => x + y + z, x: (x) => x / side };
    const result = await at(cube({ kind, side, nodeVariables }), 0.9 * side);
    const pieces = await piecesOf(result);

    expect(sizeOf(pieces) / side ** 2).toBeCloseTo((Math.sqrt(3) / 2) * 0.81, 10);
    expect(pieces.every((piece) => dot(areaVector(piece), [1, 1, 1]) > 0)).toBe(true);
    expect(Math.max(...(await valuesOf(result, 'x')))).toBeCloseTo(0.9, 10);
    expect(await faultsOf(result)).toEqual([]);
  });

  test.each([1.7, 2])('of noise at %d is closed, oriented and the same in several domains', (level) =>
    forSeeds(4, async (seed) => {
      const options = { kind, side: 4, nodeVariables: { f: noise(seed, 4) } };
      const [whole, split] = [await at(cube(options), level), await cutAt(cube({ ...options, domains: 2 }), level)];
      const pieces = await piecesOf(whole);

      expect(volumeWithin(pieces)).toBeLessThan(0);
      expect(unmatchedEdges(pieces)).toEqual([]);
      expect(await faultsOf(whole)).toEqual([]);
      expect(unmatchedEdges(split)).toEqual([]);
      expect(sizeOf(split)).toBeCloseTo(sizeOf(pieces), 9);
    }),
  );

  test('leaves out the zones at a NaN node', async () => {
    const result = await at(cube({ kind, nodeVariables: { f: (x, y) => (y < 0.3 ? NaN : x) } }), 0.6);
    const pieces = await piecesOf(result);

    // In each brick beside the NaNs, one pyramid is clear of them.
    expect(sizeOf(pieces)).toBeCloseTo(kind === 'pyramids' ? 0.56 : 0.5, 10);
    expect(await faultsOf(result)).toEqual([]);
  });

  test('recentres a zone variable, and gives several levels', async () => {
    const pieces = await cutAt(
      cube({ kind, zonesPerAxis: 6, zoneVariables: { f: (x) => Math.floor(6 * x) } }),
      1.5,
      3.5,
      99,
    );
    expect(sizeOf(pieces)).toBeCloseTo(2, 1);
    expect(pieces.flatMap(({ corners }) => corners).every(([x]) => Math.abs(Math.abs(x - 0.5) - 1 / 6) < 0.05)).toBe(
      true,
    );
  });
});

describe('isosurface', () => {
  test.each([
    [[35, 4, 3]],
    [[33, 3, 4]],
    [[32, 5, 2]],
    [[2, 2, 40]],
    [[65, 5, 1]],
    [[5, 1, 34]],
    [[1, 36, 4]],
    [[1, 70, 1]],
  ])('of a grid of %j nodes equals that of its zones listed', (dims) =>
    forSeeds(3, async (seed) => {
      const mesh = grid(dims as Vec3, [1, 2, 3], [0.5, -1, 2]);
      const field = (...position) =>
        random(seed, 1, ...position) < 0.02 ? NaN : Math.floor(5 * random(seed, ...position));
      const listed = listedMesh(positionsOf(mesh), zonesOf(mesh));
      const describeAll = async (one) =>
        (await cutAt(datasetOf([one], field), 1.7, 2))
          .map(({ corners, source }) => `${source} ${corners.map(String).sort().join(' ')}`)
          .sort();
      const fromGrid = await describeAll(mesh);

      expect(fromGrid.length).toBeGreaterThan(10);
      expect(fromGrid).toEqual(await describeAll(listed));
    }),
  );

  test('of a graded mesh in random order finds every zone that the level crosses, as on a grid', async () => {
    const axis = (count) =>
      sharedCopy(
        F64,
        Array.from({ length: count }, (_, i) => (i / count) ** 4),
      );
    const mesh = { kind: 'rectilinear', dims: [40, 30, 25], axes: [axis(40), axis(30), axis(25)] } as const;
    const field = (x, y, z) => Math.sin(9 * x ** 0.25) + Math.cos(7 * y ** 0.25) * z ** 0.25;
    const zones = zonesOf(mesh as never)
      .map((zone, i) => ({ zone, key: random(i) }))
      .sort((a, b) => a.key - b.key);
    const shuffled = listedMesh(
      positionsOf(mesh as never),
      zones.map(({ zone }) => zone),
    );
    const expected = asSet(await cutAt(datasetOf([mesh as never], field), 0.3));

    expect(expected.length).toBeGreaterThan(3000);
    expect(asSet(await cutAt(datasetOf([shuffled], field), 0.3))).toEqual(expected);
  });

  test.each([1, -1])('of a large mesh in order, with x times %d, is that of the grid', async (sign) => {
    const mesh = grid([45, 42, 41], [0, 0, 0], [sign, 1, 1]);
    const field = (x, y, z) => Math.round(20 * Math.hypot(sign * x - 20, y - 20, z - 20));
    const expected = await cutAt(datasetOf([mesh], field), 301);

    expect(unmatchedEdges(expected)).toEqual([]);
    expect(volumeWithin(expected) / ((4 / 3) * Math.PI * 15.05 ** 3)).toBeCloseTo(1, 2);
    expect(asSet(await cutAt(datasetOf([listedMesh(positionsOf(mesh), zonesOf(mesh))], field), 301))).toEqual(
      asSet(expected),
    );
  });

  test('of noise that cuts nearly every zone, far more than a smooth surface would, is that of the grid', async () => {
    const mesh = grid([25, 25, 25], [0, 0, 0], [1, 1, 1]);
    const listed = listedMesh(positionsOf(mesh), zonesOf(mesh));
    const expected = await cutAt(datasetOf([mesh], noise(1, 24)), 1.7);

    expect(expected.length).toBeGreaterThan(30_000);
    expect(asSet(await cutAt(datasetOf([listed], noise(1, 24)), 1.7))).toEqual(asSet(expected));
  });

  test('with a few nodes on the level, the last of the surface among them, is closed and has no spare node', async () => {
    const mesh = grid([41, 41, 41], [0, 0, 0], [1, 1, 1]);
    // The level passes through the six nodes on the axes, and through few others.
    const data = await at(
      datasetOf([mesh], (x, y, z) => Math.hypot(x - 20, y - 20, z - 20)),
      16,
    );
    const pieces = await piecesOf(data);
    const context = testContext();
    const { points, connectivity } = await context.get((await data.domain(0, context)).mesh);

    expect(unmatchedEdges(pieces)).toEqual([]);
    expect(volumeWithin(pieces) / ((4 / 3) * Math.PI * 16 ** 3)).toBeCloseTo(1, 2);
    expect(new Set(pieces.flatMap(({ corners }) => corners.map(String))).size).toBe(points.length / 3);
    expect(new Set(connectivity).size).toBe(points.length / 3);
    expect(points.length / 3 - pieces.length / 2).toBe(2);
  });

  test('of a grid in many parts is closed', async () => {
    const result = await at(
      datasetOf([grid([12, 90, 100])], (x, y, z) => Math.hypot((x - 5) / 4, (y - 45) / 40, (z - 50) / 45)),
      1,
    );
    const pieces = await piecesOf(result);
    expect(unmatchedEdges(pieces)).toEqual([]);
    expect(volumeWithin(pieces) / ((4 / 3) * Math.PI * 4 * 40 * 45)).toBeCloseTo(1, 1);
    expect(await faultsOf(result)).toEqual([]);
  });

  test.each([1.7, 2])(
    'of noise at %d is closed across mixed shapes, mirrored zones and faces listed either way',
    (level) =>
      forSeeds(15, async (seed) => {
        const bricks = grid([6, 6, 6]);
        const points = positionsOf(bricks);
        const faces: number[][][] = [];
        const zones = zonesOf(bricks).flatMap(([, ...nodes], zone) => {
          const sides = SOLID_FACES[Shape.hexahedron].map((face) => face.map((corner) => nodes[corner]));
          const either = (face, i) => (random(seed, zone, i) < 0.5 ? face : face.toReversed());
          const choice = Math.floor(4 * random(seed, zone));
          if (choice === 0) {
            const apex = points.push(points[nodes[0]].map((part) => part + 0.5) as Vec3) - 1;
            faces.push(...sides.map(() => []));
            return sides.map((side, i) => [Shape.pyramid, ...either(side, i), apex]);
          }
          faces.push(choice === 1 ? sides.map(either) : []);
          if (choice === 1) return [[Shape.polyhedron, ...nodes]];
          return [[Shape.hexahedron, ...(choice === 2 ? nodes : [...nodes.slice(4), ...nodes.slice(0, 4)])]];
        });
        const result = await at(datasetOf([listedMesh(points, zones, faces)], noise(seed, 5)), level);
        const pieces = await piecesOf(result);

        expect(volumeWithin(pieces)).toBeLessThan(0);
        expect(unmatchedEdges(pieces)).toEqual([]);
        expect(await faultsOf(result)).toEqual([]);
      }),
  );

  test('faces the higher values on falling axes and left-handed curvilinear meshes', async () => {
    const falling = grid([4, 4, 4], [3, 0, 0], [-1, 1, 1]);
    const curvilinear = { kind: 'curvilinear', dims: [4, 4, 4], points: sharedCopy(F64, positionsOf(falling).flat()) };
    const pieces = await cutAt(
      datasetOf([falling, curvilinear as never], (_, y) => y),
      1.5,
    );
    expect(pieces.map((piece) => areaVector(piece)[1])).toEqual(new Array(36).fill(0.5));
  });

  test('gives a triangle, a line and a point for a solid, a face and a line, and nothing for a point', async () => {
    const points = [
      [0, 0, 0],
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
    ];
    const zones = [
      [Shape.point, 3],
      [Shape.line, 0, 3],
      [Shape.triangle, 0, 1, 3],
      [Shape.tetrahedron, 0, 1, 2, 3],
    ];
    const result = await at(
      datasetOf([listedMesh(points, zones)], (x, y, z) => z),
      0.5,
    );
    expect((await piecesOf(result)).map(({ corners, source }) => [source, corners.length])).toEqual([
      [1, 1],
      [2, 2],
      [3, 3],
    ]);
    expect(await faultsOf(result)).toEqual([]);
  });

  test('leaves no collapsed zone in a hexahedron that lists nodes twice', async () => {
    const points = [
      [0, 0, 0],
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
      [1, 0, 1],
      [0, 1, 1],
    ];
    const result = await at(
      datasetOf([listedMesh(points, [[Shape.hexahedron, 0, 1, 2, 2, 3, 4, 5, 5]])], (x, y, z) => z),
      0.5,
    );
    expect((await piecesOf(result)).map(areaVector).map(([, , z]) => z)).toEqual([0.5]);
    expect(await faultsOf(result)).toEqual([]);
  });

  test('keeps its accuracy far from the origin, and beside infinite values', async () => {
    const far = datasetOf([grid([5, 5, 5], [1e9, 0, 0], [0.01, 0.01, 0.01])], (x) => x - 1e9);
    expect((await cutAt(far, 0.0123))[0].corners[0][0] - 1e9).toBeCloseTo(0.0123, 6);
    expect(
      sizeOf(
        await cutAt(
          datasetOf([grid([2, 2, 2])], (x) => (x === 0 ? -Infinity : 1)),
          0,
        ),
      ),
    ).toBe(1);
  });

  test('takes a level to equal the single-precision value that stands for it', async () => {
    const values = sharedCopy(F32, [0, 0.1, 0.2]);
    const data = memoryDataset('single', [
      { mesh: grid([3, 1, 1]), variables: { f: { centering: 'node', components: 1, values } } },
    ]);
    expect(await cutAt(data, 0.1)).toEqual([{ corners: [[1, 0, 0]], source: 0 }]);
  });

  test('does not open a domain whose stored range has no level', async () => {
    const data = memoryDataset('stored', cubeDomains({ kind: 'uniform', domains: 2, nodeVariables: { f: (x) => x } }));
    const opened: number[] = [];
    const stored = {
      ...data,
      domain: (index, context) => (opened.push(index), data.domain(index, context)),
      storedExtents: (index) => ({ ranges: new Map([['f', [index / 2, (index + 1) / 2]]]) }),
    };
    expect(sizeOf(await cutAt(stored, 0.8))).toBeCloseTo(1, 12);
    expect(opened).toEqual([1]);
  });

  test('builds its index once for all levels', async () => {
    const data = cube({ kind: 'hexahedra', nodeVariables: { f: (x) => x } });
    const context = testContext();
    const computedFor = async (level) => {
      const before = context.computed.length;
      await context.get((await (await at(data, level)).domain(0, context)).mesh);
      return context.computed.length - before;
    };
    expect(await computedFor(0.3)).toBeGreaterThan(2);
    expect(await computedFor(0.6)).toBe(2);
  });
});

describe('levels', () => {
  const data = cube({ kind: 'uniform', nodeVariables: { f: (x) => 100 * x, v: (x, y, z) => [x, y, z] } });
  const outcome = (params) => evaluate(isosurface, { inputs: { data }, params });

  test.each([
    [{ count: 3 }, [25, 50, 75]],
    [{ count: 2, min: 20 }, [20, 60]],
    [{ count: 2, max: 20 }, [10, 20]],
    [{ count: 3, min: 10, max: 20 }, [10, 15, 20]],
    [{ count: 1, min: 10, max: 20 }, [10]],
    [{ count: 3, min: 1, max: 100, scale: 'log' }, [1, 10, 100]],
    [{ percents: [50, 10, 50] }, [10, 50]],
    [{ percents: [50], min: 50 }, [75]],
    [{ min: 200 }, []],
  ])('for %j are %j', async (params, levels) => {
    expect((await outcome(params)).resolved).toEqual({ variable: 'f', levels });
  });

  test('are ten by default, as the caption says', async () => {
    expect((await outcome({})).caption).toBe('f: 10 levels, 9.091 to 90.91');
  });

  test.each([
    [{ scale: 'log' }, '"f" goes down to 0'],
    [{ min: 5, max: 1 }, '"min" (5) is above "max" (1)'],
    [{ variable: 'v' }, '"v" is a vector'],
    [{ count: 0 }, 'count'],
    [{ percents: [120] }, 'percents'],
  ])('refuse %j', async (params, message) => {
    await expect(async () => outcome(params)).rejects.toThrow(message);
  });
});
