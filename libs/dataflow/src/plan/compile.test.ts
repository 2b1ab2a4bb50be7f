import { describe, expect, test } from 'vitest';
import { testCatalogue } from '../testing/catalogue.js';
import { compile } from './compile.js';
import { planFor } from './feeders.js';
import { withSetting } from './settings.js';

const compiled = (document, frame?) =>
  compile({ meshwire: 1, ...document }, testCatalogue, { directory: '/graphs', frame });
const nodesOf = (document, frame?) => compiled(document, frame).plan.nodes;
const from = (node, output = 'data') => [{ node, output }];

const db = { type: 'database' };
const cutter = {
  parameters: { where: { default: [0, 0, 0] } },
  inputs: { data: ['cut.data', 'range'] },
  outputs: { cut: 'cut', top: 'range.max' },
  nodes: { cut: { type: 'slice', params: { origin: { $param: 'where' } } }, range: { type: 'range' } },
};

describe('groups', () => {
  const nested = {
    parameters: { depth: { default: 5 } },
    nodes: {
      db,
      outer: {
        type: 'group',
        inputs: { in: 'db' },
        params: { z: { $param: 'depth' } },
        graph: {
          parameters: { z: {} },
          inputs: { in: 'inner.data' },
          outputs: { out: 'inner', top: 'inner.top' },
          nodes: { inner: { type: 'group', params: { where: [1, 2, { $param: 'z' }] }, graph: cutter } },
        },
      },
      heat: { type: 'plot', inputs: { data: 'outer' }, params: { max: { $from: 'outer.top' } } },
    },
  };

  test('open into their nodes, with wires and parameters led through every level', () => {
    const nodes = nodesOf(nested);
    expect(Object.keys(nodes)).toEqual(['db', 'outer/inner/cut', 'outer/inner/range', 'heat']);
    expect(nodes['outer/inner/cut']).toMatchObject({ inputs: { data: from('db') }, params: { origin: [1, 2, 5] } });
    expect(nodes['outer/inner/range'].inputs).toEqual({ data: from('db') });
    expect(nodes.heat).toMatchObject({
      inputs: { data: from('outer/inner/cut') },
      params: { max: { $from: 'outer/inner/range.max' } },
    });
  });

  test('have tracks for their inner nodes and their own parameters', () => {
    const keys = (a, b) => [
      { frame: 0, value: a },
      { frame: 4, value: b },
    ];
    const tracks = { 'outer.z': keys(0, 8), 'outer/inner/cut.normal.0': keys(0, 4) };
    expect(nodesOf({ ...nested, timeline: { frames: 5, tracks } }, 1)['outer/inner/cut'].params).toEqual({
      origin: [1, 2, 2],
      normal: [1, 0, 1],
    });
  });

  test('with a bad parameter fail, and so do their nodes', () => {
    const nodes = nodesOf({
      nodes: { db, g: { type: 'group', inputs: { data: 'db' }, params: { wher: 1 }, graph: cutter } },
    });
    expect(nodes.g.problem.message).toBe('No parameter "wher". Did you mean "where"?');
    expect(nodes['g/cut'].problem.message).toMatch(/group "g" cannot run/);
  });
});

test('a bypassed operator is wired around, and a bypassed plot or value is left out', () => {
  const nodes = nodesOf({
    nodes: {
      db,
      cut: { type: 'slice', inputs: { data: 'db' }, bypass: true },
      range: { type: 'range', inputs: { data: 'db' }, bypass: true },
      heat: { type: 'plot', inputs: { data: 'cut' }, params: { max: { $from: 'range' } } },
      hidden: { type: 'plot', inputs: { data: 'cut' }, bypass: true },
      main: { type: 'window', inputs: { plots: ['hidden', 'heat'] } },
    },
  });
  expect(nodes.heat).toEqual({ type: 'plot', title: 'Plot', inputs: { data: from('db') }, params: {} });
  expect(nodes.main.inputs).toEqual({ plots: from('heat', 'plot'), link: [] });
});

test.each([
  [{ type: 'slise' }, /No node type "slise". Did you mean "slice"/],
  [{ type: 'slice', inputs: { data: 'constructor' } }, /No node "constructor"/],
  [{ type: 'slice', inputs: { data: ['db', 'db'] } }, /takes one wire/],
  [{ type: 'window', inputs: { plots: 'db' } }, /takes a plot/],
  [{ type: 'slice', inputs: { data: 'bad' } }, /loop: bad → bad/],
  [{ type: 'database', params: { path: { $param: 'file' } } }, /No template parameter "file"/],
  [{ type: 'database', params: { state: { $from: 'db.value' } } }, /No result of "db" named "value"/],
])('the node %j has a problem, and the others have none', (bad, message) => {
  const nodes = nodesOf({ nodes: { db, bad } });
  expect(nodes.bad.problem).toEqual({ kind: 'error', message: expect.stringMatching(message) });
  expect(nodes.db.problem).toBeUndefined();
});

test('a node without its wire waits', () => {
  expect(nodesOf({ nodes: { cut: { type: 'slice' } } }).cut.problem.kind).toBe('unwired');
});

test('a loop through bypassed nodes is refused', () => {
  const bypassed = (data) => ({ type: 'slice', bypass: true, inputs: { data } });
  const nodes = nodesOf({
    nodes: { a: bypassed('b'), b: bypassed('a'), heat: { type: 'plot', inputs: { data: 'a' } } },
  });
  expect(nodes.heat.problem.message).toMatch(/loop/);
});

describe('frames', () => {
  const tracks = {
    'db.state': [
      { frame: 0, value: 0 },
      { frame: 10, value: 3 },
    ],
    'gone.x': [],
  };
  const movie = { nodes: { db, other: db }, timeline: { frames: 11, tracks }, clock: { state: 7, frame: 10 } };

  test('give whole numbers to whole parameters, and report a track that fits nothing', () => {
    const { plan, warnings } = compiled(movie, 6);
    expect([plan.nodes.db.params, plan.clock]).toEqual([{ state: 2 }, { state: 7 }]);
    expect(warnings).toEqual([expect.stringMatching(/"gone.x".*No node "gone"/)]);
    expect(nodesOf(movie).db.params).toEqual({ state: 3 });
  });

  test('leave the plan of a node without tracks as it is', () => {
    expect(planFor(compiled(movie, 0).plan, 'other')).toEqual(planFor(compiled(movie, 9).plan, 'other'));
  });

  test('are time states where there is no timeline', () => {
    expect(compiled({ nodes: { db } }, 4).plan.clock).toEqual({ state: 4 });
  });
});

describe('a setting', () => {
  const template = {
    meshwire: 1,
    parameters: { file: { default: 'a.vtk' }, shown: {} },
    nodes: {
      db: { type: 'database', params: { path: { $param: 'file' } } },
      cut: { type: 'slice', inputs: { data: 'db' } },
      heat: { type: 'plot', inputs: { data: 'cut' }, params: { variable: { $param: 'shown' } } },
    },
    timeline: { frames: 1, tracks: { 'cut.origin': [{ frame: 0, value: [9, 9, 9] }] } },
  };
  const set = (name, value) => nodesOf(withSetting(template, name, value, testCatalogue, (path) => `/here/${path}`));

  test('locates paths, and no other text', () => {
    expect(set('file', 'b.vtk').db.params.path).toBe('/here/b.vtk');
    expect(set('db.path', 'c.vtk').db.params.path).toBe('/here/c.vtk');
    expect(set('shown', 'u').heat.params.variable).toBe('u');
  });

  test('replaces a track, and can bypass', () => {
    expect(set('cut.origin', [1, 2, 3]).cut.params.origin).toEqual([1, 2, 3]);
    expect(set('cut.bypass', true).heat.inputs.data).toEqual(from('db'));
  });

  test.each([
    ['fil', /Did you mean "file"/],
    ['cut.orign', /Did you mean "origin"/],
    ['cut.normal.5', /no entry "5"/],
    ['cut.bypass', /true or false/],
  ])('of %s is refused', (name, message) => expect(() => set(name, 1)).toThrow(message));
});
