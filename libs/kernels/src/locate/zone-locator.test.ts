import { F64, I32, lazy, nodeCount, nodePosition, Shape, SHAPES, sharedCopy, U8 } from '@meshwire/mesh';
import type { Mesh, Vec3 } from '@meshwire/mesh';
import { cubeDomains, meshKinds, testContext } from '@meshwire/mesh/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { referenceNodes } from '../topology/reference-zones.js';
import { ZoneLocator } from './zone-locator.js';
import { zoneTreeOf } from './zone-tree.js';

const locatorOf = async (mesh: Mesh) =>
  new ZoneLocator(mesh, await testContext().get(zoneTreeOf(lazy([], () => mesh))));

const oneZone = (shape: number, points: number[][]): Mesh => ({
  kind: 'unstructured',
  points: sharedCopy(F64, points.flat()),
  shapes: sharedCopy(U8, [shape]),
  offsets: sharedCopy(I32, [0, points.length]),
  connectivity: sharedCopy(I32, [...points.keys()]),
});

function expectWeightsToGive(point: Vec3, locator: ZoneLocator, mesh: Mesh, side = 1) {
  const points = Array.from({ length: nodeCount(mesh) }, (_, node) => nodePosition(mesh, node)).flat();
  point.forEach((value, axis) => expect(locator.interpolate(points, 3, axis) / side).toBeCloseTo(value / side, 9));
}

const share = fc.oneof(
  fc.integer({ min: 0, max: 8 }).map((n) => n / 8),
  fc.integer({ min: 0, max: 997 }).map((n) => n / 997),
);

test.each(meshKinds.flatMap((kind) => [1e-9, 1, 1e9].map((side) => ({ kind, side }))))(
  'located points lie in their zones, in a $kind cube of side $side',
  async ({ kind, side }) => {
    const [{ mesh }] = cubeDomains({ kind, side });
    const locator = await locatorOf(mesh);
    const property = fc.property(share, share, share, (x, y, z) => {
      const point: Vec3 = [x * side, y * side, z * side];
      expect(locator.find(...point)).toBeGreaterThanOrEqual(0);
      expectWeightsToGive(point, locator, mesh, side);
      const { weights, count } = locator.found;
      if (kind !== 'quadratic') expect(Math.min(...weights.subarray(0, count))).toBeGreaterThan(-1e-9);
    });
    fc.assert(property, { seed: 3, numRuns: 60 });
    expect(locator.find(1.001 * side, side / 2, side / 2)).toBe(-1);
  },
);

test.each(SHAPES.flatMap((info, shape) => (info.nodeCount > 1 ? [{ ...info, shape }] : [])))(
  'a sheared $name holds a point within it, and not one beside it',
  async ({ shape, nodeCount, dimension }) => {
    const shear = ([x, y, z]: number[]): Vec3 => [2 * x + y, y - z / 2, z + x / 3];
    const mesh = oneZone(shape, referenceNodes(shape).slice(0, nodeCount).map(shear));
    const locator = await locatorOf(mesh);
    const inside = [0.3, 0.2, 0.1].map((value, axis) => (axis < dimension ? value : 0));
    expect(locator.find(...shear(inside))).toBe(0);
    expectWeightsToGive(shear(inside), locator, mesh);
    expect(locator.find(...shear(inside.with(1, -0.01)))).toBe(-1);
  },
);

test.each([0, 1, 2, 3].flatMap((first) => [Shape.quad, Shape.polygon].map((shape) => [shape, first])))(
  'a dart of shape %d that starts at corner %d does not hold the points in its notch',
  async (shape, first) => {
    const corners = [
      [0, 0, 0],
      [4, 0, 0],
      [1, 1, 0],
      [0, 4, 0],
    ];
    const mesh = oneZone(shape, [...corners.slice(first), ...corners.slice(0, first)]);
    const locator = await locatorOf(mesh);
    expect(locator.find(1.1, 1.1, 0)).toBe(-1);
    expect(locator.find(2, 0.5, 0)).toBe(0);
    expectWeightsToGive([2, 0.5, 0], locator, mesh);
  },
);

test.each(['uniform', 'hexahedra'] as const)('a ghost of a %s mesh is never found', async (kind) => {
  const [{ mesh }] = cubeDomains({ kind, zonesPerAxis: 2 });
  const locator = await locatorOf({ ...mesh, ghosts: sharedCopy(U8, [0, 1, 0, 1, 0, 1, 0, 1]) });
  expect([locator.find(0.5, 0.2, 0.2), locator.find(0.7, 0.2, 0.2)]).toEqual([0, -1]);
});
