import { EditorPage, pointIn, sliceGraph, writeCube } from './editor-page.js';
import { expect, test } from './fixtures.js';

test('a file is wired to a picture, the slice is dragged, and all is there after a restart', async ({
  page,
  context,
  meshwire,
}) => {
  writeCube(meshwire.folder, 'cube.vtk');
  await meshwire.start();
  await page.goto(await meshwire.urlOf({ meshwire: 1, nodes: { earlier: { type: 'operator.slice' } } }));
  const editor = new EditorPage(page);
  await editor.button('Graphs').click();
  await page.getByRole('menuitem', { name: 'New graph' }).click();
  await expect(page.getByText('Open a file to begin')).toBeVisible();

  await page.getByRole('textbox', { name: 'Folder' }).fill(meshwire.folder);
  await page.keyboard.press('Enter');
  await editor.button('Add cube.vtk without a plot').click();
  await expect(editor.node('database')).toContainText('1,000 zones');

  await page.getByRole('tab', { name: 'Nodes' }).click();
  for (const title of ['Slice', 'Pseudocolor', 'Window']) {
    // With nothing selected, a new node arrives without a wire.
    await page.keyboard.press('Escape');
    await editor.button(title).click();
  }
  await expect(editor.node('slice')).toHaveAttribute('data-state', 'unwired');
  expect(await editor.wires()).toEqual([]);
  await editor.wire('database', 'slice');
  await editor.wire('slice', 'pseudocolor');
  await editor.wire('pseudocolor', 'window');
  const wires = ['database slice.data', 'pseudocolor window.plots', 'slice pseudocolor.data'];
  await expect.poll(() => editor.wires()).toEqual(wires);

  await editor.select('pseudocolor');
  await editor.type('Min', '0');
  await editor.type('Max', '10');
  await expect.poll(() => editor.middleColor(editor.node('window').getByRole('figure'))).toBe('teal');
  await editor.button('Enlarge').click();
  await expect.poll(() => editor.middleColor()).toBe('teal');

  await editor.select('slice');
  await expect(editor.number('Origin Z')).toHaveValue('5');
  const thumb = await pointIn(editor.inspector.getByRole('slider', { name: 'Origin Z' }));
  await editor.drag(thumb, { ...thumb, x: thumb.x + 75 }, async () => {
    await expect.poll(() => editor.middleColor(), 'the picture follows during the drag').toBe('yellow');
  });
  await editor.settle();
  const origin = await editor.number('Origin Z').inputValue();
  expect(Number(origin)).toBeGreaterThan(9);

  await page.close();
  await meshwire.kill();
  const tomorrow = new EditorPage(await context.newPage());
  await tomorrow.page.goto(await meshwire.start());
  await expect.poll(() => tomorrow.wires()).toEqual(wires);
  await expect.poll(() => tomorrow.middleColor()).toBe('yellow');
  await tomorrow.select('slice');
  await expect(tomorrow.number('Origin Z')).toHaveValue(origin);

  // The whole drag was one step.
  await tomorrow.button('Undo').click();
  await expect(tomorrow.number('Origin Z')).toHaveValue('5');
  await expect.poll(() => tomorrow.middleColor()).toBe('teal');
});

test('a change of colour table runs no kernel and sends no geometry', async ({ page, meshwire }) => {
  await meshwire.start();
  const bundles = [];
  page.on('request', (request) => request.url().includes('/api/bundles/') && bundles.push(request.url()));
  await page.goto(await meshwire.urlOf(sliceGraph(writeCube(meshwire.folder, 'cube.vtk'))));
  const editor = new EditorPage(page);
  await expect.poll(() => editor.middleColor()).toBe('teal');
  await editor.select('plot');
  await editor.settle();
  const { tasksRun } = await meshwire.api('/api/engine');
  expect(tasksRun).toBeGreaterThan(0);
  expect(bundles.splice(0)).not.toEqual([]);

  await editor.choose('Colour table', 'magma');
  await expect.poll(() => editor.middleColor()).toMatch(/purple|red/);
  await editor.settle();
  expect((await meshwire.api('/api/engine')).tasksRun).toBe(tasksRun);
  expect(bundles).toEqual([]);
});
