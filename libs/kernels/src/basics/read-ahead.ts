import type { Reals } from '@meshwire/mesh';

/** What is read goes here, or the compiler would leave the reads out. */
const SINK = new Float64Array(16);

/**
 * Brings the values at the ends of some edges into the cache. A longer loop waits for each read from far memory in turn,
 * while this has many under way at once. Edges that follow each other mostly share cache lines, so it skips some.
 */
export function readAhead(values: Reals, from: Int32Array, to: Int32Array, begin: number, end: number): void {
  for (let edge = begin; edge < end; edge += 2) SINK[0] = values[Math.max(from[edge], to[edge])];
}
