import { EditorPage, pointIn, sliceGraph, writeCube } from './editor-page.js';
import { expect, test } from './fixtures.js';

const WIRES = ['database slice.data', 'plot window.plots', 'slice plot.data'];

/** The editor on a stored graph, with no window enlarged, so that the canvas has the room. */
class CanvasPage extends EditorPage {
  readonly canvas = this.page.getByRole('application', { name: 'Nodes and wires' });

  static async open(page, meshwire, change = (_graph) => {}) {
    const graph = sliceGraph(writeCube(meshwire.folder, 'cube.vtk'));
    change(graph);
    if (!meshwire.pid) await meshwire.start();
    await page.goto(await meshwire.urlOf(graph));
    const editor = new CanvasPage(page);
    await editor.settle();
    if (graph.nodes.window) await editor.node('window').getByRole('button', { name: 'Close the enlarged' }).click();
    await editor.canvas.focus();
    await page.keyboard.press('f');
    return editor;
  }

  async keys(...keys: string[]) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  option(name: string) {
    return this.page.getByRole('option', { name, exact: true });
  }

  /** Types into the open search, and takes its first choice. */
  async pick(text: string) {
    await expect(this.page.getByRole('dialog').getByRole('combobox')).toBeFocused();
    await this.page.keyboard.type(text);
    await this.page.keyboard.press('Enter');
  }

  output(id: string, name: string) {
    return this.node(id).locator(`[data-side=outputs][data-socket="${name}"]`);
  }

  async expectWires(wires: string[]) {
    await expect.poll(() => this.wires()).toEqual(wires.toSorted());
  }

  async undoAll() {
    await expect(async () => {
      await this.keys('ControlOrMeta+z');
      expect(await this.button('Undo').isDisabled()).toBe(true);
    }).toPass({ intervals: [50] });
  }
}

/** The selection, as it would be copied. */
const copied = (editor) =>
  editor.page.evaluate(async () => {
    const event = new ClipboardEvent('copy', { clipboardData: new DataTransfer() });
    dispatchEvent(event);
    return JSON.parse(event.clipboardData.getData('text/plain'));
  });

test('nodes are found, wired in, inserted and healed away with the pointer', async ({ page, meshwire }) => {
  const editor = await CanvasPage.open(page, meshwire);
  await editor.socket('slice', 'outputs').hover();
  await expect(page.getByRole('tooltip')).toContainText(/100 zones.*X 0 to 10.*Z 5 to 5.*heat/);

  await editor.drag(await pointIn(editor.socket('slice', 'outputs')), await pointIn(editor.canvas, 0.55, 0.75));
  await expect(editor.option('Threshold')).toBeVisible();
  await expect(editor.option('Database')).toHaveCount(0);
  await editor.pick('NumZones');
  await expect(editor.node('numZones').locator('[data-result=value]')).toContainText('100');

  const link = editor.node('window').locator('[data-socket=link]');
  await editor.drag(await pointIn(link), await pointIn(editor.canvas, 0.6, 0.2));
  await expect(page.getByRole('option')).toHaveText([/^Link/]);
  await editor.keys('Enter');
  await editor.expectWires([...WIRES, 'slice numZones.data', 'link window.link']);
  await editor.settle();
  const picture = await pointIn(editor.node('window').getByRole('figure'));
  await editor.drag(picture, { x: picture.x + 30, y: picture.y + 10 });
  await editor.keys('ControlOrMeta+a');
  await expect.poll(async () => (await copied(editor)).nodes.link.params?.view3d).toBeDefined();
  expect((await copied(editor)).nodes.window.params).toBeUndefined();

  const empty = await pointIn(editor.canvas, 0.15, 0.25);
  await page.mouse.dblclick(empty.x, empty.y);
  await editor.pick('threshold operator');
  await expect(editor.node('threshold')).toHaveAttribute('data-state', 'unwired');
  const onWire = await pointIn(editor.socket('slice', 'inputs'), -0.5);
  await editor.drag(await pointIn(editor.node('threshold').locator('header')), onWire);
  await expect
    .poll(() => editor.wires())
    .toEqual(expect.arrayContaining(['database threshold.data', 'threshold slice.data']));
  const [inserted, pushed] = [await editor.node('threshold').boundingBox(), await editor.node('slice').boundingBox()];
  expect(pushed.x).toBeGreaterThan(inserted.x + inserted.width);

  await editor.type('Min', '99');
  await expect(editor.node('threshold')).toContainText('Nothing is left of the 1,000 zones');
  await editor.settle();
  await expect(editor.node('slice')).not.toContainText('Nothing is left');
  await editor.node('threshold').locator('header').click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Delete' }).click();
  await editor.expectWires([...WIRES, 'slice numZones.data', 'link window.link']);

  await editor.button('Hide Pseudocolor').click();
  await expect(editor.node('window')).toContainText('Nothing to show yet');
  await editor.undoAll();
  await editor.expectWires(WIRES);
  await expect(page.locator('[data-node-id]')).toHaveCount(4);
});

test('a graph is built, rewired and tidied by keyboard alone', async ({ page, meshwire }) => {
  const editor = await CanvasPage.open(page, meshwire, ({ nodes }) => delete nodes.window);
  await editor.keys('ArrowRight', 'ArrowRight');
  await expect(editor.canvas).toHaveAttribute('aria-activedescendant', await editor.node('slice').getAttribute('id'));
  await editor.keys('b');
  await expect(editor.node('slice')).toHaveAttribute('data-state', 'bypassed');
  await editor.keys('b', 'Tab');
  await editor.pick('mesh');
  await editor.keys('F2');
  await page.keyboard.type('<b>Grid</b>\n');
  await expect(page.getByRole('group', { name: '<b>Grid</b> node' })).toBeVisible();
  await editor.keys('u');
  await editor.pick('slice');
  await expect(editor.node('mesh')).toHaveAttribute('data-state', 'unwired');
  await editor.keys('w');
  await editor.pick('database');
  await editor.expectWires(['database slice.data', 'slice plot.data', 'database mesh.data']);

  await editor.keys('Escape', 'Tab');
  await editor.pick('isosurface');
  await editor.keys('Shift+W');
  await editor.pick('grid');
  await expect.poll(() => editor.wires()).toContain('isosurface mesh.data');

  const before = (await copied(editor)).layout.isosurface;
  await editor.keys('Shift+F');
  await page.keyboard.type('Levels\n');
  await editor.keys(...Array(12).fill('Shift+ArrowDown'));
  expect((await copied(editor)).layout.isosurface).toEqual([before[0], before[1] + 240]);
  await editor.keys('n');
  await page.keyboard.type('Two\nlines');
  await editor.keys('Escape', 'ControlOrMeta+k');
  await editor.pick('arrange');
  await editor.keys('ControlOrMeta+f');
  await editor.pick('database');
  await editor.keys('ControlOrMeta+a');
  await expect.poll(async () => (await copied(editor)).layout.isosurface[1]).not.toBe(before[1] + 240);
  const { layout, notes } = await copied(editor);
  expect(notes.note.text).toBe('Two\nlines');
  expect(notes.frame).toMatchObject({
    text: 'Levels',
    box: [layout.isosurface[0] - 20, layout.isosurface[1] - 40, 216, expect.any(Number)],
  });

  await editor.keys('?');
  await expect(page.getByRole('dialog', { name: 'Keyboard shortcuts' })).toContainText(/Duplicate(Ctrl|⌘)\+D/);
  await editor.keys('Escape');
  await expect(editor.canvas).toBeFocused();
  await editor.keys('Tab', 'Tab');
  await expect(editor.button('Add a node')).toBeFocused();
  await editor.undoAll();
  await editor.expectWires(['database slice.data', 'slice plot.data']);
  await expect(page.locator('[data-note]')).toHaveCount(0);
});

test('a boxed selection is duplicated, and copied to another tab with its tracks', async ({
  page,
  context,
  meshwire,
}) => {
  const keys = [{ frame: 0, value: [5, 5, 2] }];
  const editor = await CanvasPage.open(page, meshwire, (graph) => {
    delete graph.nodes.window;
    graph.timeline = { frames: 9, tracks: { 'slice.origin': keys } };
  });
  await page.keyboard.down('Shift');
  await editor.drag(await pointIn(editor.node('slice'), 0.5, -0.6), await pointIn(editor.node('plot')));
  await page.keyboard.up('Shift');
  await editor.keys('ControlOrMeta+d');
  await editor.expectWires(['database slice.data', 'slice plot.data', 'database slice2.data', 'slice2 plot2.data']);
  await editor.keys('ControlOrMeta+x');
  await expect(editor.node('slice2')).toHaveCount(0);

  const other = await CanvasPage.open(await context.newPage(), meshwire, (graph) => {
    graph.nodes = { slice2: { type: 'database' } };
    graph.layout = { slice2: [0, 0] };
  });
  await expect(other.node('slice2')).toContainText('Waiting for a file');
  await other.keys('ControlOrMeta+v');
  await other.expectWires(['slice3 plot2.data']);
  expect((await copied(other)).timeline).toEqual({ frames: 9, tracks: { 'slice3.origin': keys } });

  await other.keys('Tab');
  await other.page.keyboard.type('not a graph');
  await other.keys('ControlOrMeta+a', 'ControlOrMeta+c', 'Escape', 'ControlOrMeta+v');
  await expect(other.page.getByRole('alert')).toContainText('The clipboard holds no Meshwire nodes');
  await expect(other.page.locator('[data-node-id]')).toHaveCount(3);

  await other.keys('m');
  const before = await other.node('slice2').boundingBox();
  await other.page.getByRole('img', { name: 'Minimap' }).click({ position: { x: 30, y: 50 } });
  await expect.poll(async () => (await other.node('slice2').boundingBox()).x).toBeGreaterThan(before.x);
});

test('one number drives three slices, and a colour limit follows a maximum', async ({ page, meshwire }) => {
  const editor = await CanvasPage.open(page, meshwire, ({ nodes, layout }) => {
    for (const [row, id] of ['second', 'third'].entries()) {
      nodes[id] = { type: 'operator.slice', inputs: { data: 'database' } };
      nodes[`${id}Range`] = { type: 'query.minMax', inputs: { data: id } };
      Object.assign(layout, { [id]: [224, 170 * (row + 1)], [`${id}Range`]: [448, 170 * (row + 1)] });
    }
  });
  await editor.select('slice');
  await editor.button('Link origin to a value').click();
  await editor.pick('origin z ← new');
  await editor.drag(await pointIn(editor.output('number', 'value')), await pointIn(editor.node('second')));
  await expect(editor.option('Origin X')).toBeVisible();
  await expect(editor.option('Project')).toHaveCount(0);
  await editor.option('Origin Z').click();
  await editor.select('third');
  await editor.button('Link origin to a value').click();
  await editor.option('Origin Z ← Origin Z').click();
  await editor.drag(await pointIn(editor.output('thirdRange', 'max')), await pointIn(editor.node('plot')));
  await editor.pick('max');
  const values = ['slice', 'second', 'third'].map((id) => `number.value ${id}.$origin.2`);
  await expect.poll(() => editor.wires()).toEqual(expect.arrayContaining([...values, 'thirdRange.max plot.$max']));

  await editor.select('number');
  await editor.type('Value', '7.5');
  for (const id of ['secondRange', 'thirdRange']) {
    await expect(editor.node(id).locator('[data-result=max]')).toContainText('7.5');
  }
  await editor.select('plot');
  await expect(editor.inspector.locator('[data-param=max]')).toContainText('7.5');
  // With its limit of 10, the slice would be green.
  await expect.poll(() => editor.middleColor(editor.node('window').getByRole('figure'))).toBe('yellow');
  await editor.drag(await pointIn(editor.output('thirdRange', 'min')), await pointIn(editor.node('third')));
  await expect(page.getByRole('alert')).toContainText('This wire would make a loop');

  await editor.button('Unlink max').click();
  await expect(editor.number('Max')).toHaveValue('7.5');
  await editor.select('number');
  await editor.keys('Delete', 'ControlOrMeta+a');
  expect((await copied(editor)).nodes.third.params.origin).toEqual([5, 5, 7.5]);
});
