import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DECODERS, pixelAt } from '../image-decoders.js';
import { EditorPage, sliceGraph, writeCube } from './editor-page.js';
import { expect, test } from './fixtures.js';

test('an image is downloaded, copied, printed, saved to a folder, and dropped to restore its graph', async ({
  page,
  context,
  meshwire,
  expectedErrors,
}) => {
  test.slow();
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  const cube = writeCube(meshwire.folder, 'cube.vtk');
  await meshwire.start();
  await page.goto(await meshwire.urlOf({ ...sliceGraph(cube), name: 'Cube' }));
  const editor = new EditorPage(page);
  await editor.settle();
  const dialog = page.getByRole('dialog', { name: 'Save image' });
  const press = (name) => dialog.getByRole('button', { name, exact: true }).click();
  const fill = async (name, text) => {
    await dialog.getByRole('textbox', { name, exact: true }).fill(text);
    await page.keyboard.press('Enter');
  };

  await editor.button('Export').click();
  await page.getByRole('menuitem', { name: 'Save image' }).click();
  await press('Lock the aspect');
  await fill('Width', '320');
  await dialog.getByRole('switch', { name: 'Transparent background' }).click();
  await expect(dialog).toContainText('-o Cube.png --size 320x240 --window window --transparent');
  await expect.poll(() => editor.middleColor(dialog.getByRole('img', { name: 'Preview' }))).toBe('teal');

  await press('Copy');
  await expect(page.getByText('The image is on the clipboard.')).toBeVisible();
  const copied = await page.evaluate(async () => {
    const { width, height } = await createImageBitmap(await (await navigator.clipboard.read())[0].getType('image/png'));
    return [width, height];
  });
  expect(copied).toEqual([320, 240]);

  await page.evaluate(() => (window.print = () => undefined));
  await press('Print');
  await expect(page.locator('.printout')).toBeAttached();
  await page.emulateMedia({ media: 'print' });
  await expect(page.locator('body > :visible')).toHaveClass('printout');
  await page.emulateMedia({ media: 'screen' });

  const [download] = await Promise.all([page.waitForEvent('download'), press('Save')]);
  const bytes = readFileSync(await download.path());
  const image = DECODERS.png(bytes);
  expect([image.width, image.height, pixelAt(image, 0, 0)[3], pixelAt(image, 150, 120)[3]]).toEqual([320, 240, 0, 255]);

  const earlier = join(meshwire.folder, 'pair-left.tif');
  writeFileSync(earlier, 'earlier');
  await editor.node('window').getByRole('button', { name: 'Save image' }).click();
  await dialog.getByRole('combobox', { name: 'Save to' }).click();
  await page.getByRole('option', { name: /folder/ }).click();
  await dialog.getByRole('switch', { name: 'Stereo pair' }).click();
  await fill('Name', 'pair.tif');
  await fill('Folder', join(meshwire.folder, 'absent'));
  expectedErrors.push(/status of 400/);
  await press('Save');
  await expect(dialog).toContainText('its folder does not exist');
  await fill('Folder', meshwire.folder);
  await press('Save');
  await expect(dialog).toContainText('This replaces pair-left.tif.');
  expect(readFileSync(earlier, 'utf8')).toBe('earlier');
  await press('Replace');
  await expect(dialog).toBeHidden();
  for (const eye of ['left', 'right']) {
    expect(DECODERS.tiff(readFileSync(join(meshwire.folder, `pair-${eye}.tif`))).height).toBe(240);
  }

  const address = page.url();
  const dataTransfer = await page.evaluateHandle(
    (values) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(values)], 'figure.png'));
      return transfer;
    },
    [...bytes],
  );
  await page.dispatchEvent('body', 'drop', { dataTransfer });
  await expect(page.getByRole('textbox', { name: 'Graph name' })).toHaveValue('Cube (from figure.png)');
  expect(page.url()).not.toBe(address);
  await expect.poll(() => editor.middleColor()).toBe('teal');
});
