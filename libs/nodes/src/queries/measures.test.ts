import { extractZones, referenceNodes, shapeFunctionsOf, ZoneGeometry } from '@meshwire/kernels';
import { F32, F64, I32, keyOf, memoryDataset, Shape, SHAPES, sharedCopy, SOLID_FACES, U8 } from '@meshwire/mesh';
import type { Dataset, UnstructuredMesh } from '@meshwire/mesh';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { externalSurface } from '../operators/external-surface.js';
import { ask, cube, cubeDomains, evaluate, meshKinds, run, testContext } from '../testing/index.js';
import { area } from './area.js';
import { centroid } from './centroid.js';
import { eulerian } from './eulerian.js';
import { minMax } from './min-max.js';
import { numZones } from './num-zones.js';
import { variableSum } from './variable-sum.js';
import { volume } from './volume.js';
import { watertight } from './watertight.js';
import { weightedVariableSum } from './weighted-variable-sum.js';

const value = async (...question: Parameters<typeof ask>) => (await ask(...question)).value as number;

function oneZone(shape: number, points: number[][], nodes = [...points.keys()], more = {}): Dataset {
  const mesh: UnstructuredMesh = {
    kind: 'unstructured',
    points: sharedCopy(F64, points.flat()),
    shapes: sharedCopy(U8, [shape]),
    offsets: sharedCopy(I32, [0, nodes.length]),
    connectivity: sharedCopy(I32, nodes),
    ...more,
  };
  const one = { centering: 'zone' as const, components: 1, values: sharedCopy(F64, [1]) };
  return memoryDataset(keyOf(shape, points, nodes), [{ mesh, variables: { one } }]);
}

describe.each(meshKinds)('a cube of kind %s', (kind) => {
  test.each([1e-9, 1, 1e9].flatMap((side) => [1, 2].map((domains) => [side, domains])))(
    'of side %d in %d domains has the measures of a cube',
    async (side, domains) => {
      const data = cube({ kind, side, domains, nodeVariables: { ramp: (x, y) => (x + 2 * y) / side } });
      expect((await value(volume, data)) / side ** 3).toBeCloseTo(1, 12);
      expect((await value(area, data)) / side ** 2).toBeCloseTo(6, 12);
      expect((await value(weightedVariableSum, data)) / side ** 3).toBeCloseTo(1.5, 12);
      for (const part of (await ask(centroid, data)).value as number[]) expect(part / side).toBeCloseTo(0.5, 12);
      expect([await value(eulerian, data), await value(watertight, data)]).toEqual([2, true]);
      expect(await ask(minMax, data)).toMatchObject({ min: 0, max: 3, maxAt: { domain: domains - 1 } });
    },
  );
});

const UNIT_SIZES = {
  line: 1,
  triangle: 1 / 2,
  quad: 1,
  tetrahedron: 1 / 6,
  pyramid: 1 / 3,
  wedge: 1 / 2,
  hexahedron: 1,
};
const fixedShapes = SHAPES.flatMap((info, shape) => (info.nodeCount > 1 ? [{ ...info, shape }] : []));

describe.each(fixedShapes)('a $name', ({ shape, nodeCount, linear, dimension }) => {
  const places = referenceNodes(shape).slice(0, nodeCount);
  const size = UNIT_SIZES[SHAPES[linear].name as keyof typeof UNIT_SIZES];

  test.each([2, -2])('stretched by %d, far from the origin, has its size and faces outward', async (stretch) => {
    const data = oneZone(
      shape,
      places.map(([x, y, z]) => [stretch * x + 1e9, y - 1e9, z + 1e9]),
    );
    expect(await value(weightedVariableSum, data)).toBeCloseTo(2 * size, 11);
    if (dimension < 3) return;
    const context = testContext();
    const skin = (await context.get(
      (await (await run(externalSurface, data)).domain(0, context)).mesh,
    )) as UnstructuredMesh;
    const geometry = new ZoneGeometry(skin);
    const middle = (await ask(centroid, data)).value as number[];
    expect(skin.shapes.length).toBe(SOLID_FACES[linear].length);
    skin.shapes.forEach((_, face) => {
      geometry.moveTo(face);
      const outward = middle.map((at, axis) => (geometry.center(axis) - at) * geometry.vectorArea(axis));
      expect(outward[0] + outward[1] + outward[2]).toBeGreaterThan(0);
    });
    expect(await value(area, await run(externalSurface, data))).toBeCloseTo(
      await value(
        area,
        oneZone(
          linear,
          places.slice(0, SHAPES[linear].nodeCount).map(([x, y, z]) => [2 * x, y, z]),
        ),
      ),
      11,
    );
  });

  if (linear === shape || linear === Shape.pyramid) return;
  test('has a shape function that is 1 at each node alone', () => {
    const weights = new Float64Array(nodeCount);
    places.forEach((place, node) => {
      shapeFunctionsOf(shape)(...place, weights);
      weights.forEach((weight, other) => expect(weight).toBeCloseTo(+(other === node), 12));
    });
  });
});

const BRICK = referenceNodes(Shape.hexahedron).slice(0, 8);

test('a curved brick has its exact volume', async () => {
  const places = referenceNodes(Shape.quadraticHexahedron).slice(0, 20);
  const data = oneZone(
    Shape.quadraticHexahedron,
    places.map(([x, y, z]) => [x, y, z * (1 + x * x)]),
  );
  expect(await value(volume, data)).toBeCloseTo(4 / 3, 12);
});

test('a brick with a warped face has its exact volume', async () => {
  const data = oneZone(
    Shape.hexahedron,
    BRICK.map(([x, y, z]) => [x, y, z * (1 + x * y)]),
  );
  expect(await value(volume, data)).toBeCloseTo(5 / 4, 14);
});

test('a brick collapsed to a wedge has five faces', async () => {
  const data = oneZone(Shape.hexahedron, BRICK, [0, 1, 2, 2, 4, 5, 6, 6]);
  expect(await value(volume, data)).toBeCloseTo(1 / 2, 14);
  expect([await value(numZones, await run(externalSurface, data)), await value(eulerian, data)]).toEqual([5, 2]);
});

test('a concave prism has its volume and area, however each face is wound', async () => {
  const outline = [
    [0, 0],
    [4, 0],
    [4, 1],
    [1, 1],
    [1, 4],
    [0, 4],
  ];
  const points = [0, 1].flatMap((z) => outline.map(([x, y]) => [x, y, z]));
  const faces = [
    [0, 1, 2, 3, 4, 5],
    [6, 7, 8, 9, 10, 11],
    ...outline.map((_, i) => [i, (i + 1) % 6, 6 + ((i + 1) % 6), 6 + i]),
  ];
  const property = fc.asyncProperty(fc.array(fc.boolean(), { minLength: 8, maxLength: 8 }), async (turned) => {
    const polyhedra = {
      zoneFaces: sharedCopy(I32, [0, 8]),
      faceOffsets: sharedCopy(I32, [0, 6, 12, 16, 20, 24, 28, 32, 36]),
      faceNodes: sharedCopy(
        I32,
        faces.flatMap((face, i) => (turned[i] ? face.toReversed() : face)),
      ),
    };
    const data = oneZone(Shape.polyhedron, points, undefined, { polyhedra });
    expect(await value(volume, data)).toBeCloseTo(7, 12);
    expect(await value(area, data)).toBeCloseTo(30, 12);
  });
  await fc.assert(property, { seed: 1, numRuns: 30 });
});

describe('a seam between domains', () => {
  const halves = (Type: typeof F32 | typeof F64, place: (value: number, domain: number, axis: number) => number) =>
    memoryDataset(
      'halves',
      cubeDomains({ kind: 'hexahedra', domains: 2 }).map(({ mesh }, domain) => {
        const points = [...(mesh as UnstructuredMesh).points].map((value, i) => place(value, domain, i % 3));
        return { mesh: { ...mesh, points: sharedCopy<Float32Array | Float64Array>(Type, points) }, variables: {} };
      }),
    );

  test('is not outer where its sides differ by a last bit of float32', async () => {
    const data = halves(F32, (value, domain) => (value + 1) * (1 + domain * 2 ** -23));
    expect([await value(numZones, await run(externalSurface, data)), await value(eulerian, data)]).toEqual([96, 2]);
  });

  test('is outer where there is a real gap, far from the origin', async () => {
    const data = halves(F64, (value, domain, axis) => value + 1e7 + (axis === 0 ? domain / 16 : 0));
    expect([await value(area, data), await value(eulerian, data)]).toEqual([8, 4]);
  });
});

test('faces find their partners across the parts of a large mesh in any order', async () => {
  const [{ mesh }] = cubeDomains({ kind: 'uniform', zonesPerAxis: 1 });
  const context = testContext();
  const grid = { ...mesh, dims: [61, 61, 41] } as typeof mesh;
  const { mesh: bricks } = await extractZones(grid, sharedCopy(U8, new Uint8Array(144_000).fill(1)), context);
  const shuffled = bricks.connectivity.map((_, i, all) => all[8 * (((i >> 3) * 7919) % 144_000) + (i & 7)]);
  const data = memoryDataset('large', [
    { mesh: { ...bricks, connectivity: sharedCopy(I32, shuffled) }, variables: {} },
  ]);
  expect(await value(area, data)).toBe(2 * 60 * 60 + 4 * 60 * 40);
}, 60_000);

test('ghosts are not counted, and a face against one is not outer', async () => {
  const [{ mesh, variables }] = cubeDomains({ kind: 'hexahedra', zonesPerAxis: 2, zoneVariables: { x: (x) => x } });
  const data = memoryDataset('ghosts', [
    { mesh: { ...mesh, ghosts: sharedCopy(U8, [0, 1, 0, 1, 0, 1, 0, 1]) }, variables },
  ]);
  expect([await value(volume, data), await value(area, data), await value(variableSum, data)]).toEqual([0.5, 3, 1]);
});

describe('a query over time', () => {
  const states = [0, 1, 2, 3].map((state) => ({ time: state / 2 }));
  const data = ({ state }: { state: number }) =>
    memoryDataset(`state ${state}`, cubeDomains({ kind: 'uniform', side: state + 1 }), { states, state });

  test('answers at each state, and gives a curve', async () => {
    const { result, outputs } = await evaluate(volume, {
      inputs: { data },
      params: { overTime: { start: 1, stride: 2 } },
    });
    expect(result).toEqual({ x: [0.5, 1.5], y: [8, 64] });
    expect((outputs?.curve as Dataset).info).toMatchObject({ isCurve: true, axisLabels: ['time', 'Volume'] });
  });

  test('refuses a start beyond the last state', async () => {
    await expect(evaluate(volume, { inputs: { data }, params: { overTime: { start: 4 } } })).rejects.toThrow(
      'overTime.start',
    );
  });
});
