// The memory of all processes over a long movie, and the kernels that a camera-only movie runs.
// Usage: node bench/movie-memory.js [FRAMES], on Linux, after `npm run build`.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

const COMMAND = fileURLToPath(new URL('../apps/cli/bin/meshwire.js', import.meta.url));
const FRAMES = Number(process.argv[2] ?? 1000);
const SIZE = { width: 128, height: 96 };
const SIDE = 16;
const PARTS = 5;

const folder = mkdtempSync(join(tmpdir(), 'meshwire-bench-'));

function writeData() {
  const placeOf = (i) => [i % SIDE, Math.floor(i / SIDE) % SIDE, Math.floor(i / SIDE ** 2)];
  const values = Array.from({ length: SIDE ** 3 }, (_, i) => Math.hypot(...placeOf(i)));
  const head = `# vtk DataFile Version 3.0\ncube\nASCII\nDATASET STRUCTURED_POINTS\nDIMENSIONS ${SIDE} ${SIDE} ${SIDE}`;
  const grid = `ORIGIN 0 0 0\nSPACING 1 1 1\nPOINT_DATA ${values.length}\nSCALARS r float\nLOOKUP_TABLE default`;
  writeFileSync(join(folder, 'cube.vtk'), [head, grid, ...values, ''].join('\n'));
}

const viewFrom = (normal) => ({ focus: [8, 8, 8], normal, up: [0, 0, 1], scale: 14 });
const keys = (...values) => values.map((value, i) => ({ frame: i * (FRAMES - 1), value }));

const graphWith = (tracks) => ({
  meshwire: 1,
  nodes: {
    db: { type: 'database', params: { path: 'cube.vtk' } },
    cut: { type: 'operator.slice', inputs: { data: 'db' }, params: { origin: [8, 8, 8], normal: [0, 0, 1] } },
    heat: { type: 'plot.pseudocolor', inputs: { data: 'cut' } },
    main: { type: 'window', inputs: { plots: ['heat'] }, params: { view3d: viewFrom([1, -1, 1]) } },
  },
  timeline: { frames: FRAMES, tracks },
});

const ORBIT = graphWith({ 'main.view3d': keys(viewFrom([1, -1, 1]), viewFrom([1, 1, 0.5])) });
const SWEEP = graphWith({ 'cut.origin': keys([8, 8, 0.5], [8, 8, 14.5]) });

function read(pid, name) {
  try {
    return readFileSync(`/proc/${pid}/${name}`, 'utf8');
  } catch {
    return '';
  }
}

/** Of a process and its descendants. Proportional set size counts a shared page once. */
function megabytesOf(root) {
  const pids = readdirSync('/proc').filter((name) => /^\d+$/.test(name));
  const parents = pids.map((pid) => /^PPid:\s+(\d+)/m.exec(read(pid, 'status'))?.[1]);
  const family = [String(root)];
  for (const member of family) family.push(...pids.filter((_, i) => parents[i] === member));
  return (
    family.reduce((sum, pid) => sum + Number(/^Pss:\s+(\d+)/m.exec(read(pid, 'smaps_rollup'))?.[1] ?? 0), 0) / 1024
  );
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Samples a process's family until `drawn`, which gives the frames done so far, gives undefined. */
async function sample(pid, drawn) {
  const started = performance.now();
  const parts = Array.from({ length: PARTS }, () => []);
  for (let done; (done = await drawn()) !== undefined; await sleep(500))
    if (done > 0 && done < FRAMES) parts[Math.floor((PARTS * done) / FRAMES)].push(megabytesOf(pid));
  const megabytes = parts.map((part) => median(part)?.toFixed(0) ?? '-').join(', ');
  return `${FRAMES} frames in ${((performance.now() - started) / 1000).toFixed(0)} s; median MB in each fifth: ${megabytes}`;
}

/** A job of a fresh server, whose engine and browser are its descendants. */
async function measureServer(document, end = FRAMES - 1) {
  const env = { ...process.env, MESHWIRE_HOME: mkdtempSync(join(folder, 'home-')) };
  const server = spawn(process.execPath, [COMMAND, '--no-open', '--port', '0'], { cwd: folder, env });
  try {
    const url = new URL((await once(createInterface(server.stdout), 'line'))[0]);
    const headers = { authorization: `Bearer ${url.searchParams.get('token')}` };
    const api = async (route, body) => {
      const response = await fetch(`${url.origin}/api/${route}`, {
        headers,
        ...(body && { method: 'POST', body: JSON.stringify(body) }),
      });
      if (!response.ok) throw new Error(await response.text());
      return response.json();
    };
    const { id: graphId } = await api('graphs', { document });
    await api('movies', { graphId, outputs: [{ path: 'movie.mp4', ...SIZE }], windows: ['main'], end });
    const memory = await sample(server.pid, async () => {
      const [{ state, message, progress }] = await api('movies');
      if (state === 'failed') throw new Error(message);
      return state === 'done' ? undefined : progress?.phase === 'draw' ? progress.done : 0;
    });
    return { memory, tasks: (await api('engine')).tasksRun };
  } finally {
    server.kill('SIGINT');
    await once(server, 'close');
  }
}

/** The command tells its progress every five seconds. */
async function measureCommand(document) {
  writeFileSync(join(folder, 'graph.json'), JSON.stringify(document));
  const args = ['movie', 'graph.json', '-o', 'movie.mp4', '--size', `${SIZE.width}x${SIZE.height}`];
  const command = spawn(process.execPath, [COMMAND, ...args], { cwd: folder });
  const lines = [];
  createInterface(command.stderr).on('line', (line) => lines.push(line));
  const drawn = () => Number(lines.findLast((line) => line.startsWith('Drew'))?.split(' ')[1] ?? 0);
  const memory = await sample(command.pid, () =>
    (command.exitCode ?? command.signalCode) === null ? drawn() : undefined,
  );
  if (command.exitCode !== 0) throw new Error(lines.join('\n'));
  return memory;
}

try {
  writeData();
  const [first, orbit] = [await measureServer(ORBIT, 0), await measureServer(ORBIT)];
  console.log(`Camera only: ${first.tasks} engine tasks for the first frame, ${orbit.tasks} for all ${FRAMES}`);
  console.log(`Camera only, server job: ${orbit.memory}`);
  console.log(`Moving slice, server job: ${(await measureServer(SWEEP)).memory}`);
  console.log(`Moving slice, command: ${await measureCommand(SWEEP)}`);
  if (orbit.tasks !== first.tasks) process.exitCode = 1;
} finally {
  rmSync(folder, { recursive: true });
}
