import { createServer } from 'node:net';
import { homedir, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { defaultHome } from './home.js';
import { listen } from './listen.js';
import { placesOf } from './places.js';

test('a taken port is passed over where there is another, and named where there is none', async () => {
  const [first, second] = [createServer(), createServer()];
  onTestFinished(() => [first, second].forEach((server) => server.close()));
  const taken = await listen(first, [0]);
  await expect(listen(second, [taken])).rejects.toThrow(`port ${taken}: another program is using it`);
  expect(await listen(second, [taken, 0])).not.toBe(taken);
  expect(second.address().address).toBe('127.0.0.1');
});

test('--root replaces the home and current folders, and not those of the paths', () => {
  const pattern = resolve('/runs/a*.vtk');
  const [samples, uploads] = [join('state', 'samples'), join('state', 'uploads')];
  expect(placesOf('state', [], []).roots).toEqual([...new Set([process.cwd(), homedir(), samples, uploads])]);
  expect(placesOf('state', [pattern, tmpdir()], ['/data'])).toEqual({
    files: [pattern],
    roots: [resolve(tmpdir()), resolve('/runs'), resolve('/data'), samples, uploads],
    samplesFolder: samples,
    uploadsFolder: uploads,
    startFolder: resolve(tmpdir()),
  });
});

test("saved state goes to the platform's folder unless MESHWIRE_HOME moves it", () => {
  expect(defaultHome({ platform: 'linux', env: {} })).toBe(join(homedir(), '.local/share/meshwire'));
  expect(defaultHome({ platform: 'win32', env: { LOCALAPPDATA: 'local' } })).toBe(join('local', 'Meshwire'));
  expect(defaultHome({ platform: 'darwin', env: { MESHWIRE_HOME: 'here' } })).toBe(resolve('here'));
});
