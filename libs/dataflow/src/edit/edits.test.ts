import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { GraphError } from '../document/schema.js';
import { compile } from '../plan/compile.js';
import { testCatalogue } from '../testing/catalogue.js';
import { applyChanges } from './changes.js';
import { GraphEdits } from './graph-edits.js';
import { editRefusal, wiresOf } from './wires.js';

const start = {
  meshwire: 1,
  nodes: {
    db: { type: 'database' },
    cut: { type: 'slice', inputs: { data: 'db' } },
    range: { type: 'range', inputs: { data: 'cut' } },
    heat: { type: 'plot', inputs: { data: 'cut' }, params: { max: { $from: 'range.max' }, variable: 'u' } },
    main: { type: 'window', inputs: { plots: ['heat'] } },
  },
  timeline: { frames: 2, tracks: { 'cut.origin': [{ frame: 0, value: [0, 0, 0] }] } },
};
const edits = (document = start) => new GraphEdits(document, testCatalogue);

function randomEdit(document, [kind, a, b]) {
  const ids = Object.keys(document.nodes);
  const [one, other] = [ids[a % ids.length], ids[b % ids.length]];
  const wires = wiresOf(document);
  const builder = edits(document);
  const type = [...testCatalogue.keys()][a % testCatalogue.size];
  if (kind === 0 || ids.length === 0) return builder.add(builder.freshId(type), { type }, [a, b]);
  if (kind === 1) return builder.remove([one]);
  if (kind === 2)
    return builder.connect({ from: one, to: other, input: document.nodes[other].type === 'window' ? 'plots' : 'data' });
  if (kind === 3) return wires.length > 0 ? builder.disconnect(wires[a % wires.length]) : [];
  if (kind === 4) return builder.setParam(one, ['deep', 'er'].slice(0, 1 + (b % 2)), b % 3 === 0 ? undefined : b);
  return [...builder.place({ [one]: [a, b] }), { path: ['clock', 'state'], value: a }];
}

test('random edits, undone and redone, pass through the same documents and leave no bad wire', () => {
  const steps = fc.array(fc.tuple(fc.nat(5), fc.nat(50), fc.nat(50)), { maxLength: 40, size: 'max' });
  const property = fc.property(steps, (choices) => {
    const history = [];
    let document = structuredClone(start);
    for (const choice of choices) {
      let changes;
      try {
        changes = JSON.parse(JSON.stringify(randomEdit(document, choice)));
      } catch (error) {
        if (error instanceof GraphError) continue;
        throw error;
      }
      const applied = applyChanges(document, changes);
      history.push({
        before: structuredClone(document),
        changes,
        inverse: JSON.parse(JSON.stringify(applied.inverse)),
      });
      document = applied.document;
    }
    const last = document;
    const { plan } = compile(last, testCatalogue, { directory: '.' });
    expect(Object.values(plan.nodes).filter(({ problem }) => problem?.kind === 'error')).toEqual([]);
    for (const { before, inverse } of history.toReversed()) {
      document = applyChanges(document, inverse).document;
      expect(document).toEqual(before);
    }
    for (const { changes } of history) document = applyChanges(document, changes).document;
    expect(document).toEqual(last);
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test('an edit shares the nodes that it does not touch', () => {
  const { document } = applyChanges(start, edits().setParam('cut', 'origin', [1, 2, 3]));
  expect(document.nodes.heat).toBe(start.nodes.heat);
  expect(start.nodes.cut.params).toBeUndefined();
});

test('removing a node takes its wires, tracks and wired values along', () => {
  expect(applyChanges(start, edits().remove(['cut', 'range'])).document).toEqual({
    meshwire: 1,
    nodes: { db: start.nodes.db, heat: { type: 'plot', params: { variable: 'u' } }, main: start.nodes.main },
    timeline: { frames: 2 },
  });
});

test('a socket that takes many lists a wire once', () => {
  const { document } = applyChanges(start, edits().connect({ from: 'heat.plot', to: 'main', input: 'plots' }));
  expect(document.nodes.main.inputs.plots).toEqual(['heat']);
});

describe('a refusal gives its reason', () => {
  test.each([
    [
      { from: 'cut', to: 'main', input: 'plots' },
      'Slice gives data, but "plots" of Window takes a plot. Put a plot between them.',
    ],
    [{ from: 'range', to: 'cut', input: 'data' }, 'This wire would make a loop: Slice would feed itself.'],
    [{ from: 'main', to: 'cut', input: 'data' }, 'Window has no output.'],
    [{ from: 'db', to: 'cut', input: 'dat' }, 'No input "dat". Did you mean "data"?'],
  ])('for the wire %j', (wire, reason) => {
    expect(() => edits().connect(wire)).toThrow(reason);
    const { document } = applyChanges(start, [{ path: ['nodes', wire.to, 'inputs', wire.input], value: wire.from }]);
    expect(editRefusal(start, document, testCatalogue)).toBe(reason);
    // The graph that has the bad wire can still be edited.
    const moved = applyChanges(document, edits(document).setParam(wire.to, 'x', 1)).document;
    expect(editRefusal(document, moved, testCatalogue)).toBeUndefined();
  });

  test('for a loop through a wired value', () => {
    const { document } = applyChanges(start, edits().setParam('cut', 'origin', [0, 0, { $from: 'range.min' }]));
    expect(editRefusal(start, document, testCatalogue)).toMatch(/loop/);
  });

  test.each([
    [{ path: ['nodes', 'gone', 'params', 'x'], value: 1 }, /nodes\.gone\.type/],
    [{ path: ['nodes', '__proto__', 'type'], value: 'x' }, /__proto__/],
    [{ path: ['nodes', 'main', 'inputs', 'plots', '7'], value: 'x' }, /no entry "7"/],
    [{ path: ['meshwire'] }, /meshwire/],
  ])('for the change %j', (change, reason) => expect(() => applyChanges(start, [change])).toThrow(reason));
});
