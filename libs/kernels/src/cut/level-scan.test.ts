import { F32, F64, sharedCopy } from '@meshwire/mesh';
import { testContext } from '@meshwire/mesh/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { latticeOf } from '../blocks/runs.js';
import { levelField } from './field.js';
import { canScan } from './level-scan.js';
import { placeNodes } from './place-nodes.js';
import { draftStructured } from './structured-contour.js';

async function expectTwinsAlike(dims, values, level) {
  const mesh = { kind: 'uniform', dims, origin: [0, 0, 0], spacing: [1, 1, 1] };
  const field = levelField(values, level);
  const cut = async (plainly) => {
    const context = testContext();
    const draft = await draftStructured(
      mesh,
      field,
      { extents: new Float64Array(0), hasNaN: false },
      'triangles',
      context,
      plainly,
    );
    expect(draft.weights === undefined).toBe(plainly);
    const whole = { ...draft, ...(await placeNodes(mesh, field, draft, context)) };
    return Object.entries(whole).map(([name, value]) => [name, String(value)]);
  };
  expect(canScan(latticeOf(mesh))).toBe(true);
  expect(await cut(false)).toEqual(await cut(true));
}

test('the SIMD scan gives exactly what its plain twin does, ties, NaN and infinities included', async () => {
  const dims = fc.tuple(
    fc.constantFrom(1, 2, 31, 32, 33, 62, 63, 70),
    fc.integer({ min: 1, max: 5 }),
    fc.integer({ min: 1, max: 4 }),
  );
  const palette = fc.constantFrom([0, 1, 2, 3.5], [0, 0, 0, 0, 0, 0, 0, 3], [-Infinity, 0, 1, 2, 3, Infinity, NaN]);
  const property = fc.asyncProperty(dims, palette, fc.constantFrom(F32, F64), fc.nat(), (size, choices, Type, seed) => {
    fc.pre(size.some((nodes) => nodes > 1));
    const values = fc.sample(fc.constantFrom(...choices), { seed, numRuns: size[0] * size[1] * size[2] });
    return expectTwinsAlike(size, sharedCopy(Type, values), 1);
  });
  await fc.assert(property, { seed: 3, numRuns: 150 });
});

test.each([[[40, 50, 100]], [[130, 4500, 1]]])('and so it does across the slabs of a grid of %j nodes', (dims) => {
  const values = Array.from(
    { length: dims[0] * dims[1] * dims[2] },
    (_, node) => Math.sin(node / 777) + (node % dims[0]) / 100,
  );
  return expectTwinsAlike(dims, sharedCopy(F32, values), 0.9);
});
