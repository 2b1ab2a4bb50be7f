import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { PNG } from 'pngjs';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';

const COMMAND = fileURLToPath(new URL('../../apps/cli/bin/meshwire.js', import.meta.url));

/** Four zones: 0 at the lower left, 1 at the lower right, 2 at the upper left and 3 at the upper right. */
const QUADRANTS = `# vtk DataFile Version 3.0
quadrants
ASCII
DATASET STRUCTURED_POINTS
DIMENSIONS 3 3 1
ORIGIN 1000000 1000000 0
SPACING 0.125 0.125 1
CELL_DATA 4
SCALARS rank float
LOOKUP_TABLE default
0 1 2 3
`;
/** Viridis at 0, 1/3, 2/3 and 1. */
const VIRIDIS = [
  [68, 1, 84],
  [49, 104, 142],
  [53, 183, 121],
  [253, 231, 37],
];

const NODES = {
  db: { type: 'database', params: { path: 'quadrants.vtk' } },
  heat: { type: 'plot.pseudocolor', inputs: { data: 'db' }, params: { variable: 'rank' } },
  main: { type: 'window', inputs: { plots: ['heat'] } },
};

let folder;
const inFolder = (name) => join(folder, name);

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'meshwire-test-'));
  mkdirSync(inFolder('tmp'));
  writeFileSync(inFolder('quadrants.vtk'), QUADRANTS);
});
afterEach(() => {
  const left = [...readdirSync(inFolder('tmp')), ...readdirSync(folder).filter((name) => name.endsWith('.part'))];
  rmSync(folder, { recursive: true });
  expect(left).toEqual([]);
});

function render(args, { nodes = NODES, env = {} } = {}) {
  writeFileSync(inFolder('graph.json'), JSON.stringify({ meshwire: 1, nodes }));
  const child = spawn(process.execPath, [COMMAND, 'render', 'graph.json', ...args], {
    cwd: folder,
    env: { ...process.env, TMPDIR: inFolder('tmp'), ...env },
  });
  let stderr = '';
  child.stderr.on('data', (chunk) => (stderr += chunk));
  return Object.assign(
    once(child, 'close').then(([status]) => ({ status, stderr })),
    { child },
  );
}

/** The middle of the pixels that have this colour, and how many there are. */
function patchOf({ data, width }, color) {
  const patch = { x: 0, y: 0, count: 0 };
  for (let i = 0; i < data.length / 4; i++) {
    if (color.some((channel, c) => Math.abs(data[4 * i + c] - channel) > 1)) continue;
    patch.x += i % width;
    patch.y += Math.floor(i / width);
    patch.count++;
  }
  return { x: patch.x / patch.count, y: patch.y / patch.count, count: patch.count };
}

test('a PNG has each zone in its place and its colour, with y up', async () => {
  expect(await render(['-o', 'out.png', '--size', '641x481'])).toEqual({ status: 0, stderr: '' });
  const image = PNG.sync.read(readFileSync(inFolder('out.png')));
  expect([image.width, image.height]).toEqual([641, 481]);
  expect([...image.data.subarray(0, 4)]).toEqual([255, 255, 255, 255]);
  const patches = VIRIDIS.map((color) => patchOf(image, color));
  const side = Math.sqrt(patches[0].count);
  expect(side).toBeGreaterThan(180);
  patches.forEach(({ x, y }, zone) => {
    expect((x - patches[0].x) / side).toBeCloseTo(zone % 2, 1);
    expect((patches[0].y - y) / side).toBeCloseTo(zone >> 1, 1);
  });
});

test('the extension chooses JPEG, and --window the window', async () => {
  const nodes = { ...NODES, broken: { type: 'window', params: { background: 'no colour' } } };
  expect((await render(['-o', 'out.JPG', '--size', '64x48', '--window', 'main'], { nodes })).status).toBe(0);
  expect([...readFileSync(inFolder('out.JPG')).subarray(0, 3)]).toEqual([0xff, 0xd8, 0xff]);
});

test.each([
  [[], NODES, 'add -o FILE'],
  [['-o', 'out.gif'], NODES, 'must end in .png'],
  [['-o', 'nowhere/out.png'], NODES, 'Cannot write "nowhere/out.png": its folder does not exist.'],
  [['-o', 'out.png', '--size', '0x10'], NODES, 'not "0x10"'],
  [['-o', 'out.png', '--size', '16385x10'], NODES, 'from 1 to 16384'],
  [['-o', 'out.png'], { db: NODES.db }, 'has no window'],
  [['-o', 'out.png'], { ...NODES, other: NODES.main }, '2 windows'],
  [['-o', 'out.png', '--window', 'mains'], NODES, 'No window "mains". Did you mean "main"?'],
])('%j is a wrong call', async (args, nodes, message) => {
  expect(await render(args, { nodes })).toEqual({ status: 2, stderr: expect.stringContaining(message) });
});

test('a browser that is not there is named', async () => {
  const ended = await render(['-o', 'out.png'], { env: { MESHWIRE_BROWSER: inFolder('absent') } });
  expect(ended).toEqual({ status: 1, stderr: expect.stringMatching(/MESHWIRE_BROWSER is ".*absent"/) });
});

describe.skipIf(process.platform === 'win32')('with a script for a browser', () => {
  function browser(script) {
    writeFileSync(inFolder('browser'), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
    return { env: { MESHWIRE_BROWSER: inFolder('browser') } };
  }

  test('a failed node is named, and the earlier image stays', async () => {
    writeFileSync(inFolder('out.png'), 'earlier');
    const ended = await render(['-o', 'out.png', '--set', 'heat.variable=rink'], browser('exec sleep 100'));
    expect(ended).toEqual({ status: 1, stderr: expect.stringMatching(/^Error: heat: .*"rink"/) });
    expect(readFileSync(inFolder('out.png'), 'utf8')).toBe('earlier');
  });

  test('a browser that dies is reported', async () => {
    const ended = await render(['-o', 'out.png'], browser('exit 3'));
    expect(ended).toEqual({ status: 1, stderr: expect.stringContaining('stopped (exit status 3)') });
  });

  test('Ctrl-C ends the browser and leaves nothing', async () => {
    const pidFile = inFolder('pid');
    const running = render(['-o', 'out.png'], browser(`echo $$ > '${pidFile}'; exec sleep 100`));
    await vi.waitUntil(() => existsSync(pidFile) && readFileSync(pidFile, 'utf8'), { timeout: 50_000 });
    running.child.kill('SIGINT');
    expect(await running).toEqual({ status: 130, stderr: '' });
    expect(() => process.kill(Number(readFileSync(pidFile, 'utf8')), 0)).toThrow('ESRCH');
    expect(existsSync(inFolder('out.png'))).toBe(false);
  });
});
