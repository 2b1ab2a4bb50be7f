import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { PNG } from 'pngjs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { MeshwireServer } from '../server.js';

const COMMAND = fileURLToPath(new URL('../../apps/cli/bin/meshwire.js', import.meta.url));

const server = new MeshwireServer();
beforeAll(() => server.start());
afterAll(() => server.dispose());

const write = (name, text) => writeFileSync(join(server.folder, name), text);
const meshwire = (...args) => spawnSync(process.execPath, [COMMAND, ...args], { cwd: server.folder, encoding: 'utf8' });

/** One zone of side 2, with the node scalar `name` from `least` at the bottom to `most` at the top. */
const cube = (corner, name, least, most) => `# vtk DataFile Version 3.0
cube
ASCII
DATASET STRUCTURED_POINTS
DIMENSIONS 2 2 2
ORIGIN ${corner} ${corner} ${corner}
SPACING 2 2 2
POINT_DATA 8
SCALARS ${name} float
LOOKUP_TABLE default
${`${least} `.repeat(4)}${`${most} `.repeat(4)}
`;

test('a saved template draws another file, which lies elsewhere and names its variable otherwise', async () => {
  write('first.vtk', cube(0, 'heat', 0, 1));
  write('next.vtk', cube(500, 'heating', 0, 2));
  const graph = {
    meshwire: 1,
    parameters: { file: { default: 'first.vtk' }, variable: { default: 'heat' } },
    nodes: {
      db: { type: 'database', params: { path: { $param: 'file' } } },
      cut: { type: 'operator.slice', inputs: { data: 'db' }, params: { origin: [1, 1, 1.5] } },
      area: { type: 'query.area', inputs: { data: 'cut' } },
      heat: {
        type: 'plot.pseudocolor',
        inputs: { data: 'cut' },
        params: { variable: { $param: 'variable' }, min: 0, max: 1.5, lighting: false },
      },
      main: {
        type: 'window',
        inputs: { plots: ['heat'] },
        params: { view3d: { focus: [1, 1, 1], normal: [0, 0, 1], up: [0, 1, 0], scale: 2 } },
      },
    },
  };
  const { document } = await server.api('/api/templates/fit', { document: graph });
  await server.api('/api/templates', { document });
  await server.restart();
  write('cut.meshwire.json', JSON.stringify((await server.api('/api/templates'))[0].document));

  const other = ['cut.meshwire.json', '--set', 'file=next.vtk'];
  const lacking = meshwire('run', ...other);
  expect(lacking.stderr).toContain(
    'This data has no "heat". It has "heating". For the nearest, add --set variable=heating',
  );
  const numbers = meshwire('run', ...other, '--set', 'variable=heating', '--json');
  expect(JSON.parse(numbers.stdout).results.area.value).toBe(0);

  const drawn = meshwire('render', ...other, '--set', 'variable=heating', '-o', 'next.png', '--size', '400x400');
  expect(drawn.stderr).toContain('"origin" missed the data, and moved to [501,501,501.5]');
  expect(drawn.status).toBe(0);
  const { data } = PNG.sync.read(readFileSync(join(server.folder, 'next.png')));
  const middle = 4 * (200 * 400 + 200);
  // Three quarters of the way up the value is 1.5, which is the top of viridis.
  expect([...data.subarray(middle, middle + 3)]).toEqual([253, 231, 37].map((part) => expect.closeTo(part, -0.7)));
}, 180_000);

test('every built-in template shows the sample data as it is, and other data too', async () => {
  write('far.vtk', cube(-900, 'T', 5, 6));
  const builtIn = (await server.api('/api/templates')).filter((template) => template.builtIn);
  expect(builtIn.length).toBeGreaterThanOrEqual(6);
  for (const { id, document } of builtIn) {
    const own = await server.api('/api/templates/fit', { document });
    expect([own.failure, own.missing, own.adjustments], id).toEqual([undefined, [], []]);
    expect(own.scene.actors.length, id).toBeGreaterThan(0);

    document.parameters.file.default = 'far.vtk';
    const other = await server.api('/api/templates/fit', { document });
    expect(other.failure, id).toBeUndefined();
    for (const [node, { input }] of Object.entries(other.nodes))
      expect(input.zones, `${id} ${node}`).toBeGreaterThan(0);
  }
}, 180_000);
