import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  applyChanges,
  closedChanges,
  collapse,
  compile,
  expose,
  formatDocument,
  GraphError,
  openedEdits,
  socketsOf,
  ungroup,
  wiresOf,
} from '@meshwire/dataflow';
import { LocalEngine } from '@meshwire/engine';
import { definitions } from '@meshwire/nodes';
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { catalogue } from './engine.js';

const directory = mkdtempSync(join(tmpdir(), 'meshwire-test-'));
afterAll(() => rmSync(directory, { recursive: true }));

const scalars = (name, at) => [
  `SCALARS ${name} float 1\nLOOKUP_TABLE default`,
  ...Array.from({ length: 125 }, (_, i) => at(i % 5, Math.floor(i / 5) % 5, Math.floor(i / 25))),
];
writeFileSync(
  join(directory, 'cube.vtk'),
  [
    '# vtk DataFile Version 3.0\ncube\nASCII\nDATASET STRUCTURED_POINTS\nDIMENSIONS 5 5 5\nORIGIN 0 0 0\nSPACING 1 1 1',
    'POINT_DATA 125',
    ...scalars('heat', (x, y, z) => z + x / 4),
    ...scalars('ring', (x, y) => Math.hypot(x - 2, y - 2)),
    '',
  ].join('\n'),
);

const START = {
  meshwire: 1,
  parameters: { variable: { default: 'heat' } },
  nodes: {
    db: { type: 'database', label: 'db', params: { path: 'cube.vtk' } },
    cut: { type: 'operator.slice', label: 'cut', inputs: { data: 'db' }, params: { origin: [2, 2, 1] } },
    range: {
      type: 'query.minMax',
      label: 'range',
      inputs: { data: 'cut' },
      params: { variable: { $param: 'variable' } },
    },
    kept: {
      type: 'operator.threshold',
      label: 'kept',
      inputs: { data: 'db' },
      params: { min: { $from: 'range.max' } },
    },
    volume: { type: 'query.volume', label: 'volume', inputs: { data: 'kept' } },
    heat: { type: 'plot.pseudocolor', label: 'heat', inputs: { data: 'cut' } },
    edges: { type: 'plot.mesh', label: 'edges', inputs: { data: 'kept' } },
    main: { type: 'window', label: 'main', inputs: { plots: ['edges', 'heat'] } },
  },
  timeline: {
    frames: 3,
    tracks: {
      'cut.origin.2': [
        { frame: 0, value: 0.5 },
        { frame: 2, value: 2.5 },
      ],
    },
  },
  clock: { frame: 1 },
};

const TYPES = [
  'operator.slice',
  'operator.threshold',
  'operator.isosurface',
  'query.minMax',
  'query.area',
  'plot.contour',
];
const VALUES = {
  variable: ['heat', 'ring', 'none'],
  min: [0.5, 1.5],
  max: [2.5, 3],
  normal: [
    [1, 0, 0],
    [1, 1, 1],
  ],
  count: [1, 3],
};

const scopesOf = (graph, scope = []) => [
  scope,
  ...Object.entries(graph.nodes).flatMap(([id, node]) => (node.graph ? scopesOf(node.graph, [...scope, id]) : [])),
];

const realIds = ({ nodes }) => Object.keys(nodes).filter((id) => !nodes[id].type.startsWith('group.'));

function paramOf({ graph }, pick) {
  const id = pick(realIds(graph));
  const { type, graph: inner } = graph.nodes[id];
  const names = Object.keys(inner?.parameters ?? catalogue.get(type)?.params.properties ?? {});
  return [id, pick(names.filter((name) => name in VALUES))];
}

/** Each takes the edits of one graph, a way to pick from a list, and a label that no node has yet. */
const EDITS = {
  add(edits, pick, label) {
    const type = pick(TYPES);
    const id = edits.freshId(type);
    const feeder = pick(realIds(edits.graph).filter((one) => /^(database|operator)/.test(edits.graph.nodes[one].type)));
    return edits.add(id, { type, label, inputs: { data: feeder } }, [pick([0, 200]), pick([0, 100])]);
  },
  remove: (edits, pick) => edits.remove([pick(realIds(edits.graph).filter((id) => id !== 'db'))]),
  wire(edits, pick) {
    const [from, to] = [pick(Object.keys(edits.graph.nodes)), pick(Object.keys(edits.graph.nodes))];
    return edits.connect({ from, to, input: pick(socketsOf(edits.graph.nodes[to], catalogue).inputs).name });
  },
  unwire: (edits, pick) => edits.disconnect(pick(wiresOf(edits.graph))),
  bypass(edits, pick) {
    const id = pick(realIds(edits.graph).filter((one) => one !== 'db'));
    return [edits.set(['nodes', id, 'bypass'], edits.graph.nodes[id].bypass ? undefined : true)];
  },
  set(edits, pick) {
    const [id, name] = paramOf(edits, pick);
    return edits.setParam(id, name, pick(VALUES[name]));
  },
  expose: (edits, pick) => expose(edits, ...paramOf(edits, pick)).changes,
  group: (edits, pick) =>
    collapse(
      edits,
      [0, 1, 2].map(() => pick(realIds(edits.graph))),
    ).changes,
  ungroup: (edits, pick) =>
    ungroup(edits, pick(realIds(edits.graph).filter((id) => edits.graph.nodes[id].graph))).changes,
};
const KEEPS_RESULTS = ['group', 'ungroup', 'expose'];

/** Undefined for an edit that is refused, or that has nothing to work on. */
function changesFor(document, kind, dice, label) {
  let rolled = 0;
  const pick = (list) => {
    if (list.length === 0) throw new GraphError('There is nothing to pick.');
    return list[dice[rolled++] % list.length];
  };
  try {
    const edits = openedEdits(document, catalogue, pick(scopesOf(document)));
    return closedChanges(document, edits, EDITS[kind](edits, pick, label));
  } catch (error) {
    if (error instanceof GraphError) return undefined;
    throw error;
  }
}

/** By label, since ids change with grouping. */
async function resultsOf(engine, document) {
  const { plan } = compile(document, catalogue, { directory });
  const results = {};
  for (const [target, { title }] of Object.entries(plan.nodes)) {
    const { failure, result, data, caption, range } = await engine.evaluate({ plan, target, summarize: true });
    results[title] = { failure: failure?.kind, result, data, caption, range };
  }
  return results;
}

/** A scene names its actors and arrays after the ids of their nodes. */
function withoutIds({ main, ...others }) {
  const actors = main?.result?.actors.map(({ appearance, parts }) => ({ appearance, parts: parts?.length }));
  return { ...others, main: main && { failure: main.failure, bounds: main.result?.bounds, actors } };
}

const step = fc.record({
  kind: fc.constantFrom(...Object.keys(EDITS), 'group', 'group', 'ungroup', 'set'),
  dice: fc.array(fc.nat(999), { minLength: 5, maxLength: 5 }),
});

test('random edits can be undone and redone, and give what a fresh engine gives', async () => {
  const made = new Map();
  const property = fc.asyncProperty(fc.array(step, { minLength: 10, maxLength: 16 }), async (steps) => {
    const engine = new LocalEngine(definitions, { threads: 1 });
    const checked = async (document) => {
      const fresh = new LocalEngine(definitions, { threads: 1 });
      const results = await resultsOf(engine, document);
      expect(results).toEqual(await resultsOf(fresh, document));
      await fresh.close();
      return results;
    };
    let [document, results] = [START, await checked(START)];
    expect(results.volume.result.value).toBeGreaterThan(0);
    const history = [];
    for (const [index, { kind, dice }] of steps.entries()) {
      const changes = changesFor(document, kind, dice, `added ${index}`);
      if (!changes) continue;
      made.set(kind, (made.get(kind) ?? 0) + 1);
      const { document: next, inverse } = applyChanges(document, changes);
      const nextResults = await checked(next);
      if (KEEPS_RESULTS.includes(kind)) expect(withoutIds(nextResults)).toEqual(withoutIds(results));
      history.push({ before: document, after: next, inverse });
      [document, results] = [next, nextResults];
    }
    // As text too, which shows the order of sockets and parameters.
    const travel = (changes, expected) => {
      const applied = applyChanges(document, changes);
      document = applied.document;
      expect(document).toEqual(expected);
      expect(formatDocument(document)).toBe(formatDocument(expected));
      return applied.inverse;
    };
    for (const entry of history.toReversed()) entry.redo = travel(entry.inverse, entry.before);
    await checked(document);
    for (const { redo, after } of history) travel(redo, after);
    expect(await checked(document)).toEqual(results);
    await engine.close();
  });
  await fc.assert(property, { seed: 31, numRuns: 40 });
  for (const kind of Object.keys(EDITS)) expect(made.get(kind), kind).toBeGreaterThanOrEqual(3);
}, 240_000);
