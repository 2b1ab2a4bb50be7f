import fc from 'fast-check';
import { expect, test } from 'vitest';
import { testCatalogue } from '../testing/catalogue.js';
import { applyChanges } from './changes.js';
import { fragmentOf, pasteFragment } from './fragments.js';
import { GraphEdits } from './graph-edits.js';
import { insertInto, removeHealing } from './splice.js';
import { editRefusal, wiresOf } from './wires.js';

const keys = [{ frame: 3, value: [0, 0, 0] }];
const start = {
  meshwire: 1,
  parameters: { name: { default: 'u' }, unused: {} },
  nodes: {
    db: { type: 'database' },
    cut: { type: 'slice', inputs: { data: 'db' } },
    cut2: { type: 'slice', inputs: { data: 'cut' } },
    range: { type: 'range', inputs: { data: 'cut' } },
    heat: {
      type: 'plot',
      inputs: { data: 'cut2' },
      params: { max: { $from: 'range.max' }, variable: { $param: 'name' } },
    },
    main: { type: 'window', inputs: { plots: ['heat'] } },
  },
  layout: { cut: [10, 20] },
  notes: { note: { kind: 'note', text: 'Look', box: [0, 0, 90, 40] } },
  timeline: { frames: 4, tracks: { 'cut.origin': keys } },
};
const edits = (document, scope = []) => new GraphEdits(document, testCatalogue, scope);
const after = (document, changes) => applyChanges(document, changes).document;
const wires = (graph) => wiresOf(graph).map(({ from, to }) => `${from}>${to}`);
const inGroup = (graph) => ({ meshwire: 1, nodes: { group: { type: 'group', graph } } });

test('removing a run of nodes joins its ends, but not ends of different types', () => {
  expect(wires(after(start, removeHealing(edits(start), ['cut', 'cut2'])))).toEqual([
    'db>range',
    'db>heat',
    'heat>main',
  ]);
  expect(after(start, removeHealing(edits(start), ['heat'])).nodes.main).toEqual({ type: 'window' });
});

test("healing keeps a group's own sockets wired", () => {
  const nodes = {
    a: { type: 'slice' },
    b: { type: 'slice', inputs: { data: 'a' } },
    c: { type: 'slice', inputs: { data: 'b' } },
  };
  const document = inGroup({ nodes, inputs: { data: 'a.data' }, outputs: { data: 'c' } });
  expect(after(document, removeHealing(edits(document, ['group']), ['a', 'c'])).nodes.group.graph).toEqual({
    nodes: { b: { type: 'slice' } },
    inputs: { data: ['b.data'] },
    outputs: { data: 'b' },
  });
});

test('a node put into a wire and removed again leaves the graph as it was', () => {
  const added = after(start, edits(start).add('new', { type: 'slice' }));
  for (const wire of wiresOf(start).filter(({ to }) => to !== 'main')) {
    const inserted = after(added, insertInto(edits(added), wire, 'new'));
    expect(wires(inserted)).toEqual(expect.arrayContaining([`${wire.from}>new`, `new>${wire.to}`]));
    expect(after(inserted, removeHealing(edits(inserted), ['new']))).toEqual(start);
  }
  expect(() => insertInto(edits(added), { from: 'heat', to: 'main', input: 'plots' }, 'new')).toThrow('does not take');
});

test('a copy is wired within itself, and brings its tracks, notes and parameters into any scope', () => {
  const fragment = fragmentOf(edits(start), { nodes: ['cut', 'range', 'heat'], notes: ['note'] });
  const target = inGroup({ nodes: { cut: { type: 'slice' }, range: { type: 'range' } } });
  const pasted = after(target, pasteFragment(edits(target, ['group']), fragment, { offset: [5, 5] }).changes);
  const { graph } = pasted.nodes.group;
  expect(wires(graph)).toEqual(['cut2>range2']);
  expect(graph.nodes.heat.params.max).toEqual({ $from: 'range2.max' });
  expect(graph).toMatchObject({ layout: { cut2: [15, 25] }, notes: { note: { box: [5, 5, 90, 40] } } });
  expect(graph.parameters).toEqual({ name: { default: 'u' } });
  expect(pasted.timeline).toEqual({ frames: 4, tracks: { 'group/cut2.origin': keys } });
  expect(fragmentOf(edits(pasted, ['group']), { nodes: ['cut2'], notes: [] }).timeline.tracks).toEqual({
    'cut2.origin': keys,
  });
});

test('random copies and removals leave no bad wire, and can be undone', () => {
  const steps = fc.array(fc.tuple(fc.nat(2), fc.array(fc.nat(40), { maxLength: 4 })), { maxLength: 12 });
  const property = fc.property(steps, (choices) => {
    let document = start;
    for (const [kind, picks] of choices) {
      const nodes = Object.keys(document.nodes).filter((_, i, all) => picks.some((pick) => pick % all.length === i));
      const builder = edits(document);
      const options = { offset: [1, 1], keepFeeders: kind === 1 };
      const changes =
        kind === 0
          ? removeHealing(builder, nodes)
          : pasteFragment(builder, fragmentOf(builder, { nodes, notes: [] }), options).changes;
      const applied = applyChanges(document, changes);
      expect(editRefusal(undefined, applied.document, testCatalogue)).toBeUndefined();
      expect(after(applied.document, applied.inverse)).toEqual(document);
      document = applied.document;
    }
  });
  fc.assert(property, { seed: 11 });
});
