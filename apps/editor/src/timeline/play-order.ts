import type { Repeat } from './store.js';

export interface Place {
  frame: number;
  direction: 1 | -1;
}

/** Undefined at the end of a single run. */
export function nextPlace({ frame, direction }: Place, length: number, repeat: Repeat): Place | undefined {
  const next = Math.min(frame, length - 1) + direction;
  if (next >= 0 && next < length) return { frame: next, direction };
  if (repeat === 'once' || length < 2) return undefined;
  if (repeat === 'loop') return { frame: (next + length) % length, direction };
  return { frame: next - 2 * direction, direction: direction > 0 ? -1 : 1 };
}

export function framesAfter(place: Place, count: number, length: number, repeat: Repeat): number[] {
  const next = count > 0 ? nextPlace(place, length, repeat) : undefined;
  return next ? [next.frame, ...framesAfter(next, count - 1, length, repeat)] : [];
}
