import { mkdirSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { MeshwireServer } from '../server.js';
import { connect } from './tab.js';

const server = new MeshwireServer();
const outside = join(dirname(server.folder), 'outside');
let bearer;

beforeAll(async () => {
  for (const folder of [outside, join(server.folder, 'runs')]) mkdirSync(folder);
  for (const name of ['secret.vtk', 'secret.meshwire.json']) writeFileSync(join(outside, name), '{}');
  for (const name of ['a10.vtk', 'a9.vtk', 'b.meshwire.json', 'notes.pdf', '.hidden']) {
    writeFileSync(join(server.folder, name), '');
  }
  symlinkSync(outside, join(server.folder, 'link'), 'junction');
  await server.start('--root', '.');
  bearer = { authorization: `Bearer ${server.token}` };
});
afterAll(() => server.dispose());

/** Unlike `fetch`, it sends any Host and leaves the path as it is. */
async function ask(path, headers = bearer, body = undefined) {
  const { hostname, port } = new URL(server.origin);
  const response = await new Promise((resolve, reject) => {
    request({ hostname, port, path, headers, method: body ? 'POST' : 'GET' }, resolve)
      .on('error', reject)
      .end(body);
  });
  return { status: response.statusCode, headers: response.headers, text: await text(response) };
}

const ROUTES = ['/', '/render.html', '/api/nodes', '/api/graphs', '/api/files', '/api/engine', '/api/bundles/key'];

test('nothing is served without the token', async () => {
  for (const headers of [{}, { authorization: 'Bearer wrong' }]) {
    for (const route of [...ROUTES, '/?token=wrong']) expect((await ask(route, headers)).status).toBe(401);
    expect((await ask('/api/graphs', headers, '{}')).status).toBe(401);
  }
});

test('the token is kept private, and exchanged for a cookie by a redirect that drops it', async () => {
  if (process.platform !== 'win32') expect(statSync(join(server.home, 'token')).mode & 0o777).toBe(0o600);
  const { status, headers } = await ask(`/?token=${server.token}&graph=g`, {});
  expect([status, headers.location]).toEqual([302, '/?graph=g']);
  const [cookie, ...attributes] = headers['set-cookie'][0].split('; ');
  expect(attributes).toEqual(expect.arrayContaining(['HttpOnly', 'SameSite=Strict']));
  expect((await ask('/api/nodes', { cookie })).status).toBe(200);
  expect(await connect(server, { cookie }).isAdmitted).toBe(true);
});

test('a wrong Host or Origin is refused over HTTP, and a tunnel on another port is not', async () => {
  for (const wrong of [{ host: 'site.test' }, { origin: 'http://site.test' }]) {
    for (const route of [...ROUTES, `/?token=${server.token}`, '/socket.io/?EIO=4&transport=polling']) {
      expect((await ask(route, { ...bearer, ...wrong })).status).toBe(403);
    }
  }
  expect((await ask('/api/nodes', { ...bearer, host: 'localhost:9', origin: 'http://localhost:9' })).status).toBe(200);
});

test.each(['websocket', 'polling'])('a %s socket needs the token and a loopback Origin', async (transport) => {
  const admits = (headers) => connect(server, headers, transport).isAdmitted;
  expect(await admits({})).toBe(false);
  expect(await admits({ ...bearer, origin: 'http://site.test' })).toBe(false);
  expect(await admits({ ...bearer, origin: 'http://localhost:9' })).toBe(true);
});

test('a WebSocket needs a loopback Host', async () => {
  expect(await connect(server, { ...bearer, host: 'site.test' }).isAdmitted).toBe(false);
});

test('the page has a strict policy, with a new nonce each time', async () => {
  const nonces = new Set();
  for (const { headers, text } of [await ask('/'), await ask('/')]) {
    const [, nonce] = /<meta property="csp-nonce" nonce="(\w+)">/.exec(text);
    expect(headers['content-security-policy']).toContain(`script-src 'self'; style-src 'self' 'nonce-${nonce}';`);
    expect(headers['content-security-policy']).not.toContain('unsafe');
    nonces.add(nonce);
  }
  expect(nonces.size).toBe(2);
});

test('a listing has folders first, numbers in order, and nothing that leads out of the roots', async () => {
  const { path, parent, entries, places } = await server.api('/api/files');
  expect([path, parent]).toEqual([server.folder, undefined]);
  expect(entries.map(({ name, kind }) => `${name} ${kind}`)).toEqual([
    'runs folder',
    'a9.vtk data',
    'a10.vtk data',
    'b.meshwire.json graph',
    'notes.pdf other',
  ]);
  expect(places.map(({ name }) => name)).toEqual(['files', 'Samples']);
  expect((await server.api('/api/files?path=runs')).parent).toBe(server.folder);
});

test.each(['../outside', 'runs/../../outside', 'link', 'link/missing', outside])('%s is out of reach', async (way) => {
  const answers = [
    await ask(`/api/files?path=${encodeURIComponent(way)}`),
    await ask('/api/graphs', bearer, JSON.stringify({ path: `${way}/secret.vtk` })),
    await ask('/api/graphs', bearer, JSON.stringify({ path: `${way}/secret.meshwire.json` })),
  ];
  for (const answer of answers) expect(answer).toMatchObject({ status: 403, text: expect.stringContaining('--root') });
});

test("the editor's files are the only ones served", async () => {
  for (const path of ['/../package.json', '/%2e%2e/package.json']) expect((await ask(path)).status).toBe(404);
});

test.each([
  ['broken JSON', '{', 400, /JSON/],
  ['a path that is no text', '{ "path": 1 }', 400, /malformed at path/],
  ['a document that is none', '{ "document": {} }', 400, /not a Meshwire graph/],
  ['a __proto__ key', '{ "document": { "meshwire": 1, "nodes": { "__proto__": {} } } }', 400, /__proto__/],
  ['a missing file', '{ "path": "gone.vtk" }', 404, /gone.vtk": it does not exist/],
  ['too much', ' '.repeat(17 << 20), 413, /at most 16 MB/],
])('a body with %s is refused with the reason', async (_, body, status, reason) => {
  const answer = await ask('/api/graphs', bearer, body);
  expect([answer.status, JSON.parse(answer.text).message]).toEqual([status, expect.stringMatching(reason)]);
});
