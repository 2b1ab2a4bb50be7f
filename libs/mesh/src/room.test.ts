import { expect, test } from 'vitest';
import { ensureRoom } from './room.js';

test('a result beyond the limit is refused with its size and the way out', () => {
  const size = { nodes: 2e8, zones: 1e8, bytes: 12.3e9 };
  expect(() => ensureRoom(size, 'Lower "steps".', 13e9)).not.toThrow();
  expect(() => ensureRoom(size, 'Lower "steps".', 8e9)).toThrow(/100,000,000 zones.* 12 GB.* 8 GB.*"steps"/);
});

test.each(['nodes', 'zones', 'entries'])('more %s than can be numbered are refused on any machine', (count) => {
  const size = { nodes: 1, zones: 1, bytes: 1, [count]: 2 ** 31 };
  expect(() => ensureRoom(size, '', Infinity)).toThrow('2,147,483,647');
});
