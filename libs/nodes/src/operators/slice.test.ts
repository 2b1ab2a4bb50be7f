import { dot, F32, F64, type Mesh, Shape, sharedCopy, U8, type Vec3 } from '@meshwire/mesh';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  areaVector,
  datasetOf,
  faultsOf,
  grid,
  listedMesh,
  piecesOf,
  positionsOf,
  sizeOf,
  valuesOf,
  zonesOf,
} from '../testing/cuts.js';
import { cube, evaluate, meshKinds, run, testContext } from '../testing/index.js';
import { slice } from './slice.js';

const cut = async (data, origin, normal) => piecesOf(await run(slice, data, { origin, normal }));
const listed = (mesh: Mesh) => listedMesh(positionsOf(mesh), zonesOf(mesh));

describe.each(meshKinds)('slice of a %s mesh', (kind) => {
  describe.each([1e-9, 1, 1e9])('of side %d', (side) => {
    test.each([0.9, 1.5])('across the diagonal at %d faces along the normal and carries values', async (sum) => {
      const data = cube({ kind, side, nodeVariables: { sum: (x, y, z) => (x + y + z) / side } });
      const result = await run(slice, data, { origin: [sum * side, 0, 0], normal: [2, 2, 2] });
      const pieces = await piecesOf(result);

      expect(sizeOf(pieces) / side ** 2).toBeCloseTo((Math.sqrt(3) / 2) * (sum === 0.9 ? 0.81 : 1.5), 10);
      expect(pieces.every((piece) => dot(areaVector(piece), [1, 1, 1]) > 1e-6 * side ** 2)).toBe(true);
      expect((await valuesOf(result, 'sum')).every((value) => Math.abs(value - sum) < 1e-12)).toBe(true);
      expect(await faultsOf(result)).toEqual([]);
      if (kind !== 'quadratic') expect(new Set(pieces.map(({ source }) => source)).size).toBe(pieces.length);
    });

    test('on inner faces, seams and walls gives each face once, whichever way it looks', async () => {
      const data = cube({ kind, side, zonesPerAxis: 6, domains: 2 });
      for (const x of [0, 1 / 6, 0.5, 5 / 6, 1]) {
        for (const sign of [1, -1]) {
          const pieces = await cut(data, [x * side, 0, 0], [sign, 0, 0]);
          expect(sizeOf(pieces) / side ** 2).toBeCloseTo(1, 10);
          expect(pieces.every((piece) => sign * areaVector(piece)[0] > 0)).toBe(true);
        }
      }
    });
  });

  test('has the area that a single brick gives, for any plane through nodes or between them', () => {
    const [data, brick] = [cube({ kind, domains: 2 }), datasetOf([grid([2, 2, 2])])];
    const triple = (part) => fc.tuple(part, part, part);
    const normals = triple(fc.integer({ min: -2, max: 2 })).filter((normal) => normal.some((part) => part !== 0));
    return fc.assert(
      fc.asyncProperty(triple(fc.nat(12).map((step) => step / 12)), normals, async (origin, normal) => {
        const result = await run(slice, data, { origin, normal } as never);
        expect(sizeOf(await piecesOf(result))).toBeCloseTo(sizeOf(await cut(brick, origin, normal)), 10);
        expect(await faultsOf(result)).toEqual([]);
      }),
      { seed: 3, numRuns: 25 },
    );
  });
});

describe('slice', () => {
  test.each([[[70, 4, 3]], [[33, 3, 4]], [[32, 5, 2]], [[65, 5, 1]], [[5, 1, 34]], [[1, 36, 4]], [[1, 1, 70]]])(
    'of a grid of %j nodes equals that of the same mesh with its points or zones listed',
    (dims) => {
      const mesh = grid(dims as Vec3, [1, 2, 3], [-0.5, 1, -2]);
      const points = positionsOf(mesh);
      const curvilinear = { kind: 'curvilinear', dims, points: sharedCopy(F64, points.flat()) } as Mesh;
      const part = fc.integer({ min: -3, max: 3 });
      const normals = fc
        .tuple(part, part, part)
        .filter((normal) => dims.some((count, axis) => count > 1 && normal[axis] !== 0));
      return fc.assert(
        fc.asyncProperty(fc.nat(points.length - 1), fc.constantFrom(0, 0.013), normals, async (node, shift, normal) => {
          const origin = points[node].map((value) => value + shift);
          const describeAll = async (one) =>
            (await cut(datasetOf([one]), origin, normal))
              .map(({ corners, source }) => `${source} ${corners.map(String).sort().join(' ')}`)
              .sort();
          const expected = await describeAll(listed(mesh));
          expect(await describeAll(mesh)).toEqual(expected);
          expect(await describeAll(curvilinear)).toEqual(expected);
        }),
        { seed: 5, numRuns: 20 },
      );
    },
  );

  test.each([1, -1])('on a step gives its tread and the faces beside it, looking along %d', async (sign) => {
    const block = grid([3, 2, 3]);
    const meshes = {
      listed: [listedMesh(positionsOf(block), zonesOf(block).slice(0, 3))],
      blanked: [{ ...block, ghosts: sharedCopy(U8, [0, 0, 0, 1]) }],
      'fine on coarse': [grid([3, 2, 2]), grid([3, 3, 2], [0, 0, 1], [0.5, 0.5, 1])],
    };
    for (const domains of Object.values(meshes)) {
      const result = await run(slice, datasetOf(domains), { origin: [0, 0, 1], normal: [0, 0, sign] });
      expect(sizeOf(await piecesOf(result))).toBe(2);
      expect(await faultsOf(result)).toEqual([]);
    }
  });

  test.each([1, -1])('on a seam with ghosts gives each face once, looking along %d', async (sign) => {
    const left = { ...grid([3, 2, 2]), ghosts: sharedCopy(U8, [0, 1]) };
    const right = { ...grid([3, 2, 2]), ghosts: sharedCopy(U8, [1, 0]) };
    expect(await cut(datasetOf([left, right]), [1, 0, 0], [sign, 0, 0])).toHaveLength(1);
  });

  test('finds a wall that rounding has moved, but keeps the thin layers beside one at 0 apart', async () => {
    const wall = listed(grid([2, 2, 2], [0.1, 0, 0], [0.6, 1, 1]));
    const single = datasetOf([{ ...wall, points: sharedCopy(F32, wall.points) }]);
    for (const x of [0.1, 0.7]) expect(sizeOf(await cut(single, [x, 0, 0], [1, 0, 0]))).toBe(1);
    expect(sizeOf(await cut(datasetOf([grid([4, 2, 2], [-0.3, 0, 0], [0.1, 1, 1])]), [0, 0, 0], [-1, 0, 0]))).toBe(1);

    const layers = listed(grid([2, 9, 2], [0, 0, 0], [100, 1e-8, 100]));
    const thin = datasetOf([{ ...layers, points: sharedCopy(F32, layers.points) }]);
    expect((await cut(thin, [0, 3.5e-8, 0], [0, 1, 0])).map(({ source }) => source)).toEqual([3]);
  });

  test('of 2D zones gives lines, once on edges, and of lines gives points', async () => {
    const flat = datasetOf([grid([3, 3, 1]), listed(grid([3, 3, 1], [2, 0, 0]))]);
    for (const x of [0, 0.3, 1, 2, 3, 4]) {
      for (const sign of [1, -1]) expect(sizeOf(await cut(flat, [x, 0, 0], [sign, 0, 0]))).toBe(2);
    }
    const line = datasetOf([grid([3, 1, 1]), listed(grid([3, 1, 1], [2, 0, 0]))]);
    for (const x of [0, 0.5, 1, 2, 3, 4]) {
      expect((await cut(line, [x, 0, 0], [1, 0, 0])).map(({ corners }) => corners)).toEqual([[[x, 0, 0]]]);
    }
  });

  test.each([1, -1])('stays inside concave polygons and polyhedra, looking along %d', async (sign) => {
    const comb = [
      [0, 0],
      [3, 0],
      [3, 2],
      [2, 2],
      [2, 1],
      [1, 1],
      [1, 2],
      [0, 2],
    ];
    const ring = comb.map((_, i) => i);
    const layer = (outline, z) => outline.map(([x, y]) => [x, y, z]);
    const sides = ring.map((i) => [i, (i + 1) % 8, ((i + 1) % 8) + 8, i + 8]);
    const lid = ring.map((i) => i + 8);
    const polygon = listedMesh(layer(comb, 0), [[Shape.polygon, ...ring]]);
    const prism = listedMesh(
      [...layer(comb, 0), ...layer(comb, 1)],
      [[Shape.polyhedron, ...ring, ...lid]],
      [[ring, lid, ...sides]],
    );
    const dart = listedMesh(
      layer(
        [
          [0, 2],
          [2, -1],
          [4, 2],
          [2, 1],
        ],
        0,
      ),
      [[Shape.quad, 0, 1, 2, 3]],
    );

    const sizeAt = async (mesh, y) => sizeOf(await cut(datasetOf([mesh]), [0, y, 0], [0, sign, 0]));
    expect(await sizeAt(polygon, 1.5)).toBeCloseTo(2, 12);
    expect(await sizeAt(prism, 1.5)).toBeCloseTo(2, 12);
    expect(await sizeAt(dart, 1.5)).toBeCloseTo(4 / 3, 12);
    expect(await sizeAt(polygon, 2)).toBeCloseTo(2, 12);
  });

  test('along the ridge or the valley of a surface gives the line once', async () => {
    const points = [
      [0, 0, 0],
      [0, 1, 0],
      [-1, 0, -1],
      [1, 0, -1],
    ];
    const roof = datasetOf([
      listedMesh(points, [
        [Shape.triangle, 0, 1, 2],
        [Shape.triangle, 1, 0, 3],
      ]),
    ]);
    for (const sign of [1, -1]) expect(await cut(roof, [0, 0, 0], [0, 0, sign])).toHaveLength(1);
  });

  test('projected, is 2D with x along up × normal, and turns vectors', async () => {
    const data = cube({ kind: 'tetrahedra', nodeVariables: { v: () => [1, 2, 3], y: (_, y) => y } });
    const result = await run(slice, data, { origin: [0.3, 0, 0], normal: [2, 0, 0], up: [1, 1, 0], project: true });
    const context = testContext();
    const positions = positionsOf(await context.get((await result.domain(0, context)).mesh));

    expect(await context.get(result.spatialDimension)).toBe(2);
    expect(result.info.axisLabels).toEqual(['−z', 'y']);
    expect((await valuesOf(result, 'v')).slice(0, 3)).toEqual([-3, 2, 1]);
    expect(positions.map(([, y]) => y)).toEqual(await valuesOf(result, 'y'));
    expect(positions.every(([x, , z]) => x <= 0 && x >= -1 && z === 0)).toBe(true);
    expect((await piecesOf(result)).every((piece) => areaVector(piece)[2] > 0)).toBe(true);
  });

  test.each([
    [[3, 3, 3], [1, 1, 1], [0, 0, 1], 'z = 1'],
    [[3, 3, 1], [1, 1, 0], [0, 1, 0], 'y = 1'],
    [[3, 1, 1], [1, 0, 0], [1, 0, 0], 'x = 1'],
  ])('by default cuts a grid of %j nodes through its centre', async (dims, origin, normal, caption) => {
    const data = datasetOf([grid(dims as Vec3)]);
    expect(await evaluate(slice, { inputs: { data } })).toMatchObject({ resolved: { origin, normal }, caption });
    expect(await piecesOf(await run(slice, data))).not.toEqual([]);
  });

  test('that misses the data is empty, keeps its variables, and can be sliced again', async () => {
    const missed = await run(slice, datasetOf([grid([2, 2, 2]), listed(grid([2, 2, 2]))]), { origin: [0, 0, 5] });
    expect(await valuesOf(missed, 'f')).toEqual([]);
    expect(await piecesOf(await run(slice, missed))).toEqual([]);
  });

  test('does not read a domain whose stored bounds the plane misses', async () => {
    const data = datasetOf([grid([2, 2, 2]), grid([2, 2, 2], [1, 0, 0])]);
    const unreadable = { key: 'unreadable', compute: () => Promise.reject(new Error('It was read.')) };
    const stored = {
      ...data,
      domain: async (index, context) => ({
        ...(await data.domain(index, context)),
        ...(index === 1 && { mesh: unreadable }),
      }),
      storedExtents: (index) => ({ bounds: { min: [index, 0, 0], max: [index + 1, 1, 1] } }),
    };
    for (const x of [0, 0.5]) expect(sizeOf(await cut(stored, [x, 0, 0], [1, 0, 0]))).toBe(1);
  });

  test.each([
    [{ normal: [0, 0, 0] }, 'normal'],
    [{ normal: [0, 0, 1], up: [0, 0, -2], project: true }, '"up" (0, 0, -2) is along the normal'],
  ])('refuses %j', async (params, message) => {
    await expect(async () => run(slice, cube({ kind: 'uniform' }), params)).rejects.toThrow(message);
  });
});
