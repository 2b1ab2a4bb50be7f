import { describe, expect, test } from 'vitest';
import { testCatalogue } from '../testing/catalogue.js';
import { formatDocument, parseDocument } from './file.js';
import { migrate } from './migrations.js';

const whole = {
  meshwire: 1,
  name: 'Größe <b>',
  parameters: { zeta: { default: 'a.vtk', label: 'File' }, alpha: { default: 2 } },
  nodes: {
    db: { type: 'database', params: { path: { $param: 'zeta' } } },
    odd: { type: 'plugin.unknown', inputs: { data: 'db' }, params: { anything: [1, { b: null }] }, bypass: true },
    constructor: {
      type: 'group',
      label: 'Cut',
      inputs: { data: 'db' },
      graph: { inputs: { data: 'cut.data' }, outputs: { z: 'cut', a: 'cut' }, nodes: { cut: { type: 'slice' } } },
    },
  },
  timeline: { frames: 60, fps: 30, tracks: { 'gone.x': [{ frame: 0, value: 1, easing: [0.1, 0, 0.9, 1] }] } },
  clock: { state: 2 },
  notes: { note: { kind: 'note', text: 'Why', box: [0, 0, 10, 10] } },
  layout: { db: [0, 0], odd: [1, 2, 300, 200] },
};

describe('a graph file', () => {
  test('comes back whole, unknown nodes and orphaned tracks included', () => {
    expect(parseDocument(formatDocument(whole, testCatalogue))).toEqual(whole);
  });

  test('has one text, whatever order its nodes were made in', () => {
    const reordered = { ...whole, nodes: Object.fromEntries(Object.entries(whole.nodes).reverse()) };
    expect(formatDocument(reordered)).toBe(formatDocument(whole));
  });

  test("keeps the order of parameters and of a group's sockets", () => {
    const read = parseDocument(formatDocument(whole));
    expect(Object.keys(read.parameters)).toEqual(['zeta', 'alpha']);
    expect(Object.keys(read.nodes['constructor'].graph.outputs)).toEqual(['z', 'a']);
  });

  test('leaves out defaults, and gives each node its own line', () => {
    const nodes = {
      b: { type: 'slice', params: { normal: [0, 0, 1] }, bypass: false },
      a: { type: 'slice', params: { normal: [1, 0, 0] } },
    };
    expect(formatDocument({ meshwire: 1, nodes }, testCatalogue).split('\n')).toEqual([
      '{',
      '  "meshwire": 1,',
      '  "nodes": {',
      '    "a": { "type": "slice", "params": { "normal": [1, 0, 0] } },',
      '    "b": { "type": "slice" }',
      '  }',
      '}',
      '',
    ]);
  });

  const text = JSON.stringify(whole, null, 1).replaceAll('\n', '\r\n');
  test.each([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16 without a mark', Buffer.from(text, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
  ])('is read from %s', (_, bytes) => expect(parseDocument(bytes)).toEqual(whole));

  test.each([
    ['{\n"meshwire": 1,\n}', /not JSON.*line 3/],
    ['[]', /not a Meshwire graph/],
    ['{"meshwire": 2, "nodes": {}}', /version 2.*Update/],
    ['{"meshwire": 0.5, "nodes": {}}', /no format version 0.5/],
    ['{"meshwire": 1}', /At nodes/],
    ['{"meshwire": 1, "nodes": {"a": {"type": "x", "parms": {}}}}', /nodes\.a.*parms/],
    ['{"meshwire": 1, "nodes": {"a.b": {"type": "x"}}}', /a\.b.*must not be empty, or hold/],
    ['{"meshwire": 1, "nodes": {"__proto__": {"type": "x"}}}', /__proto__/],
    [`{"meshwire": 1, "nodes": {"a": {"type": "x", "params": {"p": ${'['.repeat(200)}${']'.repeat(200)}}}}}`, /nested/],
  ])('is refused with the cause (%#)', (bad, message) => expect(() => parseDocument(bad)).toThrow(message));

  test('in a legacy code page is refused, not misread', () => {
    expect(() => parseDocument(Buffer.from(text, 'latin1'))).toThrow(/Save it as UTF-8/);
  });
});

test("migrations run in order, from the file's version on", () => {
  const step = (name) => (document) => ({ ...document, steps: [...document.steps, name] });
  const migrated = migrate({ meshwire: 2, steps: [] }, { 1: step('one'), 2: step('two'), 3: step('three') }, 4);
  expect(migrated).toEqual({ meshwire: 4, steps: ['two', 'three'] });
});
