import { expect, test } from 'vitest';
import { formatDocument, parseDocument } from '../document/file.js';
import { testCatalogue } from '../testing/catalogue.js';
import { compile } from './compile.js';

const document = {
  meshwire: 1,
  nodes: {
    db: { type: 'database' },
    heat: { type: 'plot', inputs: { data: 'db' }, frames: [3, 5] },
    main: { type: 'window', inputs: { plots: ['heat'] } },
  },
  timeline: {
    frames: 9,
    tracks: {
      'db.state': [
        { frame: 0, value: 3 },
        { frame: 8, value: 0 },
      ],
    },
  },
};
const frames = Array.from(
  { length: 9 },
  (_, frame) => compile(document, testCatalogue, { directory: '/', frame }).plan,
);

test('a plot is in its window from the first to the last frame of its range', () => {
  expect(frames.map(({ nodes }) => nodes.main.inputs.plots.length)).toEqual([0, 0, 0, 1, 1, 1, 0, 0, 0]);
});

test("a database's state runs backwards through whole states", () => {
  expect(frames.map(({ nodes }) => nodes.db.params.state)).toEqual([3, 3, 2, 2, 2, 1, 1, 0, 0]);
});

test('a frame range is saved, and one that runs backwards is refused', () => {
  const text = formatDocument(document);
  expect(parseDocument(text)).toEqual(document);
  expect(() => parseDocument(text.replace('[3, 5]', '[5, 3]'))).toThrow('At nodes.heat.frames: the first frame');
});
