import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { datasetOf, grid } from '../testing/cuts.js';
import { cube, meshKinds, run } from '../testing/index.js';
import { areaOf, meshesOf, outward, volumeOf, worstError, zoneCountOf } from '../testing/measures.js';
import { box } from './box.js';

describe.each(meshKinds)('box on a %s mesh', (kind) => {
  test('includes its ends, and keeps all with no parameters', async () => {
    const data = cube({ kind, domains: 2, nodeVariables: { v: outward } });
    const inner = await run(box, data, { min: [0.25, 0.25, 0], max: [0.75, 0.75, 0.5], keep: 'all' });
    expect(await volumeOf(inner)).toBeCloseTo(1 / 8, 12);
    expect(await areaOf(inner)).toBeCloseTo(1.5, 12);
    expect(await worstError(inner, 'v', outward)).toBe(0);
    expect(await volumeOf(await run(box, data))).toBeCloseTo(1, 12);
  });
});

test('a grid in several domains keeps the zones that one list of hexahedra does', async () => {
  const place = fc.integer({ min: -1, max: 9 }).map((eighths) => eighths / 8);
  const span = fc.tuple(place, place).map((ends) => ends.sort((a, b) => a - b));
  const property = fc.asyncProperty(fc.tuple(span, span, span), fc.constantFrom('some', 'all'), async (spans, keep) => {
    const params = { min: spans.map(([least]) => least), max: spans.map(([, most]) => most), keep };
    expect(await zoneCountOf(await run(box, cube({ kind: 'uniform', domains: 2 }), params))).toBe(
      await zoneCountOf(await run(box, cube({ kind: 'hexahedra' }), params)),
    );
  });
  await fc.assert(property, { seed: 1, numRuns: 40 });
});

test('a 2D grid stays a grid, whatever the z of the box or the rounding of its steps', async () => {
  const data = datasetOf([grid([11, 11, 1], [0, 0, 0], [0.1, 0.1, 1])]);
  const [mesh] = await meshesOf(await run(box, data, { min: [0.1, 0, 5], max: [0.3, 0.7, 6], keep: 'all' }));
  expect(mesh).toMatchObject({ kind: 'uniform', dims: [3, 8, 1] });
});
