import { F32, F64, memoryDataset, sharedCopy, U8 } from '@meshwire/mesh';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { slice } from '../operators/slice.js';
import { cube, meshKinds, run, testContext } from '../testing/index.js';
import { tabulate } from './table.js';

async function records(data, query = {}) {
  const { columns, rows } = await tabulate(data, { domain: 0, start: 0, count: 1000, ...query }, testContext());
  return rows.map(({ cells }) => Object.fromEntries(columns.map((name, i) => [name, cells[i]])));
}

const grid = (dims, more = {}) => ({ kind: 'uniform', dims, origin: [0, 0, 0], spacing: [0.1, 1, 1], ...more });
const line = (values) =>
  memoryDataset(`line ${String(values)}`, [
    { mesh: grid([values.length, 1, 1]), variables: { v: { centering: 'node', components: 1, values } } },
  ]);

test.each(meshKinds)('each row of a %s mesh has the values of its own position', async (kind) => {
  const data = cube({ kind, side: 4, zonesPerAxis: 2, domains: 2, nodeVariables: { p: (x, y, z) => [x, y, z] } });
  const rows = await records(data, { domain: 1, start: 3 });
  expect(rows[0].Node).toBe('3');
  for (const row of rows) expect([row['p x'], row['p y'], row['p z']]).toEqual([row.x, row.y, row.z]);
  expect(Math.min(...rows.map(({ x }) => Number(x)))).toBe(2);
});

test('the zones of a slice name the zones of the file that they lie in', async () => {
  const data = cube({
    kind: 'hexahedra',
    side: 4,
    zonesPerAxis: 4,
    zoneVariables: { ramp: (x, y, z) => x + 9 * y + z },
  });
  const whole = await records(data);
  const cut = await records(await run(slice, data, { origin: [0, 0, 2.5], normal: [0, 0, 1] }));
  expect(cut.length).toBeGreaterThanOrEqual(16);
  for (const row of cut) expect(whole[row['File zone']]).toMatchObject({ ramp: row.ramp, 'Centre z': '2.5' });
});

test('every number reads back exactly, with no digits beyond its precision', async () => {
  const texts = async (Type, values) => (await records(line(sharedCopy(Type, values)))).map(({ v }) => v);
  expect(await texts(F32, [0.1, 1e20, 123456792, NaN, -0])).toEqual(['0.1', String(1e20), '123456792', 'NaN', '-0']);
  await fc.assert(
    fc.asyncProperty(fc.float(), fc.double(), async (single, double) => {
      expect(Math.fround(Number((await texts(F32, [single]))[0]))).toBe(single);
      expect(Number((await texts(F64, [double]))[0])).toBe(double);
    }),
    { seed: 1 },
  );
});

test('ghost zones are marked, and so are the nodes that only they use', async () => {
  const data = memoryDataset('ghosts', [
    { mesh: grid([4, 1, 1], { ghosts: sharedCopy(U8, [0, 0, 1]) }), variables: {} },
  ]);
  expect((await records(data, { centering: 'zone' })).map(({ Ghost }) => Ghost)).toEqual(['0', '0', '1']);
  expect((await records(data)).map(({ x, Ghost }) => `${x} ${Ghost}`)).toEqual(['0 0', '0.1 0', '0.2 0', '0.3 1']);
});
