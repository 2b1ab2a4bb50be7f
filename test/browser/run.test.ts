import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { EditorPage, pointIn, sliceGraph, writeCube } from './editor-page.js';
import { expect, test } from './fixtures.js';

test('a graph opens without running, edits wait for Apply but colours do not, and Esc cancels', async ({
  page,
  meshwire,
}) => {
  await meshwire.start();
  const graph = sliceGraph(writeCube(meshwire.folder, 'cube.vtk'));
  await page.goto(`${await meshwire.urlOf(graph)}&paused`);
  const editor = new EditorPage(page);
  const waiting = page.locator('[data-node-id]', { hasText: 'Waiting for Apply' });
  const tasksRun = async () => (await meshwire.api('/api/engine')).tasksRun;
  await expect(waiting).toHaveCount(4);
  await expect(editor.picture).toContainText('Not computed yet');
  expect(await tasksRun()).toBe(0);
  await editor.button('Apply').click();
  await expect.poll(() => editor.middleColor()).toBe('teal');
  await editor.settle();
  const tasksBefore = await tasksRun();

  await editor.select('slice');
  await editor.type('Origin Z', '9.5');
  await expect(waiting).toHaveCount(3);
  await expect(editor.picture).toContainText('Out of date');
  await editor.select('plot');
  await editor.type('Min', '5');
  await expect.poll(() => editor.middleColor(), 'the old slice, in the new colours').toBe('purple');
  expect(await tasksRun()).toBe(tasksBefore);
  await page.keyboard.press('ControlOrMeta+Enter');
  await expect.poll(() => editor.middleColor()).toBe('yellow');
  await editor.settle();

  // A suspended engine stands in for heavy data.
  await page.getByRole('switch', { name: 'Auto-update' }).click();
  await editor.select('slice');
  const { processId } = await meshwire.api('/api/engine');
  process.kill(processId, 'SIGSTOP');
  try {
    await editor.type('Origin Z', '7.5');
    await expect(editor.button('Cancel')).toBeVisible();
    await page.keyboard.press('Escape');
    await expect(waiting).toHaveCount(3);
  } finally {
    process.kill(processId, 'SIGCONT');
  }
  await expect(editor.number('Origin Z'), 'the node is still selected').toHaveValue('7.5');
  await editor.button('Apply').click();
  await expect.poll(() => editor.middleColor()).toBe('teal');
  await editor.button('Output').click();
  await expect(page.getByRole('log')).toContainText('cancelled');
});

test('the table follows an edit, copies rows, and scrolls through a hundred million', async ({
  page,
  context,
  meshwire,
}) => {
  const huge = join(meshwire.folder, 'huge.vtk');
  const grid = 'DATASET STRUCTURED_POINTS\nDIMENSIONS 1000 1000 100\nORIGIN 0 0 0\nSPACING 0.5 1 1';
  writeFileSync(huge, `# vtk DataFile Version 3.0\nNo variables\nASCII\n${grid}\n`);
  await meshwire.start();
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  const nodes = {
    cube: { type: 'database', params: { path: writeCube(meshwire.folder, 'cube.vtk', (x, y, z) => z + 0.1) } },
    slice: { type: 'operator.slice', inputs: { data: 'cube' }, params: { origin: [5, 5, 2.5] } },
    huge: {
      type: 'group',
      graph: { nodes: { inner: { type: 'database', params: { path: huge } } }, outputs: { data: 'inner' } },
    },
  };
  await page.goto(
    await meshwire.urlOf({ meshwire: 1, nodes, layout: { cube: [0, 0], slice: [224, 0], huge: [0, 120] } }),
  );
  const editor = new EditorPage(page);
  const table = page.getByRole('grid', { name: 'Values' });
  const row = (index) => table.locator(`[aria-rowindex="${index + 2}"]`);
  const cells = (index) => row(index).getByRole('gridcell');
  const goTo = async (index) => {
    await page.getByRole('textbox', { name: 'Go to node' }).fill(index);
    await page.keyboard.press('Enter');
  };
  await editor.settle();

  await editor.select('cube');
  await page.keyboard.press('v');
  await goTo('1200');
  await expect(cells(1200)).toHaveText(['1', '10', '9', '1', '10', '9', '9.1']);
  await row(1201).click({ modifiers: ['Shift'] });
  await page.keyboard.press('ControlOrMeta+c');
  await expect(editor.button('Copied 2 rows')).toBeVisible();
  expect((await page.evaluate(() => navigator.clipboard.readText())).replaceAll('\t', ' ')).toBe(
    'Node i j k x y z heat\n1200 1 10 9 1 10 9 9.1\n1201 2 10 9 2 10 9 9.1\n',
  );
  await page.getByRole('button', { name: 'Variables 1 of 1' }).click();
  await page.getByRole('menuitemcheckbox', { name: 'heat' }).click();
  await page.keyboard.press('Escape');
  await expect(cells(1200)).toHaveCount(6);

  await editor.select('slice');
  await editor.button('Zones').click();
  await expect(table.getByRole('columnheader').nth(1)).toHaveText('File zone');
  await expect(cells(0).first()).toHaveText(/^2\d\d$/);
  await editor.type('Origin Z', '7.5');
  await expect(cells(0).first()).toHaveText(/^7\d\d$/);

  await editor.select('huge');
  await expect(page.getByText('100,000,000 nodes')).toBeVisible();
  await goTo('76,543,210');
  await expect(cells(76_543_210)).toHaveText(['210', '543', '76', '105', '543', '76']);
  const { x, y } = await pointIn(table);
  await page.mouse.move(x, y);
  await page.mouse.wheel(0, 220);
  await expect(table.getByRole('rowheader').first(), 'the wheel skips no rows').toHaveText('76543218');
  await table.evaluate((element) => element.scrollTo({ top: element.scrollHeight }));
  await expect(cells(99_999_999)).toHaveText(['999', '999', '99', '499.5', '999', '99']);
  await expect(row(99_999_999)).toBeInViewport({ ratio: 0.9 });
  expect(await table.getByRole('row').count()).toBeLessThan(20);
});
