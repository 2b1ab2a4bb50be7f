import { expect, test } from 'vitest';
import { Outbox } from './outbox.js';

const request = (id) => ({ id, edit: { label: id, changes: [] } });

test("a later tab finds a graph's edits in order, whatever else the storage holds", () => {
  const items = new Map([['meshwire.unsent.graph.damaged', '{']]);
  const storage = {
    get length() {
      return items.size;
    },
    key: (index) => [...items.keys()].sort()[index],
    getItem: (key) => items.get(key),
    setItem: (key, text) => items.set(key, text),
    removeItem: (key) => items.delete(key),
  };
  const outbox = new Outbox(() => storage);
  for (const id of ['c', 'b', 'a']) outbox.keep('graph', request(id));
  outbox.keep('other', request('d'));
  outbox.forget('graph', request('b'));
  expect(new Outbox(() => storage).waiting('graph')).toEqual([request('c'), request('a')]);
  expect(outbox.isLossy).toBe(false);
});

test('an edit that cannot be kept counts as at risk until it is stored', () => {
  const outbox = new Outbox(() => {
    throw new Error('The storage is turned off.');
  });
  outbox.keep('graph', request('a'));
  expect([outbox.isLossy, outbox.waiting('graph')]).toEqual([true, []]);
  outbox.forget('graph', request('a'));
  expect(outbox.isLossy).toBe(false);
});
