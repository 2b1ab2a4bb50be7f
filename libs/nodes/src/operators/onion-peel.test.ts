import { describe, expect, test } from 'vitest';
import { piecesOf } from '../testing/cuts.js';
import { cube, meshKinds, run } from '../testing/index.js';
import { volumeOf, zoneCountOf } from '../testing/measures.js';
import { box } from './box.js';
import { merge } from './merge.js';
import { onionPeel } from './onion-peel.js';

describe.each(meshKinds)('onion peel on a %s mesh', (kind) => {
  test('starts as one zone, gains one for each face, and ends as the whole', async () => {
    const data = cube({ kind });
    const faces =
      new Map([
        ['tetrahedra', 4],
        ['wedges', 5],
        ['pyramids', 5],
      ]).get(kind) ?? 6;
    expect(await zoneCountOf(await run(onionPeel, data))).toBe(1);
    expect(await zoneCountOf(await run(onionPeel, data, { layers: 1, adjacency: 'face' }))).toBe(1 + faces);
    expect(await volumeOf(await run(onionPeel, data, { layers: 1e9 }))).toBeCloseTo(1, 12);
  });
});

test('indices name a zone or a node', async () => {
  const data = cube({ kind: 'curvilinear' });
  expect((await piecesOf(await run(onionPeel, data, { seed: [1, 2, 3] })))[0].source).toBe(57);
  expect(await zoneCountOf(await run(onionPeel, data, { seed: [1, 1, 1], layers: 1 }))).toBe(27);
  expect(await zoneCountOf(await run(onionPeel, data, { seed: [4, 2, 2], seedType: 'node' }))).toBe(4);
});

test("a number is the file's, after other operators too", async () => {
  const cropped = await run(box, cube({ kind: 'hexahedra' }), { min: [0, 0, 0.6] });
  expect((await piecesOf(await run(onionPeel, cropped, { seed: 57 }))).map(({ source }) => source)).toEqual([57]);
});

test('layers stop at the domain, unless the domains are merged', async () => {
  const data = cube({ kind: 'uniform', domains: 2 });
  const params = { seed: 10, domain: 1, layers: 1 };
  expect(await zoneCountOf(await run(onionPeel, data, params))).toBe(18);
  expect(await zoneCountOf(await run(onionPeel, await run(merge, data), params))).toBe(27);
});

test('a global node is found in every domain that has it', async () => {
  const plain = cube({ kind: 'uniform', side: 4, domains: 2, nodeVariables: { id: (x, y, z) => x + 5 * y + 25 * z } });
  const data = {
    ...plain,
    info: { ...plain.info, variables: [{ ...plain.info.variables[0], role: 'globalIds' as const }] },
  };
  expect(await zoneCountOf(await run(onionPeel, data, { seed: 62, seedType: 'node', global: true }))).toBe(8);
  await expect(run(onionPeel, data, { seed: 125, seedType: 'node', global: true })).rejects.toThrow(
    '"seed" cannot be 125',
  );
});

test.each([
  [{ seed: 64 }, /"seed" cannot be 64/],
  [{ seed: [4, 0, 0] }, /"seed" cannot be \[4, 0, 0\]/],
  [{ seed: [1, 1] }, /three indices/],
  [{ seed: 0, domain: 1 }, /"domain"/],
  [{ global: true }, /"global"/],
])('%j is refused', async (params, message) => {
  await expect(run(onionPeel, cube({ kind: 'uniform' }), params)).rejects.toThrow(message);
});
