import { F64, U8 } from '@meshwire/mesh';
import { expect, test } from 'vitest';
import { BufferPool } from './buffer-pool.js';

const SIZE = 1 << 16;

test('a buffer is lent again once nobody holds it, also for a larger array, and comes clear on request', () => {
  const pool = new BufferPool(1e9);
  const first = pool.allocate(U8, SIZE + 3, false).fill(7);
  pool.retain(first.buffer);
  pool.release(first.buffer);
  expect(pool.allocate(U8, SIZE, false).buffer).not.toBe(first.buffer);
  pool.release(first.buffer);
  const larger = pool.allocate(F64, (1.5 * SIZE) / 8, true);
  expect(larger.buffer).toBe(first.buffer);
  expect(larger.every((value) => value === 0)).toBe(true);
  expect([pool.heldBytes, pool.idleBytes]).toEqual([2.5 * SIZE, 0]);
});

test('idle memory gives way to the budget', () => {
  let dropped = 0;
  const pool = new BufferPool(8 * SIZE, (bytes) => (dropped += bytes));
  pool.release(pool.allocate(U8, 2 * SIZE, false).buffer);
  pool.allocate(U8, 7 * SIZE, false);
  expect([pool.heldBytes, pool.idleBytes, dropped]).toEqual([7 * SIZE, 0, 2 * SIZE]);
});
