import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { MeshwireServer } from '../server.js';

const server = new MeshwireServer();
const uploads = join(server.home, 'uploads');
const outside = join(server.folder, '..', 'outside');
beforeAll(() => server.start('--root', server.folder));
afterAll(() => server.dispose());

const bearer = () => ({ authorization: `Bearer ${server.token}` });

async function send(method, route, body?) {
  const response = await fetch(`${server.origin}/api/${route}`, { method, headers: bearer(), body });
  return { status: response.status, text: await response.text() };
}

const upload = (drop, name, body = 'data') => send('PUT', `uploads/${drop}?${new URLSearchParams({ name })}`, body);

test('an upload may be larger than a message, and arrives byte for byte', async () => {
  const bytes = Buffer.alloc(17 << 20, 'a\0é');
  expect((await upload('large', 'run/a*b.vtk', bytes)).status).toBe(200);
  expect(readFileSync(join(uploads, 'large', 'run', 'a_b.vtk')).equals(bytes)).toBe(true);
});

test.each(['../a.vtk', 'a/../../b.vtk', '/a.vtk', 'a\\b.vtk', '.hidden', 'a\nb'])(
  '%j is no name to upload',
  async (name) => {
    expect(await upload('bad', name)).toMatchObject({ status: 400, text: expect.stringContaining('Cannot upload') });
    expect(existsSync(join(uploads, 'bad'))).toBe(false);
  },
);

test('an upload that is too large is refused, and one that breaks off leaves no file', async () => {
  const begin = (bytes) => {
    const headers = { ...bearer(), 'content-length': bytes };
    const sending = request(`${server.origin}/api/uploads/cut?name=a.vtk`, { method: 'PUT', headers });
    sending.on('error', () => {}).write('some');
    return sending;
  };
  const huge = begin(17e9);
  expect(await new Promise((resolve) => huge.on('response', ({ statusCode }) => resolve(statusCode)))).toBe(413);
  huge.destroy();

  const cut = begin(1000);
  const count = () => readdirSync(join(uploads, 'cut')).length;
  await vi.waitFor(() => expect(count()).toBe(1), 20_000);
  cut.destroy();
  await vi.waitFor(() => expect(count()).toBe(0), 20_000);
});

test('of a drop, series open as one, and members of a list not at all', async () => {
  for (const name of ['s1.vtk', 's2.vtk', 'sub/m1.vtk', 'notes.txt']) await upload('mixed', name);
  await upload('mixed', 'all.visit', 'sub/m1.vtk\r\n');
  expect((await server.api('/api/uploads/mixed?series=1')).map(({ name }) => name)).toEqual(['s*.vtk', 'all.visit']);
});

test('a large folder is listed in part, and whole as a series', async () => {
  mkdirSync(join(server.folder, 'many'));
  for (let i = 0; i < 600; i++) writeFileSync(join(server.folder, 'many', `s${i}.vtu`), '');
  const { entries, omitted } = await server.api('/api/files?path=many');
  expect([entries.length, entries[10].name, omitted]).toEqual([500, 's10.vtu', 100]);
  expect((await server.api('/api/files?path=many&series=1')).entries).toMatchObject([{ name: 's*.vtu', count: 600 }]);
});

test('a saved file names near data by the way there, and opens as the same graph', async () => {
  const far = join(server.folder, '..', '..', '..', '..', 'far.vtk');
  const paths = { a: 'data/a.vtk', b: join(server.folder, 'out', 'b*.vtk'), c: far };
  const nodes = Object.entries(paths).map(([id, path]) => [id, { type: 'database', params: { path } }]);
  const { id } = await server.api('/api/graphs', { document: { meshwire: 1, nodes: Object.fromEntries(nodes) } });
  mkdirSync(join(server.folder, 'out'));
  const { path } = await server.api(`/api/graphs/${id}/file`, { path: 'out/g.meshwire.json' });
  const saved = Object.values(JSON.parse(readFileSync(path, 'utf8')).nodes).map(({ params }) => params.path);
  expect(saved).toEqual(['../data/a.vtk', 'b*.vtk', far]);
  expect(readdirSync(join(server.folder, 'out'))).toEqual(['g.meshwire.json']);
  expect((await server.api('/api/graphs', { path })).id).toBe(id);
  expect((await send('DELETE', `graphs/${id}`)).status).toBe(409);
});

test('nothing is saved or inspected outside the roots, and nothing is saved under another extension', async () => {
  mkdirSync(outside);
  symlinkSync(outside, join(server.folder, 'link'));
  const { id } = await server.api('/api/graphs', {});
  const save = async (path) =>
    (await send('POST', `graphs/${id}/file`, JSON.stringify({ path, replace: true }))).status;
  expect(await Promise.all(['../outside/a.meshwire.json', 'link/a.meshwire.json', 'a.vtk'].map(save))).toEqual([
    403, 403, 400,
  ]);
  expect((await send('GET', 'files/contents?path=link/a.vtk')).status).toBe(403);
  expect(readdirSync(outside)).toEqual([]);
});
