import { F64, I32, lazy, nodeCount, SHAPES, sharedCopy, U8, zoneCount } from '@meshwire/mesh';
import type { Mesh, UnstructuredMesh } from '@meshwire/mesh';
import { cubeDomains, testContext } from '@meshwire/mesh/testing';
import { expect, test } from 'vitest';
import { carryValues } from '../basics/carry.js';
import { composeMaps } from '../basics/compose.js';
import { linearized } from './linearize.js';
import { referenceNodes } from './reference-zones.js';

const linearize = (mesh: Mesh) => testContext().get(linearized(lazy(['mesh'], () => mesh)));
const quadraticShapes = SHAPES.flatMap((info, shape) => (info.linear === shape ? [] : [{ ...info, shape }]));

test.each(quadraticShapes)('a $name splits into linear zones that use all its nodes', async (info) => {
  const places = referenceNodes(info.shape).slice(0, info.nodeCount);
  const { mesh, nodes } = await linearize({
    kind: 'unstructured',
    points: sharedCopy(F64, places.flat()),
    shapes: sharedCopy(U8, [info.shape]),
    offsets: sharedCopy(I32, [0, places.length]),
    connectivity: sharedCopy(I32, [...places.keys()]),
  });
  const { shapes, connectivity, points } = mesh as UnstructuredMesh;
  expect([...shapes].every((shape) => SHAPES[shape].linear === shape)).toBe(true);
  expect(new Set(connectivity).size).toBe(nodeCount(mesh));
  const field = ([x, y, z]: number[]) => x * x - 2 * x * y + 3 * z * z;
  const values = await carryValues(sharedCopy(F64, places.map(field)), 1, nodes, testContext());
  values.forEach((value, node) => expect(value).toBeCloseTo(field([...points.subarray(3 * node, 3 * node + 3)]), 14));
});

test('neighbours share the centres of their faces', async () => {
  const { mesh } = await linearize(cubeDomains({ kind: 'quadratic', zonesPerAxis: 3 })[0].mesh);
  expect([zoneCount(mesh), nodeCount(mesh)]).toEqual([6 ** 3, 7 ** 3]);
});

test('a linear mesh comes back as it is', async () => {
  const [{ mesh }] = cubeDomains({ kind: 'wedges' });
  expect((await linearize(mesh)).mesh).toBe(mesh);
});

test('a composed map carries values as its two steps do', async () => {
  const context = testContext();
  const [{ mesh }] = cubeDomains({ kind: 'quadratic', zonesPerAxis: 1 });
  const first = await linearize(mesh);
  const [from, to, weights] = [
    sharedCopy(I32, [0, 26, 21]),
    sharedCopy(I32, [22, 3, 5]),
    sharedCopy(F64, [0.25, 0, 1]),
  ];
  const second = { ...first, nodes: { kind: 'edge' as const, from, to, weights } };
  const values = sharedCopy(
    F64,
    Array.from({ length: 20 }, (_, i) => i * i),
  );
  const inSteps = await carryValues(await carryValues(values, 1, first.nodes, context), 1, second.nodes, context);
  expect([...(await carryValues(values, 1, composeMaps(first, second, context).nodes, context))]).toEqual([...inSteps]);
});
