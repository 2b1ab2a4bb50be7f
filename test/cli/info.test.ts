import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, expect, test } from 'vitest';

const COMMAND = fileURLToPath(new URL('../../apps/cli/bin/meshwire.js', import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'meshwire-info-'));
afterAll(() => rmSync(folder, { recursive: true }));

const info = (...args) => spawnSync(process.execPath, [COMMAND, 'info', ...args], { cwd: folder, encoding: 'utf8' });

// The values are no numbers, so reading them would fail.
const grid = (
  variable,
) => `<VTKFile type="ImageData"><ImageData WholeExtent="0 2 0 1 0 1" Origin="0 0 0" Spacing="1 1 1">
<Piece Extent="0 2 0 1 0 1"><CellData><DataArray type="Float32" Name="${variable}" NumberOfComponents="3" format="ascii">
x x x x x x</DataArray></CellData></Piece></ImageData></VTKFile>`;
writeFileSync(join(folder, 'run9.vti'), grid('early'));
writeFileSync(join(folder, 'run10.vti'), grid('late'));

test('lists meshes, variables and states without reading the values', () => {
  const { status, stdout, stderr } = info('run*.vti');
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(/Mesh "mesh": .*2 zones, 12 nodes, 1 domain\n {2}1 variable\n {4}early {2}vector {2}on zones/);
  expect(stdout).toMatch(/2 time states\n {2}0 {2}cycle 9\n {2}1 {2}cycle 10\n$/);
});

test('prints the chosen state as JSON', () => {
  expect(JSON.parse(info('run*.vti', '--json', '--state', '1').stdout)).toMatchObject({
    meshes: [{ name: 'mesh', zones: 2, variables: [{ name: 'late', kind: 'vector', centering: 'zone' }] }],
    state: 1,
    states: [{ cycle: 9 }, { cycle: 10 }],
  });
});

test.each([
  [['gone.vtk'], 1, /gone\.vtk.*does not exist/],
  [['run9.vti', '--state', '3'], 1, /no state 3/],
  [[], 2, /file/],
])('%j fails with status %d and the reason', (args, status, reason) => {
  expect(info(...args)).toMatchObject({ status, stdout: '', stderr: expect.stringMatching(reason) });
});
