import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, describe, expect, test } from 'vitest';

const COMMAND = fileURLToPath(new URL('../../apps/cli/bin/meshwire.js', import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'meshwire-run-'));
mkdirSync(join(folder, 'graphs'));
afterAll(() => rmSync(folder, { recursive: true }));

const meshwire = (...args) => spawnSync(process.execPath, [COMMAND, ...args], { cwd: folder, encoding: 'utf8' });

/** A cube from 0 to `side`, with the distance from its centre on the nodes. */
function writeCube(path, side, nodes = 3) {
  const step = side / (nodes - 1);
  const along = (node, axis) => (Math.floor(node / nodes ** axis) % nodes) * step - side / 2;
  const values = Array.from({ length: nodes ** 3 }, (_, node) =>
    Math.hypot(along(node, 0), along(node, 1), along(node, 2)),
  );
  const header = `DIMENSIONS ${nodes} ${nodes} ${nodes}\nORIGIN 0 0 0\nSPACING ${step} ${step} ${step}\nPOINT_DATA ${values.length}`;
  const text = `# vtk DataFile Version 3.0\ncube\nASCII\nDATASET STRUCTURED_POINTS\n${header}\nSCALARS r double\nLOOKUP_TABLE default\n`;
  writeFileSync(join(folder, path), `${text}${values.join('\n')}\n`);
}

function run(graph, ...args) {
  writeFileSync(join(folder, 'graphs', 'graph.meshwire.json'), JSON.stringify({ meshwire: 1, ...graph }));
  const { status, stdout, stderr } = meshwire('run', join('graphs', 'graph.meshwire.json'), '--json', ...args);
  return { status, stderr, ...(stdout && JSON.parse(stdout)) };
}

writeCube('graphs/cube.vtk', 2);
writeCube('cube.vtk', 3);

const template = {
  parameters: { file: { default: 'cube.vtk' } },
  nodes: {
    db: { type: 'database', params: { path: { $param: 'file' } } },
    cut: { type: 'operator.slice', inputs: { data: 'db' } },
    area: { type: 'query.area', inputs: { data: 'cut' } },
    extents: { type: 'query.spatialExtents', inputs: { data: 'cut' } },
  },
};

describe('meshwire run', () => {
  test('reads beside the graph, and reports results and the time of each node', () => {
    const { status, results, errors, timings } = run(template);
    expect([status, results.area, errors]).toEqual([0, { value: 4 }, {}]);
    expect(Object.keys(timings).sort()).toEqual(['area', 'cut', 'db', 'extents']);
    expect(meshwire('run', 'graphs/graph.meshwire.json').stdout).toBe(
      'area: 4\nextents: min = [0,0,1], max = [2,2,1]\n',
    );
  });

  test('takes settings, with paths from the current folder', () => {
    const { results } = run(template, '--set', 'file=cube.vtk', '--set', 'cut.origin=[0,0,0.5]');
    expect([results.area.value, results.extents.max]).toEqual([9, [3, 3, 0.5]]);
    expect(run(template, '--set', 'cut.bypass=true').results.area.value).toBe(24);
  });

  test('resolves tracks at a frame', () => {
    const keys = [
      { frame: 0, value: [0, 0, 0] },
      { frame: 4, value: [0, 0, 2] },
    ];
    const movie = { ...template, timeline: { frames: 5, tracks: { 'cut.origin': keys } } };
    expect(run(movie, '--frame', '3').results.extents.max).toEqual([2, 2, 1.5]);
    expect(run(movie, '--frame', '5')).toMatchObject({ status: 2, stderr: expect.stringMatching(/--frame.*0 to 4/) });
  });

  test('runs the rest of a graph that has bad nodes, and exits with 1', () => {
    writeFileSync(join(folder, 'graphs', 'short.vtk'), readFileSync(join(folder, 'cube.vtk')).subarray(0, 200));
    const nodes = {
      ...template.nodes,
      gone: { type: 'database', params: { path: 'gone.vtu' } },
      short: { type: 'database', params: { path: 'short.vtk' } },
      middle: { type: 'operator.slice', inputs: { data: 'short' } },
      range: { type: 'query.minMax', inputs: { data: 'middle' } },
      odd: { type: 'operator.slise', inputs: { data: 'db' } },
      pale: { type: 'plot.pseudocolor', inputs: { data: 'db' }, params: { opacity: 2 } },
      main: { type: 'window', inputs: { plots: ['pale'] } },
    };
    const { status, results, errors, stderr } = run({ ...template, nodes });
    expect([status, results.area.value]).toEqual([1, 4]);
    expect(Object.keys(errors).sort()).toEqual(['gone', 'main', 'middle', 'odd', 'pale', 'range', 'short']);
    expect(errors.gone.message).toMatch(/gone\.vtu.*does not exist/);
    expect(errors.range).toEqual({ node: 'short', message: expect.stringContaining('short.vtk') });
    expect(errors.main.message).toMatch(/^Pseudocolor: The parameter "opacity" cannot be 2/);
    expect(stderr).toContain('Did you mean "operator.slice"?');
  });

  test('gives the same numbers on one thread as on many', () => {
    writeCube('graphs/large.vtk', 2, 90);
    const nodes = {
      db: { type: 'database', params: { path: 'large.vtk' } },
      ball: { type: 'operator.threshold', inputs: { data: 'db' }, params: { variable: 'r', max: 0.95 } },
      shell: { type: 'operator.isosurface', inputs: { data: 'ball' }, params: { levels: [0.8] } },
      volume: { type: 'query.volume', inputs: { data: 'ball' } },
      skin: { type: 'query.area', inputs: { data: 'ball' } },
      area: { type: 'query.area', inputs: { data: 'shell' } },
      closed: { type: 'query.watertight', inputs: { data: 'shell' } },
    };
    const { results } = run({ nodes }, '--threads', '1');
    expect(results.area.value).toBeCloseTo(4 * Math.PI * 0.8 ** 2, 1);
    expect(results.closed.value).toBe(true);
    expect(run({ nodes }, '--threads', '4').results).toEqual(results);
  });

  test('gives the same numbers on one thread as on many for every operator, with its defaults', () => {
    writeCube('graphs/middling.vtk', 2, 44);
    const types = JSON.parse(meshwire('nodes', '--json').stdout).flatMap(({ type }) =>
      type.startsWith('operator.') ? type : [],
    );
    const inputs = { elevate: 'flat', revolve: 'flat', tube: 'lines', decimate: 'shell', smooth: 'shell' };
    const nodes = {
      db: { type: 'database', params: { path: 'middling.vtk' } },
      flow: { type: 'expression', inputs: { data: 'db' }, params: { name: 'v', definition: 'gradient(r * r)' } },
      ball: { type: 'operator.threshold', inputs: { data: 'flow' }, params: { max: 1.3 } },
      shell: { type: 'operator.isosurface', inputs: { data: 'flow' }, params: { levels: [0.8] } },
      flat: { type: 'operator.slice', inputs: { data: 'ball' }, params: { project: true } },
      lines: { type: 'operator.isosurface', inputs: { data: 'flat' } },
    };
    for (const type of types) {
      const name = type.split('.')[1];
      const data = `${name}Step`;
      nodes[data] = { type, inputs: { data: inputs[name] ?? (name === 'indexSelect' ? 'flow' : 'ball') } };
      nodes[`${name}Zones`] = { type: 'query.numZones', inputs: { data } };
      nodes[`${name}Sum`] = { type: 'query.weightedVariableSum', inputs: { data }, params: { variable: 'r' } };
    }
    const { results, errors } = run({ nodes }, '--threads', '1');
    expect(errors).toEqual({});
    const empty = Object.keys(results).filter((id) => results[id].value === 0);
    expect(empty).toEqual(['inverseGhostZoneZones', 'inverseGhostZoneSum']);
    expect(run({ nodes }, '--threads', '3').results).toEqual(results);
  });

  test.each([
    [['run'], /graph file is needed/],
    [['run', 'none.json'], /none\.json.*does not exist/],
    [['run', 'cube.vtk'], /cube\.vtk.*not JSON/],
    [['run', 'graphs/graph.meshwire.json', '--jsn'], /--jsn/],
    [['run', 'graphs/graph.meshwire.json', '--set', 'db.pth=x'], /Did you mean "path"/],
  ])('refuses the call %j with 2', (args, message) => {
    expect(meshwire(...args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
  });
});

test('meshwire nodes lists each type with its sockets and described parameters', () => {
  const catalogue = JSON.parse(meshwire('nodes', '--json').stdout);
  expect(catalogue.find(({ type }) => type === 'operator.slice')).toMatchObject({
    title: 'Slice',
    inputs: [{ name: 'data', type: 'data' }],
    params: { type: 'object', properties: { project: { type: 'boolean', default: false } } },
  });
  const undescribed = catalogue.flatMap(({ type, params }) =>
    Object.keys(params.properties).flatMap((name) => (params.properties[name].description ? [] : `${type}.${name}`)),
  );
  expect(undescribed).toEqual([]);
});

test.each(['run', 'info', 'render', 'movie', 'import', 'nodes'])('meshwire %s has --help', (command) => {
  expect(meshwire(command, '--help')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(`meshwire ${command}`),
  });
});
