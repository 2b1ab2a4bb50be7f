import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { decodeGif } from '../decode-movie.js';
import { colorError, turningGraph, writeState } from '../movie-samples.js';
import { MeshwireServer } from '../server.js';

vi.setConfig({ testTimeout: 240_000 });

const server = new MeshwireServer();
const PATIENT = { timeout: 200_000, interval: 100 };
const ENDLESS = { ...turningGraph({ view2d: { center: [0, 0], scale: 1 } }), timeline: { frames: 100_000 } };

beforeAll(async () => {
  for (let state = 0; state < 3; state++) writeState(server.folder, state);
  await server.start('--root', server.folder);
});
afterAll(() => server.dispose());

async function start(document, paths, rest = {}) {
  const { id: graphId } = await server.api('/api/graphs', { document });
  const outputs = paths.map((path) => ({ path, width: 97, height: 65 }));
  return server.api('/api/movies', { graphId, outputs, windows: ['main'], ...rest });
}

const jobOf = async ({ id }) => (await server.api('/api/movies')).find((job) => job.id === id);
const once = (job, holds) => vi.waitUntil(() => jobOf(job).then((now) => holds(now) && now), PATIENT);
const ended = (job) => once(job, ({ state }) => state !== 'waiting' && state !== 'running');
const ask = (route, method = 'GET') =>
  fetch(`${server.origin}/api/movies/${route}`, { method, headers: { authorization: `Bearer ${server.token}` } });

test('a job makes its files, and offers them for download', async () => {
  const job = await ended(await start(turningGraph(), ['a.gif', 'frames/a.png']));
  expect(job).toMatchObject({ state: 'done', progress: { phase: 'draw', done: 3, total: 3 } });
  const file = join(server.folder, 'a.gif');
  expect(decodeGif(file).frames.map((frame, state) => colorError(frame, state) <= 1)).toEqual([true, true, true]);
  expect(Buffer.from(await (await ask(`${job.id}/results/0`)).arrayBuffer())).toEqual(readFileSync(file));

  const zip = await ask(`${job.id}/results/1`);
  expect(zip.headers.get('content-disposition')).toContain('a.zip');
  expect(Buffer.from(await zip.arrayBuffer()).includes(readFileSync(join(server.folder, 'frames/a0002.png')))).toBe(
    true,
  );
  expect((await ask(`${job.id}/results/2`)).status).toBe(404);
  expect((await ask(job.id, 'DELETE')).status).toBe(204);
  expect([await jobOf(job), existsSync(file)]).toEqual([undefined, true]);
});

test('a job that fails names the frame and the node', async () => {
  const tracks = { 'heat.variable': ['rank', 'gone'].map((value, frame) => ({ frame, value })) };
  const job = await ended(await start({ ...turningGraph(), timeline: { frames: 2, tracks } }, ['bad.gif']));
  expect(job).toMatchObject({ state: 'failed', message: expect.stringContaining('Frame 1 failed at node "heat"') });
});

test('a request that is malformed, or leads out of the roots, makes no job and no file', async () => {
  const outside = join(server.folder, '../outside');
  mkdirSync(outside);
  symlinkSync(outside, join(server.folder, 'link'));
  const count = (await server.api('/api/movies')).length;
  for (const path of ['../outside/a.mp4', 'link/a.gif', 'link/new/a.png'])
    await expect(start(turningGraph(), [path])).rejects.toThrow(/403.*--root/);
  await expect(start(turningGraph(), ['a.sh'])).rejects.toThrow(/400.*must end in/);
  await expect(start(turningGraph(), ['a.gif'], { step: 0 })).rejects.toThrow(/400.*malformed at step/);
  await expect(start(turningGraph(), ['a.gif'], { windows: ['heat'] })).rejects.toThrow(/400.*No window/);
  expect([readdirSync(outside), (await server.api('/api/movies')).length]).toEqual([[], count]);
});

test('jobs take turns, and one that is cancelled or cut off by the end of the server leaves nothing', async () => {
  const [first, second, third] = [
    await start(ENDLESS, ['long1.mp4']),
    await start(ENDLESS, ['long2.mp4']),
    await start(ENDLESS, ['long3.mp4']),
  ];
  const isDrawing = ({ progress }) => progress?.phase === 'draw' && progress.secondsLeft > 0;
  await once(first, isDrawing);
  expect((await jobOf(second)).state).toBe('waiting');
  expect((await ask(first.id, 'DELETE')).status).toBe(409);
  for (const { id } of [second, first])
    expect((await server.api(`/api/movies/${id}/cancel`, {})).state).toBe('cancelled');
  await once(third, isDrawing);
  await server.stop();
  expect(readdirSync(server.folder).filter((name) => /^long|\.part$/.test(name))).toEqual([]);
});
