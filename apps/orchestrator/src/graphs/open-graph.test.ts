import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { emptyDocument } from '@meshwire/dataflow';
import fc from 'fast-check';
import { DataSource } from 'typeorm';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { databaseOptions } from '../store/database.js';
import { GraphRow } from '../store/entities.js';
import { GraphStore } from '../store/graph-store.js';
import { MOST_STEPS, withEdit } from './history.js';
import { OpenGraph } from './open-graph.js';

const home = mkdtempSync(join(tmpdir(), 'meshwire-store-'));
const database = new DataSource(databaseOptions(home));
const store = new GraphStore(database);
const catalogue = new Map([['any', { title: 'Any', inputs: [], outputs: [], params: {} }]]);
const [tab, otherTab] = [{}, {}];

beforeAll(() => database.initialize());
afterAll(async () => {
  await database.destroy();
  rmSync(home, { recursive: true, force: true });
});

const reopen = async (id) => new OpenGraph(await store.load(id), store, catalogue, { watch: vi.fn() });
const create = async () => reopen((await store.create({ ...emptyDocument(), nodes: { a: { type: 'any' } } }, '/')).id);
const setting = (name, value) => [{ path: ['nodes', 'a', 'params', ...name.split('.')], value }];
const paramsOf = (graph) => graph.snapshot.document.nodes.a.params;

let edits = 0;
const set = (graph, name, value, more = {}) =>
  graph.edit(tab, { id: `edit ${edits++}`, edit: { label: `Set ${name}`, changes: setting(name, value) }, ...more });

test('the migrations make the schema that the entities describe, and can be taken back', async () => {
  expect((await database.driver.createSchemaBuilder().log()).upQueries).toEqual([]);
  for (let left = database.migrations.length; left > 0; left--) await database.undoLastMigration();
  expect(await database.createQueryRunner().hasTable('graph')).toBe(false);
  await database.runMigrations();
});

test('commits reach the disk, and a lone null or Buffer is a parameter like any other', async () => {
  expect(await database.query('PRAGMA synchronous')).toEqual([{ synchronous: 2 }]);
  expect(await database.query('SELECT ? AS value', [null])).toEqual([{ value: null }]);
  expect(await database.query('SELECT length(?) AS value', [Buffer.of(1, 2)])).toEqual([{ value: 2 }]);
});

test('any edits can be undone to the start and redone to the end, from what is stored', async () => {
  const edit = fc.tuple(
    fc.constantFrom('x', 'x.y', 'x.y.z', 'constructor'),
    fc.option(fc.nat(3), { nil: undefined }),
    fc.constantFrom(undefined, 'drag', 'drag', 'type'),
  );
  const property = fc.asyncProperty(fc.array(edit, { maxLength: 8 }), async (list) => {
    let graph = await create();
    const { id, document: first } = graph.snapshot;
    await Promise.all(list.map(([name, value, mergeKey]) => set(graph, name, value, { mergeKey })));
    const last = graph.snapshot.document;
    for (const [direction, end] of Object.entries({ undo: first, redo: last })) {
      graph = await reopen(id);
      while (graph.snapshot.history[direction]) await graph.travel(tab, direction);
      expect(graph.snapshot.document).toEqual(end);
    }
  });
  await fc.assert(property, { seed: 7, numRuns: 25 });
});

test('edits with one key are one step, quiet ones are none, and a new edit ends redo', async () => {
  const graph = await create();
  for (const value of [1, 2, 3]) await set(graph, 'x', value, { mergeKey: 'drag' });
  await set(graph, 'y', 1);
  await set(graph, 'y', 1);
  await graph.travel(tab, 'undo');
  await graph.edit(tab, { id: 'quiet', quiet: true, edit: { label: '', changes: [{ path: ['name'], value: 'Run' }] } });
  expect(graph.snapshot.history).toEqual({ undo: 'Set x', redo: 'Set y' });
  await graph.travel(tab, 'undo');
  expect([paramsOf(graph), graph.snapshot.document.name]).toEqual([undefined, 'Run']);
  await expect(graph.travel(tab, 'undo')).rejects.toThrow('There is nothing to undo.');
  await set(graph, 'z', 1);
  expect((await reopen(graph.snapshot.id)).snapshot.history).toEqual({ undo: 'Set z' });
  expect((await store.list())[0]).toMatchObject({ id: graph.snapshot.id, name: 'Run' });
});

test('the history is bounded, in its steps and within a merged one', () => {
  let [steps, merged] = [[], []];
  for (let count = 0; count < MOST_STEPS + 5; count++) {
    steps = withEdit(steps, String(count), setting('x', count));
    merged = withEdit(merged, 'Drag', setting('x', count), 'drag');
  }
  expect([steps.length, steps[0].label]).toEqual([MOST_STEPS, '5']);
  expect(merged.map(({ changes }) => changes)).toEqual([setting('x', 0)]);
});

test('a step that a quiet edit has made impossible is dropped, with the reason', async () => {
  const graph = await create();
  await set(graph, 'list', [1, 2]);
  await set(graph, 'list.1', 3);
  await set(graph, 'list', [], { quiet: true });
  await expect(graph.travel(tab, 'undo')).rejects.toThrow('Cannot undo "Set list.1"');
  expect(graph.snapshot.history).toEqual({ undo: 'Set list' });
});

test('an edit that cannot be stored is refused whole, and can be sent again', async () => {
  const graph = await create();
  const heard = vi.fn();
  graph.changed$.subscribe(heard);
  await database.query("CREATE TRIGGER jam BEFORE INSERT ON applied_edit BEGIN SELECT RAISE(FAIL, 'disk full'); END");
  await expect(set(graph, 'x', 1, { id: 'again' })).rejects.toThrow(/could not be saved.*disk full/);
  await database.query('DROP TRIGGER jam');
  expect(heard).not.toHaveBeenCalled();
  expect((await reopen(graph.snapshot.id)).snapshot).toEqual(graph.snapshot);
  await set(graph, 'x', 1, { id: 'again' });
  expect(paramsOf(graph)).toEqual({ x: 1 });
});

test("a preview is computed and not stored, and only its author's next edit ends it", async () => {
  const graph = await create();
  const watched = () => graph.watcher.watch.mock.lastCall[0].plan.nodes.a.params;
  await graph.preview(otherTab, setting('x', 5));
  await graph.preview(tab, setting('y', 6));
  expect([watched(), paramsOf(await reopen(graph.snapshot.id))]).toEqual([{ x: 5, y: 6 }, undefined]);
  await set(graph, 'z', 7);
  expect(watched()).toEqual({ x: 5, z: 7 });
  await graph.preview(otherTab, []);
  expect(watched()).toEqual({ z: 7 });
});

test('a graph stored by a later version is refused with the reason', async () => {
  const { id } = (await create()).snapshot;
  await database.manager.update(GraphRow, { id }, { document: '{ "meshwire": 99, "nodes": {} }' });
  await expect(store.load(id)).rejects.toThrow(/"Untitled". It has format version 99/);
});
