import { execFile } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { carriedGraph } from '@meshwire/dataflow';
import { decodeVideo, meanDifference, readPng } from '../decode-movie.js';
import { colorAt, writeState } from '../movie-samples.js';
import { EditorPage, pointIn, sliceGraph, writeCube } from './editor-page.js';
import { expect, test } from './fixtures.js';

/** The timeline, as a user works it. */
function timelineOf(editor: EditorPage) {
  const panel = editor.page.getByRole('region', { name: 'Timeline' });
  const ruler = panel.getByRole('slider', { name: 'Playhead' });
  const lane = (track: string) => panel.getByRole('group', { name: track, exact: true });
  const field = (name: string) => panel.getByRole('textbox', { name });
  /** Where a frame is on the ruler or in a lane, while all frames are in sight. */
  const at = async (frame: number, element = ruler) => {
    const length = Number(await field('Length').inputValue());
    const margin = Math.max(0.6, length / 50);
    return pointIn(element, (frame + margin) / (length - 1 + 2 * margin));
  };
  return {
    panel,
    ruler,
    lane,
    field,
    at,
    key: (track: string, frame: number) =>
      lane(track).getByRole('button', { name: `Key at frame ${frame}`, exact: true }),
    frames: (track: string) => () =>
      lane(track)
        .locator('[data-key-id]')
        .evaluateAll((keys) => keys.map((key) => parseInt(key.dataset.keyId))),
    async goTo(frame: number) {
      const { x, y } = await at(frame);
      await editor.page.mouse.click(x, y);
      await expect(ruler).toHaveAttribute('aria-valuenow', String(frame));
      await editor.settle();
    },
    async set(name: string, text: string) {
      await field(name).fill(text);
      await editor.page.keyboard.press('Enter');
    },
    async choose(name: string, option: string) {
      await panel.getByRole('combobox', { name }).click();
      await editor.page.getByRole('option', { name: option, exact: true }).click();
    },
    async start(name: string) {
      await editor.button('Animate').click();
      await editor.page.getByRole('menuitem', { name }).click();
    },
  };
}

test('a movie with camera, slice and opacity keys is built by mouse, and exported', async ({ page, meshwire }) => {
  const editor = new EditorPage(page);
  const timeline = timelineOf(editor);
  const graph = sliceGraph(writeCube(meshwire.folder, 'cube.vtk'));
  graph.nodes.window.params = { axes: false, triad: false, legends: false, databaseInfo: false };
  await meshwire.start();
  await page.goto(await meshwire.urlOf(graph));
  await editor.settle();
  await editor.button('Timeline').click();
  await timeline.set('Rate', '12');
  await timeline.set('Length', '9');
  await editor.settle();

  await editor.select('window');
  await editor.button('Key view 3d').click();
  await editor.select('plot');
  await editor.button('Key opacity').click();
  await editor.select('slice');
  await editor.button('Key origin').click();
  await expect(editor.number('Origin Z')).toHaveValue('5');
  const slide = async (name: string, to: number) => {
    const thumb = editor.inspector.getByRole('slider', { name, exact: true });
    await thumb.scrollIntoViewIfNeeded();
    await editor.drag(await pointIn(thumb), await pointIn(thumb.locator('../..'), to));
  };
  await slide('Origin Z', 0.1);

  await timeline.goTo(8);
  await expect(editor.button('Key origin')).toHaveAttribute('aria-pressed', 'mixed');
  await slide('Origin Z', 0.95);
  await expect(editor.button('Key origin')).toHaveAttribute('aria-pressed', 'true');
  await editor.select('plot');
  await slide('Opacity', 0.5);
  await editor.drag(await pointIn(editor.picture), await pointIn(editor.picture, 0.58));
  for (const track of ['window.view3d', 'plot.opacity', 'slice.origin'])
    await expect.poll(timeline.frames(track)).toEqual([0, 8]);

  await timeline.goTo(4);
  expect(Number(await editor.number('Opacity').inputValue())).toBeCloseTo(0.75, 1);

  await editor.button('Export').click();
  await page.getByRole('menuitem', { name: 'Export a movie' }).click();
  const dialog = page.getByRole('dialog', { name: 'Export a movie' });
  for (const [name, text] of [
    ['Width', '160'],
    ['Height', '120'],
  ]) {
    await dialog.getByRole('textbox', { name, exact: true }).fill(text);
    await page.keyboard.press('Enter');
  }
  await dialog.getByRole('button', { name: 'Export', exact: true }).click();
  const link = page.getByRole('link', { name: /\.mp4/ });
  await link.waitFor({ timeout: 120_000 });
  const [download] = await Promise.all([page.waitForEvent('download'), link.click()]);
  const movie = join(meshwire.folder, 'downloaded.mp4');
  await download.saveAs(movie);
  await page.close();

  const { frames, times } = await decodeVideo(movie);
  expect(frames).toHaveLength(9);
  expect(times.at(-1)).toBeCloseTo(9 / 12, 2);

  const saved = await carriedGraph(new Blob([readFileSync(movie)]));
  const views = saved.timeline.tracks['window.view3d'].map(({ value }) => value);
  expect(views[1].normal).not.toEqual(views[0].normal);
  writeFileSync(join(meshwire.folder, 'saved.json'), JSON.stringify(saved));
  const still = join(meshwire.folder, 'still.png');
  const render = ['render', join(meshwire.folder, 'saved.json'), '--frame', '4', '--size', '160x120', '-o', still];
  await promisify(execFile)(process.execPath, ['apps/cli/bin/meshwire.js', ...render]);
  const differences = frames.map((frame) => meanDifference(frame, readPng(still)));
  expect(differences[4]).toBeLessThan(3);
  expect(differences.indexOf(Math.min(...differences))).toBe(4);

  // The camera looks down from the side of +y, so the slice sinks in the picture as it rises from purple to pale yellow.
  for (const { normal, up } of views) expect([normal[1] > 0, normal[2] > 0, up[1] > 0]).toEqual([true, true, true]);
  const [first, last] = [frames[0], frames[8]].map((frame) => {
    const column = Array.from({ length: 120 }, (_, y) => colorAt(frame, 80, y));
    const rows = column.flatMap((color, y) => (Math.min(...color) < 200 ? [y] : []));
    const y = rows[rows.length >> 1];
    return { y, color: column[y] };
  });
  expect(last.y).toBeGreaterThan(first.y + 10);
  expect(first.color[2]).toBeGreaterThan(first.color[1] + 30);
  expect(last.color[1]).toBeGreaterThan(last.color[2] + 40);
  expect(last.color[2]).toBeGreaterThan(100);
});

test('keys are edited by mouse and keyboard, played, and undone', async ({ page, meshwire }) => {
  const editor = new EditorPage(page);
  const timeline = timelineOf(editor);
  const frames = timeline.frames('plot.opacity');
  for (let state = 0; state < 4; state++) writeState(meshwire.folder, state);
  await meshwire.start();
  await page.goto(
    await meshwire.urlOf({
      meshwire: 1,
      nodes: {
        db: { type: 'database', params: { path: 'turn*.vtk' } },
        plot: { type: 'plot.pseudocolor', inputs: { data: 'db' } },
        main: { type: 'window', inputs: { plots: ['plot'] } },
      },
      timeline: { frames: 21, fps: 10, tracks: { 'gone.size': [{ frame: 3, value: 1 }] } },
    }),
  );
  await editor.settle();
  await expect(timeline.lane('gone.size')).toContainText('has no effect. No node "gone"');

  await test.step('starters, and the cache', async () => {
    await expect(timeline.ruler.locator('[data-cached="0-20"]')).toBeVisible();
    await timeline.start('Play all states');
    await expect(timeline.ruler.locator('[data-cached="0-3"]')).toBeVisible();
    await editor.button('Cache every frame').click();
    await expect(timeline.ruler.locator('[data-cached="0-20"]')).toBeVisible();
    await timeline.start('Fade in');
    await expect.poll(frames).toEqual([0, 10]);
  });

  await test.step('drag, copy, paste, add, select by box, delete and undo', async () => {
    const lane = timeline.lane('plot.opacity');
    await editor.drag(await timeline.at(10, lane), await timeline.at(4, lane));
    await expect.poll(frames).toEqual([0, 4]);
    await timeline.key('plot.opacity', 0).click({ modifiers: ['Shift'] });
    await page.keyboard.press('Control+c');
    await timeline.goTo(12);
    await page.keyboard.press('Control+v');
    await page.keyboard.press('Alt+ArrowRight');
    await expect.poll(frames).toEqual([0, 4, 13, 17]);
    const { x, y } = await timeline.at(8, lane);
    await page.mouse.dblclick(x, y);
    await expect.poll(frames).toEqual([0, 4, 8, 13, 17]);
    await editor.drag(await timeline.at(6, lane), await timeline.at(19, lane));
    await page.keyboard.press('Delete');
    await expect.poll(frames).toEqual([0, 4]);
    await page.keyboard.press('Control+z');
    await expect.poll(frames).toEqual([0, 4, 8, 13, 17]);
    await page.keyboard.press('Control+Shift+z');
    await expect.poll(frames).toEqual([0, 4]);
  });

  await test.step('easing and curves', async () => {
    await editor.select('plot');
    await timeline.goTo(1);
    await timeline.key('plot.opacity', 0).click();
    await timeline.choose('Easing', 'Linear');
    await expect(editor.number('Opacity')).toHaveValue('0.25');
    await editor.button('Curves').click();
    const handle = await pointIn(editor.button('Handle after frame 0'));
    await editor.drag(handle, { x: handle.x - 30, y: handle.y - 50 });
    await expect(timeline.panel.getByRole('combobox', { name: 'Easing' })).toHaveText('Bézier');
    expect(Number(await editor.number('Opacity').inputValue())).toBeGreaterThan(0.35);
    await editor.button('Curves').click();
  });

  await test.step('length, auto-key and a frame range', async () => {
    await timeline.set('Length', '11');
    await expect.poll(frames).toEqual([0, 2]);
    await editor.button('Stretch keys').click();
    await timeline.set('Length', '12');
    await expect.poll(timeline.frames('db.state')).toEqual([0, 10]);
    await timeline.goTo(5);
    await page.getByRole('switch', { name: 'Auto-key' }).click();
    await editor.type('Max', '7');
    await expect.poll(timeline.frames('plot.max')).toEqual([5]);
    const end = timeline.panel.getByRole('slider', { name: 'Last frame of Pseudocolor' });
    const grip = await pointIn(end);
    await editor.drag(grip, { ...grip, x: grip.x + (await timeline.at(8)).x - (await timeline.at(11)).x });
    await expect(end).toHaveAttribute('aria-valuenow', '8');
  });

  await test.step('playing once stops at the end, where the plot is gone', async () => {
    await timeline.choose('At the end', 'Once');
    await editor.button('Play the movie').click();
    await expect(timeline.ruler).toHaveAttribute('aria-valuenow', '11');
    await expect(editor.button('Play the movie')).toBeVisible();
    await expect(editor.picture).toContainText('No plot is shown at this frame.');
    await expect(editor.node('db')).toContainText('state 3');
    await timeline.ruler.press('Shift+Space');
    await expect(timeline.ruler).toHaveAttribute('aria-valuenow', '0');
    await expect(editor.node('db')).toContainText('state 0');
    await editor.settle();
    await page.reload();
    await expect.poll(timeline.frames('gone.size')).toEqual([2]);
  });
});

test('starters orbit and sweep, and a group and the nodes in it take keys', async ({ page, meshwire }) => {
  const editor = new EditorPage(page);
  const timeline = timelineOf(editor);
  const graph = sliceGraph(writeCube(meshwire.folder, 'cube.vtk'));
  graph.nodes.slice = {
    type: 'group',
    inputs: { data: 'database' },
    graph: {
      parameters: { place: { default: [5, 5, 5] } },
      inputs: { data: 'cut.data' },
      outputs: { data: 'cut' },
      nodes: { cut: { type: 'operator.slice', params: { origin: { $param: 'place' } } } },
    },
  };
  await meshwire.start();
  await page.goto(await meshwire.urlOf({ ...graph, timeline: { frames: 9 } }));
  await editor.settle();

  await editor.select('slice');
  await editor.button('Key place').click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Sweep this parameter' }).click();
  await expect.poll(timeline.frames('slice.place')).toEqual([0, 8]);
  await expect(editor.number('Place Z')).toHaveValue('0.1');
  await timeline.start('Orbit the camera');
  await expect.poll(timeline.frames('window.view3d')).toEqual([0, 2, 4, 6, 8]);
  await timeline.goTo(3);
  await editor.button('Reset the view').click();
  await expect.poll(timeline.frames('window.view3d')).toEqual([0, 2, 3, 4, 6, 8]);

  await editor.inspector.getByRole('button', { name: 'Enter the group' }).click();
  await editor.select('cut');
  await editor.button('Key normal').click();
  await timeline.goTo(7);
  await editor.button('Normal along X').click();
  await expect.poll(timeline.frames('slice/cut.normal')).toEqual([3, 7]);
  await timeline.goTo(5);
  await expect(editor.number('Normal X')).toHaveValue('0.70711');
});

test('a dragged key snaps to a whole second unless snapping is off, and the timeline zooms', async ({
  page,
  meshwire,
}) => {
  const editor = new EditorPage(page);
  const timeline = timelineOf(editor);
  const tracks = { 'plot.opacity': [{ frame: 100, value: 0.5 }] };
  await meshwire.start();
  const graph = sliceGraph(writeCube(meshwire.folder, 'cube.vtk'));
  await page.goto(await meshwire.urlOf({ ...graph, timeline: { frames: 400, fps: 50, tracks } }));
  await editor.settle();
  const dragKey = async (from, to) => {
    const start = await pointIn(timeline.key('plot.opacity', from));
    await editor.drag(start, { ...start, x: start.x + (await timeline.at(to)).x - (await timeline.at(from)).x });
  };

  // One frame is about three pixels here, which is within the reach of a snap.
  await dragKey(100, 151);
  await expect.poll(timeline.frames('plot.opacity')).toEqual([150]);
  await editor.button('Snap').click();
  await dragKey(150, 101);
  await expect.poll(timeline.frames('plot.opacity')).toEqual([101]);

  const playheadX = (await timeline.at(0)).x;
  const distance = async () => (await pointIn(timeline.key('plot.opacity', 101))).x - playheadX;
  const before = await distance();
  await editor.button('Show fewer frames').click();
  await expect.poll(async () => (await distance()) / before).toBeCloseTo(1.5, 1);
  await editor.button('Show more frames').click();
  await expect.poll(async () => (await distance()) / before).toBeCloseTo(1, 1);
});
