import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { isDataFile } from '../formats.js';
import { evaluate, testNodeContext } from '../testing/index.js';
import { database } from './database.js';
import { inspect } from './inspect.js';

const directory = mkdtempSync(join(tmpdir(), 'meshwire-database-'));
afterAll(() => rmSync(directory, { recursive: true }));
for (const state of [0, 1, 2]) {
  const text = `# vtk DataFile Version 3.0\n\nASCII\nDATASET STRUCTURED_POINTS\nDIMENSIONS ${state + 2} 2 1\n`;
  writeFileSync(join(directory, `run${state}.vtk`), text);
}
const open = (params, clock) => evaluate(database, { params: { path: 'run*.vtk', ...params }, clock, directory });
const stateOf = async (params, clock) => (await open(params, clock)).outputs.data.info.state;

test('follows the clock up to the last state, unless it is pinned and the clock is not forced', async () => {
  expect(await stateOf({}, { state: 1 })).toBe(1);
  expect(await stateOf({}, { state: 9 })).toBe(2);
  expect(await stateOf({ state: 0 }, { state: 2 })).toBe(0);
  expect(await stateOf({ state: 0 }, { state: 2, forced: true })).toBe(2);
});

test('tells the editor what it chose and what it read', async () => {
  const outcome = await open({}, { state: 1 });
  expect(outcome).toMatchObject({
    caption: 'run*.vtk · state 1',
    resolved: { mesh: 'mesh', state: 1 },
    choices: { mesh: ['mesh'] },
  });
  expect((await outcome.summarize(testNodeContext())).data).toMatchObject({ zones: 2, spatialDimension: 2 });
});

test('says what is wrong with its parameters', async () => {
  await expect(open({ path: '' })).rejects.toThrow('Choose a file');
  await expect(open({ state: 3 })).rejects.toThrow('states 0 to 2');
  await expect(open({ mesh: 'mash' })).rejects.toThrow('Did you mean "mesh"?');
  await expect(open({ format: 'vtk-xml' })).rejects.toThrow('expected an XML tag');
});

test('a file can be listed, and known by its name', async () => {
  const { result } = await evaluate(inspect, { params: { path: 'run2.vtk' }, directory });
  expect(result).toMatchObject({ meshes: [{ kinds: ['uniform'], zones: 3, nodes: 8 }], states: [{ cycle: 2 }] });
  expect(['A.VTU', 'notes.doc'].map(isDataFile)).toEqual([true, false]);
});
