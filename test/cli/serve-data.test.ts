import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { MeshwireServer } from '../server.js';
import { openTab, PATIENTLY } from './tab.js';

const server = new MeshwireServer();

/** A row of `zones` cubes, with a scalar where it has a name. */
function writeGrid(path, zones, variable = undefined) {
  const values = Array.from({ length: 4 * (zones + 1) }, (_, index) => index);
  const lines = [
    '# vtk DataFile Version 3.0\ngrid\nASCII\nDATASET STRUCTURED_POINTS',
    `DIMENSIONS ${zones + 1} 2 2\nORIGIN 0 0 0\nSPACING 1 1 1`,
    variable && `POINT_DATA ${values.length}\nSCALARS ${variable} float\nLOOKUP_TABLE default\n${values.join(' ')}`,
  ];
  writeFileSync(path, `${lines.join('\n')}\n`);
}

const inFolder = (name) => join(server.folder, name);
const open = async (path) => openTab(server, (await server.api('/api/graphs', { path })).id);
const settled = (tab) =>
  expect.poll(() => Object.values(tab.statuses).map(({ state }) => state), PATIENTLY).toEqual(['done', 'done', 'done']);
const bundle = (key) =>
  fetch(`${server.origin}/api/bundles/${key}`, { headers: { authorization: `Bearer ${server.token}` } });

beforeAll(() => {
  writeGrid(inFolder('heat.vtk'), 2, 'heat');
  return server.start('heat.vtk', '--root', '.');
});
afterAll(() => server.dispose());

test('a data file arrives wired to a fitting plot and a window, and opens the same graph again', async () => {
  const tab = await open('heat.vtk');
  expect(tab.opened.id).toBe(new URL(server.url).searchParams.get('graph'));
  expect(tab.opened.document.nodes).toEqual({
    database: { type: 'database', params: { path: inFolder('heat.vtk') } },
    plot: { type: 'plot.pseudocolor', params: { variable: 'heat' }, inputs: { data: 'database' } },
    window: { type: 'window', inputs: { plots: ['plot'] } },
  });
  await settled(tab);
  expect(tab.statuses.database.data.zones).toBe(2);
  expect((await tab.set('nodes.window.inputs.plots', ['database'])).message).toMatch(/Put a plot between them/);

  writeGrid(inFolder('bare.vtk'), 1);
  expect((await open('bare.vtk')).opened.document.nodes.plot.type).toBe('plot.mesh');
});

test('the last of many previews is computed, and ends when its tab closes', async () => {
  const [dragging, watching] = [await open('heat.vtk'), await open('heat.vtk')];
  const path = ['nodes', 'cut'];
  const slice = (x) => ({
    type: 'operator.slice',
    inputs: { data: 'database' },
    params: { origin: [x, 0, 0], normal: [1, 0, 0] },
  });
  for (const x of [0.25, 0.5, 0.75, 1.5]) dragging.socket.emit('preview', [{ path, value: slice(x) }]);
  await expect.poll(() => watching.statuses.cut?.data?.bounds.min[0], PATIENTLY).toBe(1.5);
  dragging.socket.close();
  await expect.poll(() => watching.statuses.cut, PATIENTLY).toBeNull();
  expect(watching.changed).toEqual([]);
});

test('a file that was rewritten is read again when a tab opens the graph', async () => {
  writeGrid(inFolder('growing.vtk'), 2, 'heat');
  const first = await open('growing.vtk');
  await settled(first);
  writeGrid(inFolder('growing.vtk'), 5, 'heat');
  const tabs = [first, await open('growing.vtk')];
  await expect.poll(() => tabs.map(({ statuses }) => statuses.database?.data?.zones), PATIENTLY).toEqual([5, 5]);
});

test('the engine keeps to the roots, also through a link, and the refusal is told once', async () => {
  const outside = join(dirname(server.folder), 'outside');
  mkdirSync(outside);
  writeGrid(join(outside, 'secret.vtk'), 1, 'heat');
  symlinkSync(outside, inFolder('link'), 'junction');
  writeGrid(inFolder('moved.vtk'), 1, 'heat');
  const tab = await open('moved.vtk');
  for (const path of ['../outside/secret.vtk', 'link/secret.vtk']) {
    await tab.set('nodes.database.params.path', path);
    const refusal = { node: 'database', message: expect.stringContaining(`${inFolder(path)}" is outside`) };
    const failures = () => Object.values(tab.statuses).map(({ failure }) => failure);
    await expect.poll(failures, PATIENTLY).toMatchObject([refusal, refusal, refusal]);
  }
  await expect.poll(() => tab.output.map(({ level }) => level), PATIENTLY).toEqual(['error', 'error']);
});

test('a killed engine is replaced, and serves the same arrays for the scenes on show', async () => {
  const tab = await open('heat.vtk');
  await settled(tab);
  const [key] = JSON.stringify(tab.statuses.window.result).match(/(?<=")[\w-]{27}(?=")/);
  const before = await bundle(key);
  expect([before.status, before.headers.get('cache-control')]).toEqual([200, expect.stringContaining('immutable')]);
  const bytes = await before.arrayBuffer();

  process.kill((await server.api('/api/engine')).processId, 'SIGKILL');
  await expect.poll(() => tab.engine.map(({ state }) => state), PATIENTLY).toContain('restarting');
  expect(await (await bundle(key)).arrayBuffer()).toEqual(bytes);
  await settled(tab);
  expect(tab.engine.map(({ state }) => state)).toEqual(['ready', 'restarting', 'ready']);

  const unknown = await bundle('unknown');
  expect([unknown.status, unknown.headers.get('cache-control')]).toEqual([404, 'no-store']);
});
