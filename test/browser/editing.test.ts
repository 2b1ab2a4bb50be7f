import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { EditorPage, pointIn, sliceGraph, writeCube } from './editor-page.js';
import { expect, test } from './fixtures.js';

const WIRES = ['database slice.data', 'plot window.plots', 'slice plot.data'];

/** Opens the slice graph, after `change` has had its way with it. */
async function open(page, meshwire, change = (_graph) => {}) {
  const graph = sliceGraph(writeCube(meshwire.folder, 'cube.vtk'));
  change(graph);
  await meshwire.start();
  await page.goto(await meshwire.urlOf(graph));
  const editor = new EditorPage(page);
  await editor.settle();
  return editor;
}

async function downloaded(editor) {
  const [download] = await Promise.all([editor.page.waitForEvent('download'), editor.button('Download graph').click()]);
  expect(download.suggestedFilename()).toMatch(/\.meshwire\.json$/);
  return JSON.parse(readFileSync(await download.path(), 'utf8'));
}

test('moving, unwiring and deleting are each one step to undo and redo', async ({ page, meshwire }) => {
  const editor = await open(page, meshwire);
  const original = await downloaded(editor);
  await expect(editor.button('Undo')).toBeDisabled();

  await editor.select('database');
  await editor
    .node('slice')
    .locator('header')
    .click({ modifiers: ['Shift'] });
  const grip = await pointIn(editor.node('slice').locator('header'));
  await editor.drag(grip, { x: grip.x, y: grip.y + 80 });
  const { layout } = await downloaded(editor);
  expect(layout.slice[1]).toBeGreaterThan(50);
  expect(layout).toMatchObject({ database: [0, layout.slice[1]], plot: [448, 0] });

  const input = await pointIn(editor.socket('plot', 'inputs'));
  await editor.drag(input, { x: input.x + 40, y: input.y + 150 });
  await expect(editor.node('plot')).toHaveAttribute('data-state', 'unwired');
  await editor.select('window');
  await page.keyboard.press('Delete');
  await expect(editor.node('window')).toHaveCount(0);
  const edited = await downloaded(editor);

  for (let step = 0; step < 3; step++) await page.keyboard.press('ControlOrMeta+z');
  await expect(editor.button('Undo')).toBeDisabled();
  expect(await downloaded(editor)).toEqual(original);
  expect(await editor.wires()).toEqual(WIRES);
  for (let step = 0; step < 3; step++) await editor.button('Redo').click();
  await expect(editor.button('Redo')).toBeDisabled();
  expect(await downloaded(editor)).toEqual(edited);
});

test('a wire of the wrong type and one that makes a loop are refused, with the reason', async ({ page, meshwire }) => {
  const editor = await open(page, meshwire, ({ nodes, layout }) => {
    nodes.second = { type: 'operator.slice', inputs: { data: 'slice' }, params: { normal: [1, 0, 0] } };
    layout.second = [448, 140];
  });
  const before = await editor.wires();
  await editor.wire('slice', 'window');
  await expect(page.getByRole('alert')).toContainText('Put a plot between them.');
  await editor.wire('second', 'slice');
  await expect(page.getByRole('alert')).toContainText('This wire would make a loop');
  expect(await editor.wires()).toEqual(before);
  await expect(editor.button('Undo')).toBeDisabled();
});

test('a file opens to a picture in one step, and a bad one is an error on its own node', async ({ page, meshwire }) => {
  const whole = readFileSync(writeCube(meshwire.folder, 'whole.vtk'), 'utf8');
  writeFileSync(join(meshwire.folder, 'cut-short.vtk'), whole.slice(0, 90));
  await meshwire.start();
  await page.goto(await meshwire.urlOf({ meshwire: 1, nodes: {} }));
  const editor = new EditorPage(page);
  await page.getByRole('textbox', { name: 'Folder' }).fill(meshwire.folder);
  await page.keyboard.press('Enter');

  await editor.button('whole.vtk').click();
  await expect.poll(() => editor.wires()).toEqual(['database pseudocolor.data', 'pseudocolor window.plots']);
  await editor.button('cut-short.vtk').click();
  await expect(editor.node('database2')).toHaveAttribute('data-state', 'failed');
  await expect(editor.node('database2')).toContainText('cut-short.vtk');
  await expect(editor.inspector.getByRole('note')).toContainText('cut-short.vtk');
  await editor.button('Output').click();
  await expect(page.getByRole('log')).toContainText('cut-short.vtk');
  await editor.settle();
  await expect(editor.node('window')).toHaveAttribute('data-state', 'done');
  expect(await editor.middleColor()).not.toBe('grey');

  await editor.button('Undo').click();
  await editor.button('Undo').click();
  await expect(page.locator('[data-node-id]')).toHaveCount(0);
});

test('the time slider steps, drags and plays through every state, outside the history', async ({ page, meshwire }) => {
  for (const state of [0, 1, 2]) writeCube(meshwire.folder, `run${state}.vtk`, () => 5 * state);
  const editor = await open(
    page,
    meshwire,
    ({ nodes }) => (nodes.database.params.path = join(meshwire.folder, 'run*.vtk')),
  );
  const slider = page.getByRole('slider', { name: 'Time state' });
  expect(await editor.middleColor()).toBe('purple');
  await editor.button('Next state').click();
  await expect.poll(() => editor.middleColor()).toBe('teal');
  const thumb = await pointIn(slider);
  await editor.drag(thumb, { ...thumb, x: thumb.x + 600 });
  await expect.poll(() => editor.middleColor()).toBe('yellow');
  await editor.settle();
  await page.reload();
  await expect(slider).toHaveAttribute('aria-valuenow', '2');
  await editor.settle();

  await editor.node('database').evaluate((node) => {
    const seen = (window.seenStates = []);
    new MutationObserver(() => {
      const state = /state (\d)/.exec(node.textContent)?.[1];
      if (state !== (seen.at(-1) ?? '2')) seen.push(state);
    }).observe(node, { subtree: true, characterData: true });
  });
  await editor.button('Play').click();
  await expect.poll(() => page.evaluate(() => window.seenStates.slice(0, 5).join(''))).toBe('01201');
  await editor.button('Pause').click();
  await expect(editor.button('Undo')).toBeDisabled();
});

test('edits made while the server is down are kept, and stored when it is back', async ({ page, meshwire }) => {
  const editor = await open(page, meshwire);
  await editor.select('slice');
  await meshwire.kill();
  await editor.type('Origin Z', '9.5');
  await expect(page.getByRole('status', { name: 'Save state' })).toHaveText('Offline, 1 edit not saved yet');
  await meshwire.restart();
  await editor.settle();
  await page.reload();
  await expect.poll(() => editor.middleColor()).toBe('yellow');
});

test("a drag in a window's node turns the view and nothing else, and the node can be resized", async ({
  page,
  meshwire,
}) => {
  const editor = await open(page, meshwire);
  const box = await editor.node('window').boundingBox();
  const middle = await pointIn(editor.node('window').getByRole('figure'));
  await editor.drag(middle, { x: middle.x + 30, y: middle.y + 10 });
  await editor.settle();
  expect((await downloaded(editor)).nodes.window.params.view3d).toBeDefined();
  await editor.button('Undo').click();
  await expect(editor.button('Undo')).toBeDisabled();

  await page.mouse.move(middle.x, middle.y);
  await page.mouse.wheel(0, 200);
  await expect(editor.button('Undo')).toBeEnabled();
  expect(await editor.node('window').boundingBox()).toEqual(box);

  const corner = await pointIn(editor.node('window').locator('[data-resize]'));
  await editor.drag(corner, { x: corner.x - 40, y: corner.y - 30 });
  expect((await editor.node('window').boundingBox()).width).toBeCloseTo(box.width - 40, -0.5);
});

test('a graph written by hand is laid out, and keeps its unknown nodes, bad wires and references', async ({
  page,
  meshwire,
}) => {
  const origin = [5, 5, { $param: 'height' }];
  const editor = await open(page, meshwire, (graph) => {
    graph.parameters = { height: { default: 2 } };
    graph.nodes.slice.params = { origin };
    graph.nodes.constructor = { type: 'plugin.missing', inputs: { source: 'plot' }, params: { level: 3 } };
    delete graph.layout;
  });
  await expect(editor.node('constructor')).toContainText('No node type "plugin.missing"');
  await expect.poll(() => editor.wires()).toEqual([...WIRES, 'plot constructor.source'].sort());
  await expect(editor.button('Undo')).toBeDisabled();

  await editor.select('slice');
  await expect(editor.inspector.locator('[data-param="origin.2"]')).toContainText('height');
  await editor.type('Origin 1', 'four');
  await expect(editor.inspector.getByRole('alert')).toContainText('Type a number');
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.type('4\n');
  const { nodes, layout } = await downloaded(editor);
  expect(nodes.slice.params.origin).toEqual([4, 5, origin[2]]);
  expect(nodes.constructor.params).toEqual({ level: 3 });
  const lefts = ['database', 'slice', 'plot', 'window'].map((id) => layout[id][0]);
  expect(new Set(lefts).size).toBe(4);
  expect(lefts).toEqual(lefts.toSorted((a, b) => a - b));
});
