import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { EditorPage, pointIn, sliceGraph, writeCube } from './editor-page.js';
import { expect, test } from './fixtures.js';

/** A cube from 1000 to 1010, whose `heating` is 10 throughout and whose `density` is 0. */
function writeNextRun(folder) {
  const path = writeCube(folder, 'next.vtk', () => 0);
  const heating = [
    'SCALARS heating float 1',
    'LOOKUP_TABLE default',
    '10 '.repeat(1331),
    'VECTORS heats float',
    '1 '.repeat(3993),
  ];
  const moved = readFileSync(path, 'utf8').replace('ORIGIN 0 0 0', 'ORIGIN 1000 1000 1000').replace('heat', 'density');
  writeFileSync(path, `${moved}${heating.join('\n')}\n`);
  return path;
}

test('a selection becomes a group that is entered, wired, given a parameter, nested, saved and ungrouped', async ({
  page,
  meshwire,
}) => {
  await meshwire.start();
  await page.goto(await meshwire.urlOf(sliceGraph(writeCube(meshwire.folder, 'cube.vtk'))));
  const editor = new EditorPage(page);
  const also = (id) =>
    editor
      .node(id)
      .locator('header')
      .click({ modifiers: ['Shift'] });
  await editor.settle();
  const wires = await editor.wires();

  await editor.select('database');
  await also('plot');
  await page.keyboard.press('Control+g');
  await expect(page.getByText('Slice lies between the selected nodes')).toBeVisible();
  await editor.select('slice');
  await also('plot');
  await page.keyboard.press('Control+g');
  await expect.poll(() => editor.wires()).toEqual(['database group.data', 'group window.plots']);
  await editor.settle();
  await expect(editor.node('group')).toHaveAttribute('data-state', 'done');
  expect(await editor.middleColor()).toBe('teal');

  await editor.node('group').getByText('2 nodes').dblclick();
  const trail = page.getByRole('navigation', { name: 'Groups' });
  await expect
    .poll(() => editor.wires())
    .toEqual(['(inputs).data slice.data', 'plot (outputs).plot', 'slice plot.data']);
  const spare = editor.node('(outputs)').locator('[data-socket="+"]');
  await editor.drag(await pointIn(editor.socket('slice', 'outputs')), await pointIn(spare));
  await editor.select('(outputs)');
  await editor.inspector.getByLabel('Name of the output data').fill('<b>cut');
  await page.keyboard.press('Enter');
  await expect.poll(() => editor.wires()).toContain('slice (outputs).<b>cut');
  await editor.select('plot');
  await editor.button('Expose a parameter').click();
  await page.getByRole('menuitem', { name: 'Max', exact: true }).click();
  await editor.select('plot');
  await page.keyboard.press('Control+g');
  await editor.node('group').getByRole('button', { name: 'Enter the group' }).click();
  await expect(trail.getByRole('button')).toHaveCount(3);
  await trail.getByRole('button').first().click();

  await editor.type('Max', '5');
  await editor.settle();
  expect(await editor.middleColor()).toBe('yellow');

  await editor.button('Save the group as a template').click();
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Name').fill('Cut and colour');
  await editor.button('Save the template').click();
  await editor.button('Use Cut and colour').click();
  await editor.button('Add to the graph').click();
  await expect.poll(() => editor.wires()).toContain('database group2.data');
  await expect(editor.node('group2')).toHaveAttribute('data-state', 'done');
  await editor.button('Undo').click();

  await editor.select('group');
  await page.keyboard.press('Control+Shift+g');
  await editor.select('group');
  await page.keyboard.press('Control+Shift+g');
  await expect.poll(() => editor.wires()).toEqual(wires);
  await editor.select('window');
  await page.keyboard.press('Control+g');
  await expect(editor.node('group').getByRole('figure')).toBeVisible();
  await editor.settle();
  expect(await editor.middleColor()).toBe('yellow');
});

test('a graph becomes a template, which draws another file', async ({ page, meshwire }) => {
  await meshwire.start();
  const graph = sliceGraph(writeCube(meshwire.folder, 'cube.vtk'));
  graph.nodes.slice.params = { origin: [5, 5, 5] };
  graph.nodes.window.params = { view3d: { focus: [5, 5, 5], normal: [0, 0, 1], up: [0, 1, 0], scale: 8 } };
  await page.goto(await meshwire.urlOf(graph));
  const editor = new EditorPage(page);
  const dialog = page.getByRole('dialog');
  const menu = async (name, item) => {
    await editor.button(`More for ${name}`).click();
    await page.getByRole('menuitem', { name: item }).click();
  };
  await editor.settle();

  await page.getByRole('tab', { name: 'Templates' }).click();
  await editor.button('Save the graph as a template').click();
  await expect(dialog.getByRole('switch', { checked: true })).toHaveCount(2);
  await dialog.getByLabel('Name').fill('Draft');
  await editor.button('Save the template').click();
  await expect(editor.button('Use Draft').locator('img')).toBeVisible();
  const name = '<i>Weekly cut';
  await menu('Draft', 'Rename');
  await dialog.getByLabel('Name').fill(name);
  await editor.button('Rename').click();
  const download = page.waitForEvent('download');
  await menu(name, 'Export');
  const exported = join(meshwire.folder, 'weekly.meshwire.json');
  await (await download).saveAs(exported);
  await menu(name, 'Delete');
  await dialog.getByRole('button', { name: 'Delete' }).click();
  await expect(editor.button(`Use ${name}`)).toHaveCount(0);
  const chooser = page.waitForEvent('filechooser');
  await editor.button('Import a template').click();
  await (await chooser).setFiles(exported);
  await expect(page.getByRole('region', { name: 'Built in templates' }).locator('img').first()).toBeVisible();
  await page.getByRole('searchbox', { name: 'Search templates' }).fill('weekly');
  await expect(page.getByRole('button', { name: /^Use / })).toHaveCount(1);

  await editor.button(`Use ${name}`).click();
  await dialog.getByRole('textbox', { name: 'File' }).fill(writeNextRun(meshwire.folder));
  await page.keyboard.press('Enter');
  await expect(dialog).toContainText('This data has no “heat”. The nearest name is “heating”.');
  await expect(dialog).toContainText('moved to [1005,1005,1005]');
  await dialog.getByRole('combobox', { name: 'Variable' }).click();
  await expect(page.getByRole('option')).toHaveText([/^heating/, /^density/]);
  await page.keyboard.press('Escape');
  const before = page.url();
  await editor.button('Create the graph').click();
  await page.waitForURL((url) => url.href !== before);
  await editor.settle();
  expect(await editor.middleColor()).toBe('yellow');

  await editor.choose('Variable', 'density');
  await editor.settle();
  expect(await editor.middleColor()).toBe('purple');
  await editor.inspector.getByRole('textbox', { name: 'File' }).fill(join(meshwire.folder, 'cube.vtk'));
  await page.keyboard.press('Enter');
  await expect(page.getByText('This data has no "density", so "heat" is shown.')).toBeVisible();
  await editor.settle();
  expect(await editor.middleColor()).toBe('teal');
});
