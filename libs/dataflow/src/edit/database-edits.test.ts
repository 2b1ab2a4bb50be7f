import fc from 'fast-check';
import { expect, test } from 'vitest';
import { jsonEqual, setAt } from '../json.js';
import { testCatalogue } from '../testing/catalogue.js';
import { applyChanges } from './changes.js';
import { closeDatabase, overlayDatabase, replaceDatabase } from './database-edits.js';
import { changesBetween } from './difference.js';
import { GraphEdits } from './graph-edits.js';

const document = {
  meshwire: 1,
  parameters: { file: { default: 'a.vtk' } },
  nodes: {
    database: { type: 'database', params: { path: { $param: 'file' } } },
    slice: { type: 'slice', inputs: { data: 'database' } },
    range: { type: 'range', inputs: { data: 'slice' } },
    plot: { type: 'plot', inputs: { data: 'slice' }, params: { max: { $from: 'range.max' } } },
    window: { type: 'window', inputs: { plots: ['plot'] } },
  },
  layout: { database: [0, 10], slice: [200, 30] },
  timeline: { frames: 2, tracks: { 'slice.origin': [{ frame: 0, value: [1, 2, 3] }] } },
};
const after = (make, ...args) =>
  applyChanges(document, make(new GraphEdits(document, testCatalogue), 'database', ...args)).document;

test('an overlay copies the way to each plot, with its keyframes, and shares windows and wired values', () => {
  const { nodes, layout, timeline } = after(overlayDatabase, 'b.vtk', 500);
  expect(nodes).toEqual({
    ...document.nodes,
    database2: { type: 'database', params: { path: 'b.vtk' } },
    slice2: { type: 'slice', inputs: { data: 'database2' } },
    plot2: { ...document.nodes.plot, inputs: { data: 'slice2' } },
    window: { type: 'window', inputs: { plots: ['plot', 'plot2'] } },
  });
  expect([layout.database2, layout.slice2]).toEqual([
    [0, 500],
    [200, 520],
  ]);
  expect(timeline.tracks['slice2.origin']).toEqual(timeline.tracks['slice.origin']);
});

test('replacing keeps an exposed path exposed', () => {
  expect(after(replaceDatabase, 'b.vtk')).toEqual({ ...document, parameters: { file: { default: 'b.vtk' } } });
});

test('closing leaves the windows', () => {
  expect(after(closeDatabase).nodes).toEqual({ window: { type: 'window' } });
});

test('the changes between two values lead from one to the other', () => {
  const leaf = fc.oneof(fc.nat(2), fc.array(fc.nat(1)));
  const record = (value) => fc.dictionary(fc.constantFrom('a', 'b', 'constructor'), fc.oneof(leaf, value));
  const tree = record(record(record(leaf)));
  const property = fc.property(tree, tree, fc.constantFrom(1, 2, Infinity), (from, to, depth) => {
    const reached = changesBetween(from, to, depth).reduce((root, { path, value }) => setAt(root, path, value), from);
    expect(jsonEqual(reached, to)).toBe(true);
  });
  fc.assert(property, { seed: 3 });
});
