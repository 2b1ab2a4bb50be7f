import { expect, test } from 'vitest';
import { threshold } from '../operators/threshold.js';
import { ask, cube, meshKinds, run } from '../testing/index.js';
import { nodeCoords } from './node-coords.js';
import { nodePick } from './node-pick.js';
import { zoneCenter } from './zone-center.js';
import { zonePick } from './zone-pick.js';

const variables = { nodeVariables: { x: (x: number) => x }, zoneVariables: { height: (_: number, y: number) => y } };

test.each(meshKinds)("picks in a %s mesh give the file's own numbers after a threshold", async (kind) => {
  const data = cube({ kind, domains: 2, ...variables });
  const kept = await run(threshold, data, { variable: 'height', min: 0.25 });
  for (const pick of [zonePick, nodePick]) {
    const before = await ask(pick, data, { point: [0.81, 0.72, 0.34] });
    expect(before.domain).toBe(1);
    expect(await ask(pick, kept, { point: [0.81, 0.72, 0.34] })).toEqual(before);
    expect((await ask(pick, kept, { index: before.index, domain: 1 })).values).toEqual(before.values);
  }
});

test('a pick lists what is incident, with its values in that order', async () => {
  const data = cube({ kind: 'uniform', zonesPerAxis: 2, ...variables });
  expect(await ask(zonePick, data, { index: 1 })).toEqual({
    domain: 0,
    index: 1,
    point: [0.75, 0.25, 0.25],
    incident: [1, 2, 4, 5, 10, 11, 13, 14],
    values: { x: [0.5, 1, 0.5, 1, 0.5, 1, 0.5, 1], height: 0.25 },
  });
  expect(await ask(nodePick, data, { index: 3 })).toMatchObject({
    incident: [0, 2],
    values: { x: 0, height: [0.25, 0.75] },
  });
});

test('with no parameters, each gives something of the data', async () => {
  const data = await run(threshold, cube({ kind: 'uniform', zonesPerAxis: 2, ...variables }), {
    variable: 'height',
    min: 0.5,
  });
  expect(await ask(zoneCenter, data)).toEqual({ value: [0.25, 0.75, 0.25] });
  expect(await ask(nodeCoords, data)).toEqual({ value: [0, 0.5, 0] });
  expect(await ask(zonePick, data)).toMatchObject({ values: { height: 0.75 } });
  expect(await ask(nodePick, await run(threshold, data, { min: 5 }))).toEqual({});
});

test('what cannot be picked is refused, with the cause', async () => {
  const data = cube({ kind: 'hexahedra', ...variables });
  await expect(ask(zonePick, data, { index: 64 })).rejects.toThrow('"index" cannot be 64: domain 0 has 64 zones');
  await expect(ask(nodeCoords, data, { domain: 1 })).rejects.toThrow('"domain" cannot be 1');
  await expect(ask(zonePick, data, { point: [2, 0, 0] })).rejects.toThrow('(2, 0, 0) is in no zone');
  await expect(ask(nodePick, data, { variables: ['heigt'] })).rejects.toThrow('Did you mean "height"?');
});
