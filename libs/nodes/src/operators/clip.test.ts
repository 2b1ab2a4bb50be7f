import { ZoneGeometry } from '@meshwire/kernels';
import { type Dataset, mapDomains, Shape, sharedCopy, U8, zoneCount } from '@meshwire/mesh';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { area } from '../queries/area.js';
import { numZones } from '../queries/num-zones.js';
import { volume } from '../queries/volume.js';
import {
  datasetOf,
  faultsOf,
  grid,
  listedMesh,
  piecesOf,
  positionsOf,
  sizeOf,
  unmatchedEdges,
  valuesOf,
  zonesOf,
} from '../testing/cuts.js';
import { ask, cube, evaluate, meshKinds, run, testContext } from '../testing/index.js';
import { mixedMeshes, noise } from '../testing/mixed.js';
import { clip } from './clip.js';
import { cylinder } from './cylinder.js';
import { externalSurface } from './external-surface.js';
import { isosurface } from './isosurface.js';
import { isovolume } from './isovolume.js';

const valueOf = (query) => async (data: Dataset) => (await ask(query, data)).value as number;
const [volumeOf, areaOf, zonesIn] = [volume, area, numZones].map(valueOf);
const skinOf = async (data: Dataset) => piecesOf(await run(externalSurface, data));
const meshesOf = (data: Dataset) => mapDomains(data, testContext(), (domain, context) => context.get(domain.mesh));
const through = (origin: number[], ...normals: number[][]) => normals.map((normal) => ({ origin, normal }));
const [X, Y, Z] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

describe.each(meshKinds)('on a %s mesh', (kind) => {
  describe.each([1e-9, 1, 1e9])('of side %d', (side) => {
    const data = cube({ kind, side, domains: 2, nodeVariables: { f: (x, y, z) => (x + y + z) / side } });
    const at = (...place: number[]) => place.map((value) => value * side);
    const expectSize = async (part: Dataset, size: number, skin: number) => {
      expect((await volumeOf(part)) / side ** 3).toBeCloseTo(size, 11);
      expect((await areaOf(part)) / side ** 2).toBeCloseTo(skin, 11);
      expect(await faultsOf(part)).toEqual([]);
    };

    test.each([0.9, 0.75])('a plane cuts off a tip %d long', async (tip) => {
      const planes = through(at(tip, 0, 0), [1, 1, 1]);
      const cap = (Math.sqrt(3) / 2) * tip ** 2;
      await expectSize(await run(clip, data, { planes }), tip ** 3 / 6, 1.5 * tip ** 2 + cap);
      await expectSize(await run(clip, data, { planes, invert: true }), 1 - tip ** 3 / 6, 6 - 1.5 * tip ** 2 + cap);
    });

    test.each([
      [0.3, 0.6, 0.8],
      [0.5, 0.6, 0.25],
      [0.5, 0.5, 0.5],
    ])('planes through %d, %d, %d leave a sharp corner', async (x, y, z) => {
      const [a, b, c] = [1 - x, 1 - y, 1 - z];
      const planes = through(at(x, y, z), X, Y, Z);
      await expectSize(await run(clip, data, { planes }), 1 - a * b * c, 6);
      await expectSize(await run(clip, data, { planes, invert: true }), a * b * c, 2 * (a * b + b * c + c * a));
      await expectSize(await run(clip, data, { planes: planes.slice(0, 2) }), 1 - a * b, 6 - 2 * a * b);
    });

    test('an isovolume of a linear field is exact', async () => {
      const part = await run(isovolume, data, { min: 0.5, max: 0.9 });
      const skin = 1.5 * (0.81 - 0.25) + (Math.sqrt(3) / 2) * (0.81 + 0.25);
      await expectSize(part, (0.9 ** 3 - 0.5 ** 3) / 6, skin);
      const values = await valuesOf(part, 'f');
      expect([Math.min(...values), Math.max(...values)]).toEqual([expect.closeTo(0.5, 12), expect.closeTo(0.9, 12)]);
    });

    test('a sphere and a cylinder keep about their volumes, and their inverses the rest', async () => {
      const sphere = { sphere: { center: [0, 0, 0], radius: 0.95 * side }, invert: true };
      const tube = { point1: [0, 0, 0], point2: at(0, 0, 0.1), radius: 0.95 * side, invert: false };
      for (const [operator, params, size] of [
        [clip, sphere, (Math.PI / 6) * 0.95 ** 3],
        [cylinder, tube, (Math.PI / 4) * 0.95 ** 2],
      ] as const) {
        const inside = (await volumeOf(await run(operator, data, params))) / side ** 3;
        const outside = (await volumeOf(await run(operator, data, { ...params, invert: !params.invert }))) / side ** 3;
        expect(inside / size).toBeGreaterThan(0.92);
        expect(inside / size).toBeLessThan(1);
        expect(inside + outside).toBeCloseTo(1, 11);
      }
    });
  });
});

describe('on random meshes of mixed shapes', () => {
  const SIZE = 4;
  const options = { seed: 5, numRuns: 25 };
  const seeds = fc.integer({ min: 1, max: 1e6 });
  // Round numbers put nodes, edges and faces on the planes.
  const planeLists = fc.tuple(seeds, fc.boolean(), fc.integer({ min: 1, max: 3 })).map(([seed, isRound, count]) =>
    Array.from({ length: count }, (_, plane) => {
      const random = (i: number) => noise(seed)(plane, i);
      const origin = [0, 1, 2].map((i) => (isRound ? 1 + Math.floor(5 * random(i)) / 2 : 1 + 2 * random(i)));
      const normal = [3, 4, 5].map((i) => (isRound ? Math.round(2.4 * random(i) - 1.2) : random(i) - 0.5));
      return { origin, normal: normal.some((part) => part !== 0) ? normal : Z };
    }),
  );
  const meshes = fc.tuple(seeds, fc.constantFrom(0, 0.15));

  async function expectSound(part: Dataset) {
    expect(unmatchedEdges(await skinOf(part))).toEqual([]);
    expect((await faultsOf(part)).filter((fault) => fault !== 'collapsed zones')).toEqual([]);
    for (const mesh of await meshesOf(part)) {
      const geometry = new ZoneGeometry(mesh);
      for (let zone = 0; zone < zoneCount(mesh); zone++) {
        geometry.moveTo(zone);
        expect(geometry.size()).toBeGreaterThan(1e-18);
      }
    }
  }

  const isOn = (corners: number[][], { origin, normal }) =>
    corners.every((p) => Math.abs(p.reduce((sum, value, i) => sum + (value - origin[i]) * normal[i], 0)) < 1e-9);
  const WALLS = [...through([0, 0, 0], X, Y, Z), ...through([SIZE, SIZE, SIZE], X, Y, Z)];

  test('a clip and its inverse add up, show no inner face, and do not depend on the domains', async () => {
    await fc.assert(
      fc.asyncProperty(meshes, planeLists, async ([seed, jitter], planes) => {
        const sizes = [];
        for (const domains of [1, 2]) {
          const data = datasetOf(mixedMeshes(seed, SIZE, jitter, domains));
          const parts = [await run(clip, data, { planes }), await run(clip, data, { planes, invert: true })];
          for (const part of parts) {
            await expectSound(part);
            const inner = (await skinOf(part)).filter(
              ({ corners }) => ![...WALLS, ...planes].some((plane) => isOn(corners, plane)),
            );
            expect(inner).toEqual([]);
          }
          expect((await volumeOf(parts[0])) + (await volumeOf(parts[1]))).toBeCloseTo(SIZE ** 3, 9);
          sizes.push([await volumeOf(parts[0]), await areaOf(parts[0]), await zonesIn(parts[0])]);
        }
        expect(sizes[1]).toEqual(sizes[0].map((size) => expect.closeTo(size, 9)));
      }),
      options,
    );
  }, 60_000);

  test('a clipped mesh can be clipped again', async () => {
    await fc.assert(
      fc.asyncProperty(seeds, planeLists, planeLists, async (seed, first, planes) => {
        const data = await run(clip, datasetOf(mixedMeshes(seed, SIZE, 0, 2)), { planes: first });
        const parts = [await run(clip, data, { planes }), await run(clip, data, { planes, invert: true })];
        expect((await volumeOf(parts[0])) + (await volumeOf(parts[1]))).toBeCloseTo(await volumeOf(data), 9);
        for (const part of parts) {
          await expectSound(part);
          const inner = (await skinOf(part)).filter(
            ({ corners }) => ![...WALLS, ...first, ...planes].some((plane) => isOn(corners, plane)),
          );
          expect(inner).toEqual([]);
        }
      }),
      options,
    );
  }, 60_000);

  test("a noisy field's isovolumes fill the mesh, and end at its isosurface", async () => {
    const borderOf = (pieces) => {
      const edges = pieces.flatMap(({ corners }) =>
        corners.map((corner, i) => [String(corner), String(corners.at(i - 1))].sort().join(' ')),
      );
      return new Set<string>(edges);
    };
    await fc.assert(
      fc.asyncProperty(meshes, async ([seed, jitter]) => {
        const data = datasetOf(mixedMeshes(seed, SIZE, jitter, 2), noise(seed + 1));
        const parts = [await run(isovolume, data, { max: 0.5 }), await run(isovolume, data, { min: 0.5 })];
        const contour = borderOf(await piecesOf(await run(isosurface, data, { levels: [0.5] })));
        for (const part of parts) {
          expect(unmatchedEdges(await skinOf(part))).toEqual([]);
          const caps = (await skinOf(part)).filter(({ corners }) => !WALLS.some((wall) => isOn(corners, wall)));
          expect([...borderOf(caps)].filter((edge) => !contour.has(edge))).toEqual([]);
        }
        expect((await volumeOf(parts[0])) + (await volumeOf(parts[1]))).toBeCloseTo(SIZE ** 3, 9);
      }),
      { ...options, numRuns: 10 },
    );
  }, 60_000);

  test('ties with node values leave closed surfaces and no flat zones', async () => {
    await fc.assert(
      fc.asyncProperty(meshes, async ([seed, jitter]) => {
        const data = datasetOf(mixedMeshes(seed, SIZE, jitter), (...place) => Math.floor(4 * noise(seed)(...place)));
        for (const range of [{ max: 1 }, { min: 1 }, { min: 1, max: 2 }]) {
          await expectSound(await run(isovolume, data, range));
        }
      }),
      { ...options, numRuns: 10 },
    );
  }, 60_000);
});

describe('zones', () => {
  const box = datasetOf([grid([5, 5, 5])]);
  const shapesOf = async (data: Dataset) => zonesOf((await meshesOf(data))[0]).map(([shape]) => shape);

  test('that the cut does not touch stay whole, and each cut zone stays one', async () => {
    const part = await run(clip, box, { planes: through([2.5, 2.5, 2.5], X, Y, Z) });
    const shapes = await shapesOf(part);
    expect(shapes.length).toBe(63);
    expect(shapes.filter((shape) => shape === Shape.polyhedron).length).toBe(4);
    expect(shapes.filter((shape) => shape === Shape.hexahedron).length).toBe(59);
    expect(new Set((await piecesOf(part)).map(({ source }) => source)).size).toBe(63);
  });

  test('that are cut become plain shapes, wound the right way, where they can', async () => {
    const brick = datasetOf([grid([2, 2, 2])]);
    const tip = listedMesh([[0, 0, 0], X, Y, Z], [[Shape.tetrahedron, 0, 1, 2, 3]]);
    for (const [data, planes, shape] of [
      [brick, through([0.5, 0, 0], [1, 1, 1]), Shape.tetrahedron],
      [brick, through([0.5, 0, 0], [1, 1, 0]), Shape.wedge],
      [brick, through([0.5, 0, 0], [1, 0.1, 0.1]), Shape.hexahedron],
      [datasetOf([tip]), through([0, 0, 0], [-1, -1, 1]), Shape.pyramid],
    ] as const) {
      const geometry = new ZoneGeometry((await meshesOf(await run(clip, data, { planes })))[0]);
      geometry.moveTo(0);
      expect([geometry.shape, Math.sign(geometry.signedVolume())]).toEqual([shape, 1]);
    }
  });

  test('keep a pit that a corner makes in one face, also when it is cut across', async () => {
    const brick = datasetOf([grid([2, 2, 3])]);
    const planes = through([0.5, 0.5, 0.9], [1, 0, 0.3], [-1, 1, 0.3], [-1, -1, 0.3]);
    const pitted = await run(clip, brick, { planes });
    const pit = await run(clip, brick, { planes, invert: true });
    expect((await volumeOf(pitted)) + (await volumeOf(pit))).toBeCloseTo(2, 12);
    expect(await zonesIn(pitted)).toBe(2);
    const lower = { planes: through([0, 0, 0.95], Z) };
    const [rest, tip] = [await run(clip, pitted, lower), await run(clip, pit, lower)];
    expect((await volumeOf(rest)) + (await volumeOf(tip))).toBeCloseTo(0.95, 12);
    const mouth = sizeOf((await skinOf(tip)).filter(({ corners }) => corners.every(([, , z]) => z > 0.94)));
    expect(await areaOf(rest)).toBeCloseTo(2 + 4 * 0.95 + (await areaOf(tip)) - 2 * mouth, 12);
  });

  test('that are concave fall into their true parts', async () => {
    // prettier-ignore
    const outline = [[0, 0], [3, 0], [3, 2], [2, 2], [2, 1], [1, 1], [1, 2], [0, 2]].map((place) => [...place, 0]);
    const letterU = datasetOf([listedMesh(outline, [[Shape.polygon, ...outline.keys()]])]);
    const partsOf = async (y: number, way: number) => {
      const pieces = await piecesOf(await run(clip, letterU, { planes: through([0, y, 0], [0, way, 0]) }));
      return pieces.map((piece) => sizeOf([piece]));
    };
    expect([await partsOf(1.5, -1), await partsOf(1.5, 1)]).toEqual([[0.5, 0.5], [4]]);
    expect([await partsOf(1, -1), await partsOf(1, 1)]).toEqual([[1, 1], [3]]);
  });

  test('of any dimension are cut, and what lies in a plane is not removed', async () => {
    // prettier-ignore
    const points = [[0, 0, 0], [4, 4, 0], [4, 0, 0], [0, 4, 0], [1, 1, 0], [2, 2, 0]];
    // prettier-ignore
    const zones = [[Shape.line, 2, 3], [Shape.quad, 0, 2, 1, 3], [Shape.point, 4], [Shape.point, 5]];
    const data = datasetOf([listedMesh(points, zones)]);
    const sizes = async (params) =>
      (await piecesOf(await run(clip, data, params))).map((piece) => [piece.source, sizeOf([piece])]).sort();
    const planes = through([1, 1, 0], X, Y);
    const diagonal = (length: number) => expect.closeTo(length * Math.SQRT2, 12);
    expect(await sizes({ planes })).toEqual([
      [0, diagonal(1)],
      [0, diagonal(1)],
      [1, 7],
      [2, 0],
    ]);
    expect(await sizes({ planes, invert: true })).toEqual([
      [0, diagonal(2)],
      [1, 9],
      [3, 0],
    ]);
    expect(await zonesIn(await run(clip, data, { planes: through([0, 0, 0], Z) }))).toBe(4);
  });

  test('stay ghosts, and go where a node is NaN', async () => {
    const haunted = datasetOf([{ ...grid([3, 2, 2]), ghosts: sharedCopy(U8, [0, 1]) }]);
    const part = await run(clip, haunted, { planes: through([0, 0.25, 0], Y) });
    expect([await volumeOf(part), await areaOf(part)]).toEqual([expect.closeTo(0.25), expect.closeTo(2.75)]);
    const holed = datasetOf([grid([3, 2, 2])], (x, y) => (x === 2 && y === 1 ? NaN : y));
    expect(await volumeOf(await run(isovolume, holed, { max: 0.25 }))).toBeCloseTo(0.25);
    expect(await volumeOf(await run(isovolume, holed))).toBeCloseTo(1);
  });

  test('at exactly a bound are kept by an isovolume', async () => {
    const plateau = datasetOf([grid([4, 2, 2])], (x) => [0, 1, 1, 2][x]);
    expect(await volumeOf(await run(isovolume, plateau, { min: 1, max: 1 }))).toBeCloseTo(1);
    expect(await zonesIn(await run(isovolume, plateau, { min: 0.3, max: 0.3 }))).toBe(0);
  });

  test('of a mesh too large for one part are cut alike', async () => {
    const data = datasetOf([grid([401, 401, 2])], (x, y) => x + (y % 2));
    const part = await run(isovolume, data, { min: 0.5, max: 399.5 });
    expect(await volumeOf(part)).toBeCloseTo(400 * (400 - 0.125 - 1), 6);
    const [mesh] = await meshesOf(await run(clip, data, { planes: through([0, 0, 0.5], Z) }));
    expect([zoneCount(mesh), positionsOf(mesh).length]).toEqual([400 ** 2, 2 * 401 ** 2]);
  }, 60_000);
});

describe('parameters', () => {
  const data = cube({ kind: 'uniform', side: 2, nodeVariables: { f: (x) => x } });
  const outcome = (operator, params = {}) => evaluate(operator, { inputs: { data }, params });

  test('left out, come from the data', async () => {
    expect(await outcome(clip)).toMatchObject({
      caption: 'removes z > 1',
      resolved: { shape: 'planes', planes: through([1, 1, 1], Z) },
    });
    expect((await outcome(clip, { shape: 'sphere' })).resolved).toMatchObject({ sphere: { center: [2, 2, 2] } });
    expect((await outcome(cylinder)).resolved).toEqual({ point1: [1, 1, 0], point2: [1, 1, 2], radius: 0.8 });
    expect((await outcome(isovolume)).resolved).toEqual({ variable: 'f', min: 0, max: 2 });
  });

  test('that are bad are named', async () => {
    const sphere = { center: [0, 0, 0], radius: 1 };
    await expect(outcome(clip, { planes: through(X, [0, 0, 0]) })).rejects.toThrow('normal');
    await expect(outcome(clip, { planes: through(X, X, Y, Z, X) })).rejects.toThrow('planes');
    await expect(outcome(clip, { sphere: { ...sphere, radius: -1 } })).rejects.toThrow('radius');
    await expect(outcome(clip, { sphere, planes: through(X, X) })).rejects.toThrow('"planes" and "sphere"');
    await expect(outcome(cylinder, { point1: X, point2: X })).rejects.toThrow('"point1" and "point2"');
  });

  test('let empty data flow on', async () => {
    const empty = await run(isovolume, data, { min: 5 });
    for (const operator of [clip, cylinder, isovolume]) expect(await zonesIn(await run(operator, empty))).toBe(0);
    expect(await zonesIn(await run(clip, empty, { shape: 'sphere' }))).toBe(0);
  });
});
