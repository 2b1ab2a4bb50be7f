import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { FileAccess } from './files.js';

const folder = mkdtempSync(join(tmpdir(), 'meshwire-files-'));
afterAll(() => rmSync(folder, { recursive: true }));
for (const name of ['root', 'root-beside']) {
  mkdirSync(join(folder, name));
  writeFileSync(join(folder, name, '..data.vtk'), 'abc');
}
symlinkSync(join(folder, 'root-beside'), join(folder, 'root', 'link'), 'junction');
const files = new FileAccess([join(folder, 'root')]);

test('a file under a root has an identity', async () => {
  const path = join(folder, 'root', '..data.vtk');
  expect(await files.file(path)).toEqual({ path, size: 3, modified: expect.any(Number) });
});

test.each([
  'root-beside/..data.vtk',
  'root/../root-beside/..data.vtk',
  'root/link/..data.vtk',
  'root/link/missing.vtk',
])('%s is refused, naming the flag', (path) =>
  expect(files.file(`${folder}/${path}`)).rejects.toThrow(/outside.*--root/),
);

test('what cannot be read is named, with the cause', async () => {
  await expect(files.file(join(folder, 'root', 'gone.vtk'))).rejects.toThrow(/gone\.vtk": it does not exist/);
  await expect(files.file(join(folder, 'root'))).rejects.toThrow(/it is a folder/);
});
