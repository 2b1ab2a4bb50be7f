import { describe, expect, test } from 'vitest';
import {
  applyChanges,
  closedChanges,
  collapse,
  compile,
  expose,
  INPUTS_ID,
  openedEdits,
  OUTPUTS_ID,
  renameSocket,
  SPARE_SOCKET,
  unexpose,
  ungroup,
  usesOf,
} from '../index.js';
import { testCatalogue } from '../testing/catalogue.js';

const keys = (from, to) => [
  { frame: 0, value: from },
  { frame: 4, value: to },
];

const DOCUMENT = {
  meshwire: 1,
  parameters: { name: { default: 'heat', label: 'Variable' } },
  nodes: {
    db: { type: 'database', params: { path: 'a.vtk' } },
    cut: { type: 'slice', inputs: { data: 'db' }, params: { origin: [0, 0, 1] } },
    range: { type: 'range', inputs: { data: 'cut' } },
    a: { type: 'plot', inputs: { data: 'cut' }, params: { max: { $from: 'range.max' }, variable: { $param: 'name' } } },
    b: { type: 'plot', inputs: { data: 'db' } },
    window: { type: 'window', inputs: { plots: ['b', 'a'] } },
  },
  timeline: { frames: 5, tracks: { 'cut.origin.2': keys(0, 8) } },
  layout: { db: [0, 0], cut: [200, 0], range: [400, 100], a: [600, 0], b: [600, 200], window: [800, 0, 300, 300] },
  notes: { note: { kind: 'note', text: 'The cut', box: [250, 50, 80, 40] } },
};

function edit(document, scope, make) {
  const edits = openedEdits(document, testCatalogue, scope);
  return applyChanges(document, closedChanges(document, edits, make(edits))).document;
}
const grouped = (document, ids, scope = []) => edit(document, scope, (edits) => collapse(edits, ids).changes);
const ungrouped = (document, id, scope = []) => edit(document, scope, (edits) => ungroup(edits, id).changes);

/** What the engine would run, whichever groups the nodes are in. */
const planOf = (document) =>
  JSON.parse(
    JSON.stringify(compile(document, testCatalogue, { directory: '/', frame: 1 })).replaceAll(/group\d*\//g, ''),
  );

describe('grouping', () => {
  const ids = Object.keys(DOCUMENT.nodes);
  const selections = Array.from({ length: 63 }, (_, bits) => ids.filter((_, i) => (bits + 1) & (1 << i)));
  const between = {
    cut: ['db', 'range a window'],
    range: ['db cut', 'a window'],
    a: ['db cut range', 'window'],
    b: ['db', 'window'],
  };
  const makesLoop = (chosen) =>
    Object.entries(between).some(
      ([id, ends]) => !chosen.includes(id) && ends.every((end) => end.split(' ').some((one) => chosen.includes(one))),
    );

  test.each(selections.filter((chosen) => !makesLoop(chosen)).map((chosen) => [chosen]))(
    'of %j keeps the plan, and ungrouping gives the document back',
    (chosen) => {
      const document = grouped(DOCUMENT, chosen);
      expect(Object.keys(document.nodes.group.graph.nodes)).toEqual(chosen);
      expect(planOf(document)).toEqual(planOf(DOCUMENT));
      expect(ungrouped(document, 'group')).toEqual(DOCUMENT);
      const nested = grouped(document, chosen, ['group']);
      expect(planOf(nested)).toEqual(planOf(DOCUMENT));
      expect(planOf(ungrouped(nested, 'group', ['group']))).toEqual(planOf(DOCUMENT));
      expect(planOf(ungrouped(nested, 'group'))).toEqual(planOf(DOCUMENT));
    },
  );

  test('is refused where it would make a loop', () => {
    for (const chosen of selections.filter(makesLoop)) expect(() => grouped(DOCUMENT, chosen)).toThrow('a loop');
    expect(() => grouped(DOCUMENT, ['cut', 'a'])).toThrow('Range lies between the selected nodes');
  });

  test('takes the notes among the nodes along, and ungrouping follows a move and avoids taken ids', () => {
    let document = grouped(DOCUMENT, ['cut', 'range']);
    expect(document.nodes.group.graph.notes).toEqual(DOCUMENT.notes);
    document = edit(document, [], (edits) => [
      ...edits.add('cut', { type: 'database' }),
      ...edits.place({ group: [210, 5] }),
    ]);
    document = ungrouped(document, 'group');
    expect(document.nodes.a.inputs).toEqual({ data: 'cut2' });
    expect(document.layout).toMatchObject({ cut2: [210, 5], range: [410, 105] });
    expect(document.notes.note.box).toEqual([260, 55, 80, 40]);
    expect(Object.keys(document.timeline.tracks)).toEqual(['cut2.origin.2']);
  });
});

describe('a group', () => {
  const GROUPED = grouped(DOCUMENT, ['cut', 'range']);
  const inside = (document, make) => edit(document, ['group'], make);

  test('gains sockets by wires to the spare ones, and keeps a socket that is unwired', () => {
    let document = inside(GROUPED, (edits) =>
      edits.connect({ from: `${INPUTS_ID}.${SPARE_SOCKET}`, to: 'range', input: 'data' }),
    );
    document = inside(document, (edits) => edits.connect({ from: 'range', to: OUTPUTS_ID, input: SPARE_SOCKET }));
    document = inside(document, (edits) => edits.remove(['cut']));
    const { inputs, outputs } = document.nodes.group.graph;
    expect(inputs).toEqual({ data: [], data2: 'range.data' });
    expect(outputs).toEqual({ data: '', max: 'range.max', curve: 'range' });
    expect(planOf(document).plan.nodes.a.problem.kind).toBe('unwired');
    expect(() =>
      inside(document, (edits) => edits.connect({ from: INPUTS_ID, to: OUTPUTS_ID, input: 'data' })),
    ).toThrow('Put a node between');
  });

  test('keeps its wires when a socket is renamed', () => {
    const rename = (document, ...rest) => edit(document, [], (edits) => renameSocket(edits, 'group', ...rest));
    const document = rename(rename(GROUPED, 'inputs', 'data', 'constructor'), 'outputs', 'max', 'peak');
    expect(document.nodes.a.params.max).toEqual({ $from: 'group.peak' });
    expect(planOf(document)).toEqual(planOf(DOCUMENT));
    expect(() => rename(document, 'outputs', 'peak', 'data')).toThrow('already');
    expect(rename(document, 'outputs', 'data', undefined).nodes.a.inputs).toBeUndefined();
  });

  test('exposes a parameter, whose value and track reach the nodes when it goes', () => {
    let document = inside(GROUPED, (edits) => expose(edits, 'cut', 'normal', { fallback: [0, 0, 1] }).changes);
    document = edit(document, [], (edits) => edits.setParam('group', 'normal', [1, 0, 0]));
    expect(usesOf(document.nodes.group.graph, 'normal', testCatalogue)).toMatchObject([
      { node: 'cut', schema: { type: 'array' } },
    ]);
    expect(planOf(document).plan.nodes.cut.params.normal).toEqual([1, 0, 0]);
    expect(planOf(inside(document, (edits) => unexpose(edits, 'normal')))).toEqual(planOf(document));

    document = applyChanges(document, [{ path: ['timeline', 'tracks', 'group.normal.1'], value: keys(0, 4) }]).document;
    expect(planOf(ungrouped(document, 'group')).plan.nodes.cut.params.normal).toEqual([1, 1, 0]);
    expect(() => inside(document, (edits) => expose(edits, 'cut', 'origin').changes)).toThrow('has keyframes');
  });
});
