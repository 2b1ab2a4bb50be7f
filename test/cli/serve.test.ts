import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { MeshwireServer } from '../server.js';
import { connect, openTab } from './tab.js';

const server = new MeshwireServer();
beforeAll(() => server.start('--root', '.'));
afterAll(() => server.dispose());

const newGraph = async (nodes = {}) => (await server.api('/api/graphs', { document: { meshwire: 1, nodes } })).id;
const graphIn = (url) => new URL(url).searchParams.get('graph');

test('two tabs hear every edit in one order, before its answer, and share the history', async () => {
  const id = await newGraph();
  const tabs = [await openTab(server, id), await openTab(server, id)];
  const edits = tabs.flatMap((tab, number) =>
    [0, 1, 2].map(async (turn) => {
      const editId = `${number} ${turn}`;
      expect(await tab.set('name', editId, editId)).toEqual({ ok: true });
      expect(tab.changed.map((change) => change.editId)).toContain(editId);
    }),
  );
  await Promise.all(edits);
  await tabs[1].ask('undo');
  const { document, revision } = await tabs[0].ask('open', id);
  expect(tabs[0].changed).toEqual(tabs[1].changed);
  expect(tabs[0].changed.map((change) => change.revision)).toEqual([1, 2, 3, 4, 5, 6, 7]);
  expect([revision, document.name]).toEqual([7, tabs[0].changed[4].editId]);
});

test('a malformed or refused message is answered with the reason, and changes nothing', async () => {
  const tab = connect(server);
  const reason = async (answer) => (await answer).message;
  expect(await reason(tab.set('name', 'early'))).toBe('No graph is open.');
  expect(await reason(tab.ask('open', 'unknown'))).toBe('There is no saved graph "unknown".');
  expect(await reason(tab.ask('open', { id: 1 }))).toMatch(/malformed/);
  await tab.ask('open', await newGraph({ a: { type: 'x' }, b: { type: 'x', inputs: { data: 'a' } } }));
  tab.socket.emit('preview', 'nonsense').emit('edit').emit('redo');
  expect(await reason(tab.ask('edit', { id: 'e' }))).toMatch(/malformed at edit/);
  expect(await reason(tab.set('nodes.a.inputs.data', 'b'))).toMatch(/would make a loop/);
  expect(await reason(tab.set('nodes.a.type', 3))).toMatch(/At nodes.a.type/);
  expect(await reason(tab.set('nodes.__proto__.type', 'x'))).toMatch(/__proto__/);
  expect(tab.changed).toEqual([]);
});

test('a second meshwire hands a graph file to the first, which imports it anew only once it has changed', async () => {
  const file = join(server.folder, 'cut.meshwire.json');
  const contents = '{ "meshwire": 1, "nodes": {} }';
  writeFileSync(file, contents);
  const { status, stdout } = await server.another('cut.meshwire.json');
  expect([status, new URL(stdout).origin]).toEqual([0, server.origin]);
  const tab = await openTab(server, graphIn(stdout));
  expect(tab.opened).toMatchObject({ directory: server.folder, document: { name: 'cut' } });

  await tab.set('description', 'Edited');
  expect(readFileSync(file, 'utf8')).toBe(contents);
  expect((await server.api('/api/graphs', { path: file })).id).toBe(graphIn(stdout));
  writeFileSync(file, '{ "meshwire": 1, "nodes": { "a": { "type": "x" } } }');
  expect((await server.api('/api/graphs', { path: file })).id).not.toBe(graphIn(stdout));
});

test.each([
  [['rnu'], /no command, file or folder "rnu". Did you mean "run"\?/],
  [['wave.vtj'], /no file or folder "wave.vtj". Did you mean "wave.vtk"\?/],
  [['broken.meshwire.json'], /Cannot read the graph .* not JSON/],
  [['--root', 'wave.vtk'], /--root takes a folder/],
  [['--threads', '1'], /already running .* set MESHWIRE_HOME/],
])('meshwire %j exits 2 and says why', async (args, reason) => {
  for (const name of ['wave.vtk', 'broken.meshwire.json']) writeFileSync(join(server.folder, name), '{');
  expect(await server.another(...args)).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(reason) });
});

test('a taken port is named', async () => {
  const other = new MeshwireServer();
  onTestFinished(() => other.dispose());
  const { status, stderr } = await other.another('--port', new URL(server.url).port);
  expect([status, stderr]).toEqual([2, expect.stringContaining('another program is using it')]);
});

test('--help lists the commands, and --version gives the version', async () => {
  expect((await server.another('--help')).stdout).toMatch(/--no-open[^]*\n {2}run +Evaluates every query/);
  expect((await server.another('--version')).stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
});

test('a server killed in mid-edit loses no acknowledged edit, and applies none twice', async () => {
  const id = await newGraph();
  const { url } = server;
  const send = (tab, number) => tab.set('name', `Name ${number}`, `edit ${number}`);
  const before = await openTab(server, id);
  const answers = Array.from({ length: 40 }, (_, number) => send(before, number).catch(() => undefined));
  expect(await answers[9]).toEqual({ ok: true });
  await server.kill();

  expect(await server.restart()).toBe(url);
  expect((await server.api('/api/graphs/start')).id).toBe(id);
  const after = await openTab(server, id);
  expect(after.opened.revision).toBeGreaterThanOrEqual(Math.max(10, before.changed.length));
  expect(after.opened.document.name).toBe(`Name ${after.opened.revision - 1}`);

  await Promise.all(Array.from({ length: 40 }, (_, number) => send(after, number)));
  for (let step = 0; step < 39; step++) await after.ask('undo');
  expect(await after.ask('open', id)).toMatchObject({ revision: 79, document: { name: 'Name 0' } });
});

test.skipIf(process.platform === 'win32')('Ctrl-C ends the server and its engine, with a tab open', async () => {
  const tab = await openTab(server, await newGraph());
  const disconnected = new Promise((resolve) => tab.socket.on('disconnect', resolve));
  const { processId } = await server.api('/api/engine');
  expect(await server.stop('SIGINT')).toBe(0);
  expect(() => process.kill(processId, 0)).toThrow('ESRCH');
  // For this reason, unlike "io server disconnect", a client keeps trying to connect.
  expect(await disconnected).toBe('transport close');
});
