import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { servePage } from './page-server.js';

test('the page and its arrays need the secret path, which the launch address gives once', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'meshwire-test-'));
  mkdirSync(join(folder, 'assets'));
  for (const name of ['render.html', 'private.js', 'assets/page.js']) writeFileSync(join(folder, name), name);
  const server = await servePage(folder, { bundle: async () => new Uint8Array(8) });
  onTestFinished(() => server.close().then(() => rmSync(folder, { recursive: true })));
  const { hostname, port, pathname } = new URL(server.launchUrl);
  const ask = (path, headers) =>
    new Promise((resolve) => get({ hostname, port, path, headers }, (response) => resolve(response.resume())));

  const base = (await ask(pathname)).headers.location;
  expect((await ask(base)).headers['content-security-policy']).toContain("default-src 'none'");
  for (const path of [base, `${base}bundle/key`, '/assets/page.js']) expect((await ask(path)).statusCode).toBe(200);
  for (const path of [pathname, '/', '/render.html', '/bundle/key', '/jobs', '/assets/../private.js']) {
    expect((await ask(path)).statusCode).toBe(404);
  }
  expect((await ask(base, { host: `example.test:${port}` })).statusCode).toBe(403);
});
