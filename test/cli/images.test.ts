import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { DECODERS, difference, pixelAt } from '../image-decoders.js';

const COMMAND = fileURLToPath(new URL('../../apps/cli/bin/meshwire.js', import.meta.url));
const ZONES = `# vtk DataFile Version 3.0\nzones\nASCII\nDATASET STRUCTURED_POINTS\nDIMENSIONS 3 3 3\nORIGIN 0 0 0
SPACING 1 1 1\nCELL_DATA 8\nSCALARS rank float\nLOOKUP_TABLE default\n0 1 2 3 4 5 6 7\n`;
const GRAPH = {
  meshwire: 1,
  name: 'Würfel 🎲',
  parameters: { file: { default: 'run/zones.vtk' } },
  nodes: {
    db: { type: 'database', params: { path: { $param: 'file' } } },
    heat: { type: 'plot.pseudocolor', inputs: { data: 'db' }, params: { variable: 'rank' } },
    red: { type: 'window', inputs: { plots: ['heat'] }, params: { background: '#ff0000' } },
    blue: { type: 'window', inputs: { plots: ['heat'] }, params: { background: '#0000ff' } },
  },
};

let folder;
const at = (name) => join(folder, name);
const read = (name) => readFileSync(at(name));
function meshwire(line) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [COMMAND, ...line.split(' ')], { cwd: folder });
  return { status, stdout: String(stdout), stderr: String(stderr) };
}
const render = (line) => meshwire(`render graph.json --size 120x80 ${line}`);

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'meshwire-test-'));
  for (const name of ['run', 'elsewhere']) mkdirSync(at(name));
  writeFileSync(at('run/zones.vtk'), ZONES);
  writeFileSync(at('graph.json'), JSON.stringify(GRAPH));
});
afterEach(() => rmSync(folder, { recursive: true }));

test('a family of tiled stereo pairs takes the number after the highest', () => {
  writeFileSync(at('a0006-right.tif'), 'earlier');
  const { stdout } = render('-o a.tif --family --stereo --window blue --window red');
  expect(stdout).toBe('a0007-left.tif\na0007-right.tif\n');
  expect(String(read('a0006-right.tif'))).toBe('earlier');
  const [left, right] = ['left', 'right'].map((eye) => DECODERS.tiff(read(`a0007-${eye}.tif`)));
  expect([left.width, left.height]).toEqual([120, 80]);
  expect([pixelAt(left, 0, 79), pixelAt(left, 60, 79)]).toEqual([
    [0, 0, 255, 255],
    [255, 0, 0, 255],
  ]);
  expect(difference(left, right).largest).toBeGreaterThan(0);
  expect(readdirSync(folder).filter((name) => name.startsWith('.'))).toEqual([]);
});

test('a PNG restores its graph with its settings, elsewhere and after the data has moved', () => {
  expect(render('-o a.png --window red --set heat.opacity=0.5').status).toBe(0);
  expect(meshwire('import a.png -o elsewhere/g.json')).toEqual({ status: 0, stdout: '', stderr: '' });
  expect(JSON.parse(read('elsewhere/g.json')).name).toBe(GRAPH.name);
  expect(meshwire('render elsewhere/g.json --size 120x80 --window red -o b.png --no-graph').status).toBe(0);
  expect(difference(DECODERS.png(read('a.png')), DECODERS.png(read('b.png'))).largest).toBe(0);
  expect(read('b.png').includes('zones.vtk')).toBe(false);
  expect(meshwire('import b.png -o g.json')).toMatchObject({ status: 2, stderr: expect.stringContaining('no graph') });

  renameSync(at('run'), at('elsewhere/moved'));
  expect(meshwire('import a.png -o g.json').stderr).toContain('was not found');
  expect(meshwire('import a.png -o g.json --data .').status).toBe(0);
  expect(JSON.parse(read('g.json')).parameters.file.default).toBe('elsewhere/moved/zones.vtk');
  writeFileSync(at('cut.png'), read('a.png').subarray(0, 120));
  expect(meshwire('import cut.png -o g.json').stderr).toContain('cut short');
  expect(meshwire('import a.png -o a.png').stderr).toContain('would replace');
}, 180_000);

test('an MP4 restores its graph', () => {
  expect(meshwire('movie graph.json --size 64x48 --window red -o a.mp4').status).toBe(0);
  expect(meshwire('import a.mp4 -o g.json').status).toBe(0);
  expect(JSON.parse(read('g.json'))).toMatchObject(GRAPH);
});

test.each([
  ['-o a.jpg --window red --transparent', 'JPEG cannot be transparent'],
  ['-o a.jpg --window red --quality 0', 'from 1 to 100'],
  ['-o a.png --window red --quality 50', 'for JPEG only'],
  ['-o a.png --window red --eye up', 'left or right'],
])('%s is a wrong call', (line, message) => {
  expect(render(line)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});
