import { drawableSurface } from '@meshwire/kernels';
import { F64, I32, memoryDataset, Shape, sharedCopy, U8 } from '@meshwire/mesh';
import type { Dataset, Mesh } from '@meshwire/mesh';
import { expect, test } from 'vitest';
import { area } from '../queries/area.js';
import { numZones } from '../queries/num-zones.js';
import { watertight } from '../queries/watertight.js';
import { ask, cube, meshKinds, run, testContext } from '../testing/index.js';
import { externalSurface } from './external-surface.js';

const datasetOf = (...meshes: Mesh[]) =>
  memoryDataset(
    'meshes',
    meshes.map((mesh) => ({ mesh, variables: {} })),
  );

const zones = (points: number[], ...list: [Shape, number[]][]): Mesh => ({
  kind: 'unstructured',
  points: sharedCopy(F64, points),
  shapes: sharedCopy(
    U8,
    list.map(([shape]) => shape),
  ),
  offsets: sharedCopy(
    I32,
    list.reduce((ends, [, nodes], i) => [...ends, ends[i] + nodes.length], [0]),
  ),
  connectivity: sharedCopy(
    I32,
    list.flatMap(([, nodes]) => nodes),
  ),
});

test.each(meshKinds)('the surface of a %s cube in four domains is closed, and is its own surface', async (kind) => {
  const surface = await run(externalSurface, cube({ kind, domains: 4 }));
  expect(await ask(watertight, surface)).toEqual({ value: true });
  expect((await ask(area, await run(externalSurface, surface))).value).toBeCloseTo(6, 12);
});

test('the outline of flat domains leaves out their seam', async () => {
  const sheet = (x: number): Mesh => ({ kind: 'uniform', dims: [3, 4, 1], origin: [x, 0, 0], spacing: [1, 1, 1] });
  expect(await ask(numZones, await run(externalSurface, datasetOf(sheet(0), sheet(2))))).toEqual({ value: 14 });
});

test('a polygon of a thousand edges, with a triangle on one, has all the others in its outline', async () => {
  const ring = Array.from({ length: 1000 }, (_, i) => [
    Math.cos((i * Math.PI) / 500),
    Math.sin((i * Math.PI) / 500),
    0,
  ]);
  const mesh = zones([...ring.flat(), -2, 0, 0], [Shape.polygon, [...ring.keys()]], [Shape.triangle, [501, 500, 1000]]);
  expect(await ask(numZones, await run(externalSurface, datasetOf(mesh)))).toEqual({ value: 1001 });
});

test('zones of lower dimension are kept, but are no part of the area of solids', async () => {
  const points = [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 5, 5, 5];
  const data = datasetOf(
    zones(points, [Shape.triangle, [0, 1, 4]], [Shape.tetrahedron, [0, 1, 2, 3]], [Shape.line, [3, 4]]),
  );
  expect(await ask(numZones, await run(externalSurface, data))).toEqual({ value: 6 });
  expect((await ask(area, data)).value).toBeCloseTo((3 + Math.sqrt(3)) / 2, 12);
});

test("a surface's key stays the same where only the state does not", async () => {
  const context = testContext();
  const data = cube({ kind: 'uniform', domains: 2 });
  const keyOf = async (state: Dataset) => (await drawableSurface(state, await state.domain(1, context), context)).key;
  expect(await keyOf({ ...data, key: 'a later state' })).toBe(await keyOf(data));
});
