import { createHash } from 'node:crypto';
import type { Context } from './context.js';

/**
 * A value that is computed when somebody asks `Context.get` for it, and is then cached under its key.
 *
 * The key must cover all that `compute` depends on. `compute` must get its arrays through the context that it is
 * handed, never from a closure: it may run again after they have gone back to the pool.
 */
export interface Lazy<T> {
  readonly key: string;
  readonly compute: (context: Context) => T | Promise<T>;
  /** The graph node whose result this is: it is charged the time, and a batch run frees the value after it. */
  readonly owner?: string;
  /** The value lives as long as its owner's results do, but whoever asks for it is charged the time. */
  readonly borrowed?: boolean;
}

// JSON would write these as null, and so give different values one key.
const keepSpecialNumbers = (_: string, value: unknown) =>
  typeof value === 'number' && !Number.isFinite(value) ? { number: String(value) } : value;

/** A content key for plain JSON-like parts. */
export function keyOf(...parts: unknown[]): string {
  return createHash('sha256').update(JSON.stringify(parts, keepSpecialNumbers)).digest('base64url').slice(0, 27);
}

export function lazy<T>(keyParts: unknown[], compute: Lazy<T>['compute'], owner?: string): Lazy<T> {
  return { key: keyOf(...keyParts), compute, owner };
}

/** Something to keep beside a value, such as its range or an index. `name` must cover every other dependency. */
export function derived<S, T>(
  source: Lazy<S>,
  name: string | unknown[],
  compute: (value: S, context: Context) => T | Promise<T>,
): Lazy<T> {
  return {
    key: keyOf(source.key, name),
    compute: async (context) => compute(await context.get(source), context),
    owner: source.owner,
    borrowed: true,
  };
}
