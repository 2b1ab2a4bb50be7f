import { appendFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { EditorPage, writeCube } from './editor-page.js';
import { expect, test } from './fixtures.js';

/** Without a window, since drawing is not what is tested. */
const cutGraph = (path, name) => ({
  meshwire: 1,
  name,
  nodes: {
    database: { type: 'database', params: { path } },
    slice: { type: 'operator.slice', inputs: { data: 'database' } },
  },
  layout: { database: [0, 0], slice: [224, 0] },
});

const nameOf = (page) => page.getByRole('textbox', { name: 'Graph name' });

async function chooseInMenu(page, name, role = 'menuitem') {
  await page.getByRole('button', { name: 'Graphs', exact: true }).click();
  await page.getByRole(role, { name, exact: role === 'menuitem' }).click();
}

test('graphs are renamed, switched, searched, duplicated, deleted and brought back', async ({ page, meshwire }) => {
  const odd = '<img src=x> & "50%"';
  await meshwire.start();
  await meshwire.urlOf(cutGraph(writeCube(meshwire.folder, 'wake.vtk'), 'First'));
  await page.goto(await meshwire.urlOf({ meshwire: 1, nodes: {} }));
  const editor = new EditorPage(page);
  await nameOf(page).fill(odd);
  await page.keyboard.press('Enter');
  await expect(page).toHaveTitle(`${odd} · Meshwire`);
  await chooseInMenu(page, 'First', 'menuitemradio');
  await expect(editor.node('database')).toContainText('wake.vtk');

  await page.getByRole('link', { name: 'All graphs' }).click();
  const names = page.getByRole('list', { name: 'Graphs' }).getByRole('link');
  await expect(names).toHaveText([odd, 'First']);
  await editor.button('Duplicate First').click();
  await editor.button('Rename First copy').click();
  await page.keyboard.type('Second');
  await page.keyboard.press('Enter');
  await page.getByRole('searchbox').fill('WAKE');
  await expect(names).toHaveText(['Second', 'First']);
  await editor.button('Delete First').click();
  await editor.button('Delete Second').click();
  await expect(names).toHaveCount(0);
  await editor.button('Deleted 2').click();
  await editor.button('Erase First').click();
  await page.getByRole('menuitem', { name: 'Erase for good' }).click();
  await editor.button('Restore Second').click();
  await expect(editor.button('Deleted 0')).toBeVisible();
  await editor.button('Graphs 1').click();
  await names.click();
  await editor.button('Undo').click();
  await expect(nameOf(page)).toHaveValue('First copy');

  await page.getByRole('link', { name: 'All graphs' }).click();
  await editor.button('Templates').click();
  await page.getByRole('button', { name: /^Use / }).first().click();
  await editor.button('Create the graph').click();
  await expect(page.locator('[data-node-id]').first()).toBeVisible();
});

test('a graph file is opened and saved, never over changes unasked, and a version is restored', async ({
  page,
  meshwire,
}) => {
  writeCube(meshwire.folder, 'cube.vtk');
  mkdirSync(join(meshwire.folder, 'paper'));
  const [original, copy] = ['cut', 'paper/figure'].map((name) => join(meshwire.folder, `${name}.meshwire.json`));
  writeFileSync(original, JSON.stringify(cutGraph('cube.vtk')));
  writeFileSync(copy, 'precious');
  const nodesIn = (file) => JSON.parse(readFileSync(file, 'utf8')).nodes;
  await meshwire.start();
  await page.goto(await meshwire.urlOf({ meshwire: 1, nodes: {} }));
  const editor = new EditorPage(page);
  const dialog = page.getByRole('dialog');
  await chooseInMenu(page, 'Open a graph file…');
  await dialog.getByRole('button', { name: 'cut.meshwire.json' }).click();
  await expect(editor.node('database')).toContainText('1,000 zones');

  await editor.select('slice');
  await editor.type('Origin Z', '2');
  await page.keyboard.press('Control+s');
  await expect.poll(() => nodesIn(original).slice.params?.origin[2]).toBe(2);
  await chooseInMenu(page, 'Versions…');
  await dialog.getByRole('textbox').fill('Low');
  await page.keyboard.press('Enter');
  await expect(editor.button('Restore Low')).toBeVisible();
  await editor.button('Close').click();

  await editor.type('Origin Z', '8');
  appendFileSync(original, '\n');
  await page.keyboard.press('Control+s');
  await expect(dialog).toContainText('has changed on disk');
  await editor.button('Choose another name').click();
  await dialog.getByRole('button', { name: 'paper' }).click();
  await dialog.getByRole('button', { name: 'figure.meshwire.json' }).click();
  await editor.button('Save').click();
  await expect(dialog).toContainText('exists already');
  expect(readFileSync(copy, 'utf8')).toBe('precious');
  await editor.button('Replace').click();
  await expect(dialog).toBeHidden();
  expect([nodesIn(copy).database.params.path, nodesIn(copy).slice.params.origin[2]]).toEqual(['../cube.vtk', 8]);
  expect(nodesIn(original).slice.params.origin[2]).toBe(2);

  await chooseInMenu(page, 'Versions…');
  await editor.button('Restore Low').click();
  await expect(editor.number('Origin Z')).toHaveValue('2');
  await editor.button('Undo').click();
  await expect(editor.number('Origin Z')).toHaveValue('8');
});

test('two tabs keep in step, and history and offline edits outlive tab and server', async ({
  page,
  context,
  meshwire,
}) => {
  await meshwire.start();
  const url = await meshwire.urlOf(cutGraph(writeCube(meshwire.folder, 'cube.vtk')));
  const open = async (tab) => {
    await tab.goto(url);
    const editor = new EditorPage(tab);
    await editor.select('slice');
    return editor;
  };
  const first = await open(page);
  const second = await open(await context.newPage());
  await first.type('Origin Z', '1');
  await expect(second.number('Origin Z')).toHaveValue('1');
  await second.type('Origin Z', '2');
  await expect(first.number('Origin Z')).toHaveValue('2');
  await second.settle();

  await meshwire.kill();
  for (const value of ['3', '4']) await second.type('Origin Z', value);
  await expect(second.page.getByRole('status', { name: 'Save state' })).toContainText('2 edits');
  await second.page.close();
  await meshwire.restart();
  await expect(first.number('Origin Z')).toHaveValue('4');
  await first.settle();

  await meshwire.kill();
  await first.type('Origin Z', '5');
  await page.goto('about:blank');
  await meshwire.restart();
  const third = await open(await context.newPage());
  await expect(third.number('Origin Z')).toHaveValue('5');
  await third.settle();
  await open(page);
  for (const value of ['4', '3', '2', '1']) {
    await third.button('Undo').click();
    for (const editor of [first, third]) await expect(editor.number('Origin Z')).toHaveValue(value);
  }
  await first.button('Redo').click();
  await expect(third.number('Origin Z')).toHaveValue('2');
});
