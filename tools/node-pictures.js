// Draws the pictures of docs/nodes.md with the built command: each operator, as a pseudocolor plot under a mesh plot.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PNG } from 'pngjs';

const root = join(import.meta.dirname, '..');
const [WIDTH, HEIGHT, COLUMNS, PER_SHEET] = [400, 300, 3, 9];

const step = (name, params = {}) => ({ type: `operator.${name}`, params });
const ball = step('isosurface', { variable: 'r', levels: [0.85] });
const corner = step('box', { min: [0.3, 0.3, -1], max: [1, 0.7, 0.2], keep: 'all' });

/** By operator: the file, and the chain that ends in it. */
const EXAMPLES = {
  box: ['cube', step('box', { min: [-0.9, -0.3, -0.9], max: [0.9, 0.2, 0.1] })],
  clip: ['cube', step('clip', { sphere: { center: [1, -1, 1], radius: 1.5 } })],
  cone: ['cube', step('cone', { origin: [0, 0, -0.9], direction: [0, 0, 1], angle: 27, projection: 'none' })],
  cylinder: ['cube', step('cylinder', { point1: [0, 0, -1], point2: [0, 0, 1], radius: 0.75 })],
  decimate: ['cube', ball, step('decimate', { reduction: 0.85 })],
  displace: ['cube', step('displace', { variable: 'twist', factor: 0.5 })],
  elevate: ['square', step('elevate', { variable: 'wave' })],
  externalSurface: [
    'cube',
    step('externalSurface'),
    step('clip', { planes: [{ origin: [0, 0, 0.5], normal: [0.2, -0.3, 1] }] }),
  ],
  indexSelect: ['cube', step('indexSelect', { min: [0, 0, 0], max: [11, 11, 5], stride: [3, 2, 1] })],
  inverseGhostZone: ['ghosts', step('inverseGhostZone')],
  isosurface: ['cube', step('isosurface', { variable: 'r', levels: [0.6, 1.2] })],
  isovolume: ['cube', step('isovolume', { variable: 'r', min: 1.15, max: 1.5 })],
  merge: ['cube', corner, step('reflect', { axes: ['x'] }), step('merge')],
  onionPeel: ['cube', step('onionPeel', { seed: [6, 6, 6], layers: 4, adjacency: 'face' })],
  project: ['cube', ball, step('project')],
  reflect: ['cube', corner, step('reflect', { axes: ['x', 'y'], at: [0, 0, 0] })],
  resample: ['cube', step('resample', { samples: [5, 5, 5] })],
  revolve: [
    'square',
    step('box', { min: [-1, 0.4, 0], max: [0, 1, 0], keep: 'all' }),
    step('revolve', { axis: [1, 0, 0], endAngle: 270, steps: 24 }),
  ],
  slice: ['cube', step('slice', { normal: [0.4, -0.5, 1] })],
  smooth: ['cube', step('threshold', { variable: 'r', max: 0.7 }), step('smooth', { iterations: 8, relaxation: 0.4 })],
  sphereSlice: ['cube', step('sphereSlice', { center: [0, 0, 0], radius: 1.15 })],
  threeSlice: ['cube', step('threeSlice', { origin: [-0.3, 0.3, -0.3] })],
  threshold: ['cube', step('threshold', { variable: 'r', max: 0.8 })],
  transform: ['cube', step('transform', { scale: [1, 0.6, 0.3], rotate: { axis: [0, 1, 0], angle: 25 } })],
  tube: [
    'square',
    step('isosurface', { variable: 'wave', levels: [-0.25, 0.05, 0.3] }),
    step('tube', { radius: 0.03 }),
  ],
};

/** A legacy VTK grid from -1 to 1. With ghosts, they are the layers at the back and the bottom. */
function gridFile(side, isFlat, hasGhosts) {
  const dims = [side + 1, side + 1, isFlat ? 1 : side + 1];
  const items = ([nx, ny, nz]) =>
    Array.from({ length: nx * ny * nz }, (_, i) => [i % nx, Math.floor(i / nx) % ny, Math.floor(i / (nx * ny))]);
  const nodes = items(dims).map((index) => index.map((i, axis) => (dims[axis] > 1 ? (2 * i) / side - 1 : 0)));
  const ghosts = items([side, side, side]).map(([i, j, k]) => Number(i === 0 || j === side - 1 || k === 0));
  return [
    `# vtk DataFile Version 3.0\ngrid\nASCII\nDATASET STRUCTURED_POINTS\nDIMENSIONS ${dims.join(' ')}`,
    `ORIGIN ${nodes[0].join(' ')}\nSPACING ${2 / side} ${2 / side} ${2 / side}\nPOINT_DATA ${nodes.length}`,
    'SCALARS wave double',
    ...nodes.map(([x, y, z]) => 0.45 * Math.sin(3 * x + z) * Math.cos(2.5 * y) + 0.4 * z),
    'SCALARS r double',
    ...nodes.map((point) => Math.hypot(...point)),
    'VECTORS twist double',
    ...nodes.map(([x, y, z]) => `${-y * z} ${x * z} 0`),
    ...(hasGhosts ? [`CELL_DATA ${ghosts.length}\nSCALARS vtkGhostType unsigned_char`, ...ghosts] : []),
    '',
  ].join('\n');
}

function nodesOf(name) {
  const [file, ...chain] = EXAMPLES[name];
  const steps = [{ type: 'database', params: { path: `${file}.vtk` } }, ...chain];
  const data = `${name}${chain.length}`;
  const look = { axes: false, legends: false, triad: false, databaseInfo: false, extents: 'current' };
  return [
    ...steps.map((node, i) => [`${name}${i}`, { ...node, ...(i > 0 && { inputs: { data: `${name}${i - 1}` } }) }]),
    [`${name}Colours`, { type: 'plot.pseudocolor', inputs: { data }, params: { variable: 'wave', limits: 'current' } }],
    [`${name}Edges`, { type: 'plot.mesh', inputs: { data }, bypass: name === 'tube', params: { lineWidth: 1.5 } }],
    [name, { type: 'window', inputs: { plots: [`${name}Colours`, `${name}Edges`] }, params: look }],
  ];
}

const scratch = mkdtempSync(join(tmpdir(), 'meshwire-pictures-'));
const folder = join(root, 'docs', 'images', 'nodes');
try {
  writeFileSync(join(scratch, 'cube.vtk'), gridFile(12, false, false));
  writeFileSync(join(scratch, 'ghosts.vtk'), gridFile(8, false, true));
  writeFileSync(join(scratch, 'square.vtk'), gridFile(24, true, false));
  const [graph, sheetFile] = [join(scratch, 'graph.meshwire.json'), join(scratch, 'sheet.png')];
  const names = Object.keys(EXAMPLES);
  writeFileSync(graph, JSON.stringify({ meshwire: 1, nodes: Object.fromEntries(names.flatMap(nodesOf)) }));
  mkdirSync(folder, { recursive: true });
  // Several to a sheet, since starting the browser takes longer than drawing.
  for (let first = 0; first < names.length; first += PER_SHEET) {
    const some = names.slice(first, first + PER_SHEET);
    const size = `${COLUMNS * WIDTH}x${Math.ceil(some.length / COLUMNS) * HEIGHT}`;
    const options = [
      '-o',
      sheetFile,
      '--size',
      size,
      '--columns',
      String(COLUMNS),
      ...some.flatMap((name) => ['--window', name]),
    ];
    execFileSync(process.execPath, [join(root, 'apps', 'cli', 'bin', 'meshwire.js'), 'render', graph, ...options], {
      stdio: 'inherit',
    });
    const sheet = PNG.sync.read(readFileSync(sheetFile));
    some.forEach((name, i) => {
      const picture = new PNG({ width: WIDTH, height: HEIGHT });
      PNG.bitblt(sheet, picture, (i % COLUMNS) * WIDTH, Math.floor(i / COLUMNS) * HEIGHT, WIDTH, HEIGHT);
      writeFileSync(join(folder, `operator.${name}.png`), PNG.sync.write(picture, { colorType: 2 }));
    });
  }
} finally {
  rmSync(scratch, { recursive: true });
}
