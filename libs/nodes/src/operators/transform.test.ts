import { referenceNodes } from '@meshwire/kernels';
import { F32, nodePosition, SHAPES, sharedCopy } from '@meshwire/mesh';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { datasetOf, grid, listedMesh } from '../testing/cuts.js';
import { cube, meshKinds, run, testContext } from '../testing/index.js';
import {
  areaOf,
  leastSignedSize,
  meshesOf,
  nodeCountOf,
  outerProduct,
  outward,
  volumeOf,
  worstError,
} from '../testing/measures.js';
import { transform } from './transform.js';

const fields = { nodeVariables: { v: outward, t: outerProduct }, zoneVariables: { zv: outward } };
const whole = fc.integer({ min: -3, max: 3 });
const triple = fc.tuple(whole, whole, whole);
const factor = fc.constantFrom(-2, -1, 0.5, 3);

describe.each(meshKinds)('transform on a %s mesh', (kind) => {
  const data = cube({ kind, zonesPerAxis: 2, domains: 2, ...fields });

  test('scales volumes, keeps them positive, and is undone by its inverse', async () => {
    const axes = triple.filter((axis) => axis.some(Boolean));
    const property = fc.asyncProperty(
      fc.tuple(factor, factor, factor),
      axes,
      fc.constantFrom(0, 37, 90, -200),
      triple,
      async (scale, axis, angle, shift) => {
        const moved = await run(transform, data, {
          scale,
          rotate: { axis, angle, origin: [1, 2, 3] },
          translate: shift,
        });
        expect(await volumeOf(moved)).toBeCloseTo(Math.abs(scale[0] * scale[1] * scale[2]), 10);
        expect(await leastSignedSize(moved)).toBeGreaterThan(0);
        let back = await run(transform, moved, { translate: shift.map((part) => -part) });
        back = await run(transform, back, { rotate: { axis, angle: -angle, origin: [1, 2, 3] } });
        back = await run(transform, back, { scale: scale.map((part) => 1 / part) });
        expect(await worstError(back, 'v', outward)).toBeLessThan(1e-12);
      },
    );
    await fc.assert(property, { seed: 5, numRuns: 6 });
  });

  test('turns vectors and tensors with the mesh', async () => {
    const turned = await run(transform, data, { scale: [-1, 1, 1], rotate: { axis: [1, 2, -1], angle: 37 } });
    expect(await worstError(turned, 'v', outward)).toBeLessThan(1e-14);
    expect(await worstError(turned, 'zv', outward)).toBeLessThan(1e-14);
    expect(await worstError(turned, 't', outerProduct)).toBeLessThan(1e-14);
  });

  test('gives vectors their parts along the new coordinates, and converts back', async () => {
    const cylindrical = await run(transform, data, { coordinates: { from: 'cartesian', to: 'cylindrical' } });
    expect(await worstError(cylindrical, 'v', (r, _, z) => [r, 0, z])).toBeLessThan(1e-14);
    const spherical = await run(transform, cylindrical, { coordinates: { from: 'cylindrical', to: 'spherical' } });
    expect(await worstError(spherical, 'v', (r) => [r, 0, 0])).toBeLessThan(1e-14);
    const back = await run(transform, spherical, { coordinates: { from: 'spherical', to: 'cartesian' } });
    expect(await worstError(back, 't', outerProduct)).toBeLessThan(1e-14);
  });
});

const fixedShapes = SHAPES.flatMap(({ name, dimension, nodeCount }, shape) =>
  dimension > 1 && nodeCount > 0 ? [{ name, shape }] : [],
);

test.each(fixedShapes)('a mirrored $name keeps its signed size', async ({ shape }) => {
  const places = referenceNodes(shape).slice(0, SHAPES[shape].nodeCount);
  const data = datasetOf([listedMesh(places, [[shape, ...places.keys()]])]);
  const mirrored = await run(transform, data, { scale: [-1, 1, 1] });
  expect(await leastSignedSize(mirrored)).toBeCloseTo(await leastSignedSize(data), 12);
  expect(await areaOf(mirrored)).toBeCloseTo(await areaOf(data), 12);
});

test('a grid stays a grid unless it is rotated', async () => {
  const kindAfter = async (params) => (await meshesOf(await run(transform, cube({ kind: 'uniform' }), params)))[0].kind;
  expect(await kindAfter({ scale: [2, 3, 4], translate: [1, 1, 1] })).toBe('uniform');
  expect(await kindAfter({ scale: [-2, 3, 4] })).toBe('rectilinear');
  expect(await kindAfter({ rotate: { angle: 30 } })).toBe('curvilinear');
});

test('2D data stays 2D until it leaves its plane', async () => {
  const dimensionAfter = async (params) =>
    testContext().get((await run(transform, datasetOf([grid([3, 3, 1])]), params)).spatialDimension);
  expect(await dimensionAfter({ rotate: { angle: 30 } })).toBe(2);
  expect(await dimensionAfter({ rotate: { axis: [1, 0, 0], angle: 180 } })).toBe(2);
  expect(await dimensionAfter({ translate: [0, 0, 1] })).toBe(3);
});

test('float32 stays float32, unless it is moved too far to keep its digits', async () => {
  const data = datasetOf([
    { kind: 'curvilinear', dims: [2, 1, 1], points: sharedCopy(F32, [0, 0, 0, 2 ** -10, 0, 0]) },
  ]);
  expect((await meshesOf(await run(transform, data, { scale: [2, 2, 2] })))[0]).toMatchObject({
    points: expect.any(Float32Array) as unknown,
  });
  const [far] = await meshesOf(await run(transform, data, { translate: [1e6, 0, 0] }));
  expect(nodePosition(far, 1)[0]).toBe(1e6 + 2 ** -10);
});

test('a cylindrical mesh that goes all the way round has no seam', async () => {
  const data = datasetOf([grid([2, 5, 2], [1, 0, 0], [1, Math.PI / 2, 1])]);
  const ring = await run(transform, data, { coordinates: { from: 'cylindrical', to: 'cartesian' } });
  expect(await nodeCountOf(ring)).toBe(16);
  expect(await areaOf(ring)).toBeCloseTo(12 + 12 * Math.SQRT2, 12);
});

test.each([
  [{ scale: [1, 0, 1] }, /scale/],
  [{ rotate: { axis: [0, 0, 0] } }, /axis/],
  [{ scale: [2, 2, 2], coordinates: {} }, /"coordinates"/],
])('%j is refused', async (params, message) => {
  await expect(async () => run(transform, cube({ kind: 'uniform' }), params)).rejects.toThrow(message);
});
