import type { Reals } from '@meshwire/mesh';

/** What is read goes here, or the compiler would leave the reads out. */
const SINK = new Float64Array(16);

/**
 * Brings the values at the ends of some edges into the cache. A longer loop waits for each read from far memory in turn,
 * while this has many under way at once. An edge's other end is mostly near an earlier one's.
 */
export function readAhead(values: Reals, to: Int32Array, begin: number, end: number): void {
  for (let edge = begin; edge < end; edge++) SINK[0] = values[to[edge]];
}
