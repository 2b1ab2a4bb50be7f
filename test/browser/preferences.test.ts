import { readFileSync } from 'node:fs';
import { EditorPage, pointIn, writeCube } from './editor-page.js';
import { expect, test } from './fixtures.js';

const after = (type) => ({ type: `operator.${type}`, inputs: { data: 'database' } });

async function open(page, meshwire, more) {
  await meshwire.start();
  const nodes = { database: { type: 'database', params: { path: writeCube(meshwire.folder, 'cube.vtk') } }, ...more };
  const layout = Object.fromEntries(Object.keys(nodes).map((id, i) => [id, [i && 240, 110 * i]]));
  await page.goto(await meshwire.urlOf({ meshwire: 1, nodes, layout }));
  const editor = new EditorPage(page);
  await editor.settle();
  return editor;
}

async function nodesOf(editor) {
  const [download] = await Promise.all([editor.page.waitForEvent('download'), editor.button('Download graph').click()]);
  return JSON.parse(readFileSync(await download.path(), 'utf8')).nodes;
}

test('theme, layout, defaults and hidden types are set, and are there on another port', async ({ page, meshwire }) => {
  const editor = await open(page, meshwire, { peel: { ...after('onionPeel'), params: { layers: 2 } } });
  const pick = async (menu, name, role = 'menuitem') => {
    await editor.button(menu).click();
    await page.getByRole(role, { name }).click();
  };
  const nodesTab = page.getByRole('tab', { name: 'Nodes' });
  const background = (color) => expect(page.locator('body')).toHaveCSS('background-color', color);
  const [light, dark] = ['rgb(251, 251, 252)', 'rgb(24, 25, 30)'];
  await background(light);
  await page.emulateMedia({ colorScheme: 'dark' });
  await background(dark);
  await pick('Theme', 'Light', 'menuitemradio');
  await background(light);
  await page.emulateMedia({ colorScheme: 'light' });
  await pick('Theme', 'Dark', 'menuitemradio');

  const inspectorBox = await editor.inspector.boundingBox();
  await editor.drag(await pointIn(nodesTab), await pointIn(editor.inspector, 0.5, 0.88));
  await expect.poll(async () => (await nodesTab.boundingBox()).x).toBeGreaterThan(inspectorBox.x);
  await editor.select('peel');
  await pick('More for this node', 'Make default');

  await page.keyboard.press('F1');
  const help = page.getByRole('dialog', { name: 'Help' });
  await expect(help.getByRole('article', { name: 'Onion peel' })).toContainText('How many layers of zones');
  await help.getByRole('searchbox').fill('DeferExpression');
  await expect(help.getByRole('article', { name: 'Expression' })).toContainText('Placed after the operators');
  await help.getByRole('searchbox').fill('scaling leaves in place');
  await expect(help.getByRole('article', { name: 'Transform' })).toBeVisible();
  await help.getByRole('switch').click();
  await page.keyboard.press('Escape');
  await expect.poll(async () => (await meshwire.api('/api/preferences')).hiddenTypes).toEqual(['operator.transform']);

  const { search } = new URL(page.url());
  await page.goto('about:blank');
  await meshwire.stop();
  meshwire.url = '';
  await page.goto(`${await meshwire.start()}&${search.slice(1)}`);
  await editor.settle();
  await background(dark);
  expect((await nodesTab.boundingBox()).x).toBeGreaterThan(inspectorBox.x);
  const palette = page.getByRole('searchbox', { name: 'Search nodes' });
  await palette.fill('DeferExpression');
  await expect(page.getByText('Placed after the operators')).toBeVisible();
  await palette.fill('onion');
  await page.keyboard.press('Enter');
  expect((await nodesOf(editor)).onionPeel.params).toEqual({ layers: 2 });
  await expect(editor.button('Slice')).toHaveCount(1);
  await expect(editor.button('Transform')).toHaveCount(0);

  await editor.button('Preferences').click();
  await editor.button('Show Transform').click();
  await editor.button('Forget the defaults of Onion peel').click();
  await editor.button('Reset the layout').click();
  await page.keyboard.press('Escape');
  await expect.poll(() => editor.inspector.boundingBox()).toEqual(inspectorBox);
  await nodesTab.click();
  await expect(editor.button('Transform')).toHaveCount(1);
  await editor.button('Onion peel').click();
  expect((await nodesOf(editor)).onionPeel2.params).toBeUndefined();
});

test('unions, lists, nested objects and sets of names are edited in their forms', async ({ page, meshwire }) => {
  const types = ['onionPeel', 'clip', 'transform', 'reflect'];
  const editor = await open(page, meshwire, Object.fromEntries(types.map((type) => [type, after(type)])));
  await editor.select('onionPeel');
  await editor.choose('Kind of seed', 'i, j, k');
  await editor.type('Seed j', '3');
  await editor.select('clip');
  await editor.button('Add to planes').click();
  await editor.inspector
    .getByRole('group', { name: 'Planes 2' })
    .getByRole('button', { name: 'Normal along Y' })
    .click();
  await editor.button('Remove planes 1').click();
  await editor.select('transform');
  await editor.type('Angle', '30');
  await editor.select('reflect');
  await editor.inspector.getByRole('group', { name: 'Axes' }).getByRole('button', { name: 'Z', exact: true }).click();
  await expect(editor.node('reflect')).toContainText('4,000 zones');
  await editor.settle();
  await expect(page.locator('[data-node-id][data-state=done]')).toHaveCount(5);
  expect(await nodesOf(editor)).toMatchObject({
    onionPeel: { params: { seed: [0, 3, 0] } },
    clip: { params: { planes: [{ origin: [5, 5, 5], normal: [0, 1, 0] }] } },
    transform: { params: { rotate: { angle: 30 } } },
    reflect: { params: { axes: ['x', 'z'] } },
  });
});
