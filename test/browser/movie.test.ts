import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decodeGif } from '../decode-movie.js';
import { colorError, turningGraph, writeState } from '../movie-samples.js';
import { expect, test } from './fixtures.js';

test('a movie from the dialog goes on without its tab, and can be downloaded or cancelled in the next', async ({
  page,
  context,
  meshwire,
}) => {
  test.slow();
  for (let state = 0; state < 6; state++) writeState(meshwire.folder, state);
  mkdirSync(join(meshwire.folder, 'out'));
  await meshwire.start();
  const url = await meshwire.urlOf({ ...turningGraph(), name: "it's <b>on" });

  // This job holds the queue, so that the dialog's is sure to be unfinished when its tab closes.
  const endless = { ...turningGraph({ view2d: { center: [0, 0], scale: 1 } }), timeline: { frames: 100_000 } };
  const { id: graphId } = await meshwire.api('/api/graphs', { document: endless });

  await page.goto(url);
  await page.getByRole('button', { name: 'Export', exact: true }).click();
  await page.getByRole('menuitem', { name: 'Export a movie' }).click();
  const dialog = page.getByRole('dialog', { name: 'Export a movie' });
  await expect(dialog.getByRole('status')).toHaveText('6 frames · 0.6 s');
  for (const [name, text] of Object.entries({
    Width: '121',
    Height: '91',
    Start: '1',
    Step: '2',
    'Frames a second': '5',
  })) {
    await dialog.getByRole('textbox', { name, exact: true }).fill(text);
    await page.keyboard.press('Enter');
  }
  await dialog.getByRole('button', { name: 'Add a format or size' }).click();
  await dialog.getByRole('group', { name: 'Output 2' }).getByRole('combobox', { name: 'Format' }).click();
  await page.getByRole('option', { name: 'GIF' }).click();
  await dialog.getByRole('button', { name: 'Choose a folder' }).click();
  const picker = page.getByRole('dialog', { name: 'Folders' });
  await picker.getByRole('button', { name: 'out', exact: true }).click();
  await expect(picker).toContainText(join(meshwire.folder, 'out'));
  await picker.getByRole('button', { name: 'Use this folder' }).click();
  const quoted = `'${meshwire.folder}/out/it'\\''s -b-on`;
  await expect(dialog.getByRole('code')).toContainText(
    `-o ${quoted}.mp4' -o ${quoted}.gif' --size 121x91 --window main --fps 5 --start 1 --step 2`,
  );

  await meshwire.api('/api/movies', {
    graphId,
    outputs: [{ path: 'long.gif', width: 32, height: 24 }],
    windows: ['main'],
  });
  await dialog.getByRole('button', { name: 'Export', exact: true }).click();
  await expect(page.getByRole('listitem', { name: /on\.mp4/ })).toContainText('Waiting');
  await page.close();

  const next = await context.newPage();
  await next.goto(url);
  await next.getByRole('button', { name: 'Movie jobs' }).click();
  const long = next.getByRole('listitem', { name: 'long.gif' });
  await expect(long).toContainText(/Drew \d+ of 100000 frames, about .* left/);
  await long.getByRole('button', { name: 'Cancel' }).click();
  await expect(long).toContainText('Cancelled');

  const downloading = next.waitForEvent('download');
  await next.getByRole('link', { name: /on\.gif/ }).click();
  const file = await (await downloading).path();
  expect(readFileSync(file)).toEqual(readFileSync(join(meshwire.folder, "out/it's -b-on.gif")));
  const { frames, times } = decodeGif(file);
  expect(frames.map((frame, index) => colorError(frame, 1 + 2 * index) <= 1)).toEqual([true, true, true]);
  expect(times.at(-1)).toBeCloseTo(0.6);
});
