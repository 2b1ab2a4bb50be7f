import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { carriedGraph, movieArguments } from '@meshwire/dataflow';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { decodeGif, decodeVideo, meanDifference, readPng } from '../decode-movie.js';
import { colorAt, colorError, turningGraph, VIRIDIS, writeState } from '../movie-samples.js';

vi.setConfig({ testTimeout: 240_000 });

const COMMAND = fileURLToPath(new URL('../../apps/cli/bin/meshwire.js', import.meta.url));
const SMALL = ['--size', '96x64'];

let folder;
const inFolder = (name) => join(folder, name);
const named = (pattern) => fs.readdirSync(folder).filter((name) => pattern.test(name));
const writeGraph = (graph) => fs.writeFileSync(inFolder('graph.json'), JSON.stringify(graph));

beforeEach(() => {
  folder = fs.mkdtempSync(join(tmpdir(), 'meshwire-test-'));
  fs.mkdirSync(inFolder('tmp'));
  for (let state = 0; state < 5; state++) writeState(folder, state);
  writeGraph(turningGraph());
});
afterEach(() => {
  const left = [...fs.readdirSync(inFolder('tmp')), ...named(/\.part$/)];
  fs.rmSync(folder, { recursive: true });
  expect(left).toEqual([]);
});

function meshwire(...args) {
  const env = { ...process.env, TMPDIR: inFolder('tmp') };
  const child = spawn(process.execPath, [COMMAND, ...args], { cwd: folder, env });
  let stderr = '';
  child.stderr.on('data', (chunk) => (stderr += chunk));
  const ended = once(child, 'close').then(([status]) => ({ status, stderr }));
  return Object.assign(ended, { child });
}

const movie = (...args) => meshwire('movie', 'graph.json', ...args);

async function succeeds(run) {
  const { status, stderr } = await run;
  expect(status, stderr).toBe(0);
  return stderr;
}

/** How many pixels have about this colour. */
function countOf({ data }, color) {
  let count = 0;
  for (let at = 0; at < data.length; at += 4) count += +color.every((value, i) => Math.abs(data[at + i] - value) <= 1);
  return count;
}

describe('meshwire movie', () => {
  test('saves the time states in every format at an odd size, upright, in order and in the right colours', async () => {
    const outputs = ['a.mp4', 'a.webm', 'a.gif', 'frames/a.png'].flatMap((name) => ['-o', name]);
    const said = await succeeds(movie(...outputs, '--size', '161x121', '--fps', '12.5'));
    expect(said).toContain('"a.mp4" repeats its edge to be 162x122');
    expect(said).toContain('Drew 5 of 5 frames');

    const [mp4, webm] = [await decodeVideo(inFolder('a.mp4')), await decodeVideo(inFolder('a.webm'))];
    expect([mp4.codec, webm.codec]).toEqual(['avc', 'vp9']);
    const images = [0, 1, 2, 3, 4].map((state) => readPng(inFolder(`frames/a000${state}.png`)));
    for (const [{ frames, times }, size, tolerance] of [
      [mp4, [162, 122], 5],
      [webm, [161, 121], 5],
      [decodeGif(inFolder('a.gif')), [161, 121], 1],
    ]) {
      expect(times).toEqual([0, 0.08, 0.16, 0.24, 0.32, 0.4].map((time) => expect.closeTo(time, 3)));
      expect(frames.map(({ width, height }) => [width, height])).toEqual(Array(5).fill(size));
      frames.forEach((frame, state) => expect(colorError(frame, state)).toBeLessThanOrEqual(tolerance));
    }
    images.forEach((image, state) => expect(colorError(image, state)).toBeLessThanOrEqual(1));

    const carried = await carriedGraph(new Blob([fs.readFileSync(inFolder('a.mp4'))]));
    expect(carried.nodes.db.params.path).toBe(join(fs.realpathSync(folder), 'turn*.vtk'));
  });

  test('gives the frames of a timeline that `render --frame` gives, at its rate, for a range and a step', async () => {
    const graph = turningGraph({ axes: true, legends: true, databaseInfo: true });
    const keys = (from, to) => [
      { frame: 0, value: from },
      { frame: 8, value: to },
    ];
    const tracks = { 'db.state': keys(0, 4), 'heat.opacity': keys(1, 0.4), 'gone.x': keys(0, 1) };
    writeGraph({ ...graph, timeline: { frames: 9, fps: 20, tracks } });
    const size = ['--size', '320x240'];
    const range = ['--start', '2', '--end', '7', '--step', '2'];
    const said = await succeeds(movie('-o', 'a.mp4', '-o', 'a.gif', '-o', 'a_##.png', ...size, ...range, '--no-graph'));
    expect(said.match(/The track "gone.x" has no effect/g)).toHaveLength(1);
    expect(named(/^a_/)).toEqual(['a_02.png', 'a_04.png', 'a_06.png']);
    await expect(carriedGraph(new Blob([fs.readFileSync(inFolder('a.mp4'))]))).rejects.toThrow('carries no graph');

    const [mp4, gif] = [await decodeVideo(inFolder('a.mp4')), decodeGif(inFolder('a.gif'))];
    expect(mp4.times).toEqual([0, 0.05, 0.1, 0.15].map((time) => expect.closeTo(time, 3)));
    for (const index of [0, 2]) {
      const frame = 2 + 2 * index;
      await succeeds(meshwire('render', 'graph.json', '-o', 'still.png', ...size, '--frame', String(frame)));
      const still = readPng(inFolder('still.png'));
      expect(meanDifference(readPng(inFolder(`a_0${frame}.png`)), still)).toBe(0);
      expect(meanDifference(gif.frames[index], still)).toBeLessThan(0.3);
      expect(meanDifference(mp4.frames[index], still)).toBeLessThan(2.5);
      expect(meanDifference(mp4.frames[1], still)).toBeGreaterThan(8);
    }
  });

  test('holds an unset view over all frames, and on request the colour limits', async () => {
    writeState(folder, 0, { values: [0, 0, 0, 1], side: 0.5 });
    writeState(folder, 1, { values: [0, 0, 0, 3] });
    const darkAreas = (name) => [0, 1].map((state) => countOf(readPng(inFolder(`${name}000${state}.png`)), VIRIDIS[0]));
    await succeeds(movie('-o', 'held.png', '--size', '200x150', '--end', '1', '--hold-limits'));
    await succeeds(movie('-o', 'free.png', '--size', '200x150', '--end', '1', '--no-hold-view'));

    const [held, free] = [darkAreas('held'), darkAreas('free')];
    expect(held[0] / held[1]).toBeCloseTo(1 / 4, 1);
    expect(free).toEqual([held[1], held[1]]);
    const [first, unheld] = [readPng(inFolder('held0000.png')), readPng(inFolder('free0000.png'))];
    expect([countOf(first, VIRIDIS[1]) > 500, countOf(first, VIRIDIS[3])]).toEqual([true, 0]);
    expect([countOf(unheld, VIRIDIS[1]), countOf(unheld, VIRIDIS[3]) > 500]).toEqual([0, true]);
  });

  test('keeps the picture still while the legend grows wider', async () => {
    writeState(folder, 1, { values: [0, 1, 2, 3].map((rank) => -123456.7 + rank / 10) });
    writeGraph(turningGraph({ legends: true }));
    await succeeds(movie('-o', 'a.png', '--size', '480x240', '--end', '1'));
    const leftEdges = ['a0000.png', 'a0001.png'].map((name) => {
      const image = readPng(inFolder(name));
      return [...Array(480).keys()].find((x) => colorAt(image, x, 150)[0] < 200);
    });
    expect(leftEdges[0]).toBeGreaterThan(0);
    expect(leftEdges[1]).toBe(leftEdges[0]);
  });

  test("takes the dialog's command: tiled windows, both eyes and a size for each output", async () => {
    const graph = turningGraph();
    const { main } = graph.nodes;
    graph.nodes.dark = { ...main, params: { ...main.params, background: '#000000' } };
    writeGraph(graph);
    const outputs = [
      { path: '-wide.gif', width: 120, height: 40 },
      { path: 'tiny.png', width: 60, height: 21 },
    ];
    const settings = { outputs, windows: ['dark', 'main'], eye: 'both', end: 1, holdView: true };
    await succeeds(meshwire(...movieArguments('graph.json', settings)));

    const stills = ['tiny0000-left.png', 'tiny0000-right.png', 'tiny0001-left.png', 'tiny0001-right.png'];
    expect(named(/\.(gif|png)$/)).toEqual(['-wide-left.gif', '-wide-right.gif', ...stills]);
    expect(readPng(inFolder(stills[3]))).toMatchObject({ width: 60, height: 21 });
    const [frame] = decodeGif(inFolder('-wide-right.gif')).frames;
    expect([colorAt(frame, 0, 0), colorAt(frame, 119, 0)]).toEqual([Array(3).fill(0), Array(3).fill(255)]);
  });

  test.each([[[]], [['--no-hold-view']]])('stops at a frame that fails, and keeps the good file: %j', async (flags) => {
    writeState(folder, 3, { name: 'other' });
    fs.writeFileSync(inFolder('a.mp4'), 'the good one');
    const { status, stderr } = await movie('-o', 'a.mp4', '-o', 'a.gif', ...SMALL, ...flags);
    expect(status).toBe(1);
    expect(stderr).toMatch(/Frame 3 failed at node "heat"\. Pseudocolor: No variable "rank"/);
    expect(named(/^a\./)).toEqual(['a.mp4']);
    expect(fs.readFileSync(inFolder('a.mp4'), 'utf8')).toBe('the good one');
  });

  test('stops at Ctrl-C, and keeps the good file', async () => {
    writeGraph({ ...turningGraph({ view2d: { center: [0, 0], scale: 1 } }), timeline: { frames: 100_000 } });
    fs.writeFileSync(inFolder('a.webm'), 'the good one');
    const run = movie('-o', 'a.webm', '-o', 'a.png', ...SMALL);
    await vi.waitUntil(() => fs.existsSync(inFolder('a0002.png')), { timeout: 200_000 });
    run.child.kill('SIGINT');
    expect((await run).status).toBe(130);
    expect(fs.readFileSync(inFolder('a.webm'), 'utf8')).toBe('the good one');
  });

  test('resumes a frame sequence, and draws again whatever would come out differently', async () => {
    const run = (...args) => movie('-o', 'a.png', ...SMALL, '--no-hold-view', ...args);
    const times = () => named(/^a\d+\.png$/).map((name) => fs.statSync(inFolder(name), { bigint: true }).mtimeNs);
    writeState(folder, 4, { name: 'other' });
    expect((await run()).status).toBe(1);
    const before = times();
    expect(before).toHaveLength(4);

    writeState(folder, 4);
    writeState(folder, 1, { values: [2, 3, 0, 1] });
    fs.truncateSync(inFolder('a0002.png'), 40);
    expect(await succeeds(run())).toContain('2 of them kept');
    expect(times().map((time, frame) => time === before[frame])).toEqual([true, false, false, true, false]);
    [0, 2, 2, 3, 4].forEach((like, frame) =>
      expect(colorError(readPng(inFolder(`a000${frame}.png`)), like)).toBeLessThan(2),
    );

    const said = await succeeds(run('--set', 'heat.invert=true', '--end', '1'));
    expect(said).not.toContain('kept');
    expect(said).toContain('Frames of an earlier run lie beside these, such as "a0002.png" (3 in all)');
    expect(await succeeds(run('--set', 'heat.invert=true', '--end', '1', '--no-resume'))).not.toContain('kept');
  });

  test.each([
    [[], 'add -o FILE'],
    [['-o', 'a.avi'], 'must end in .mp4, .webm, .gif, .png'],
    [['-o', 'nowhere/a.mp4'], 'its folder does not exist'],
    [['-o', 'a.gif', '-o', './a.gif'], 'Two outputs are named'],
    [['-o', 'a.gif', '--size', '9x9', '--size', '8x8'], 'once for each -o'],
    [['-o', 'a.gif', '--fps', '0'], '--fps takes a number'],
    [['-o', 'a.gif', '--step', '0'], '--step takes a whole number'],
    [['-o', 'a.gif', '--end', '5'], 'cannot end at 5: the last time state is 4'],
    [['-o', 'a.gif', '--start', '3', '--end', '2'], 'cannot start at 3 and end before that'],
  ])('refuses %j', async (args, message) => {
    expect(await movie(...args)).toEqual({ status: 2, stderr: expect.stringContaining(message) });
    expect(named(/^a\./)).toEqual([]);
  });
});
