import type { Key, Track, Value } from './track.js';

export const keyAt = (track: Track, frame: number): Key | undefined => track.findLast((key) => key.frame === frame);

/** In order, with one key to a frame: of those that share one, the last given. */
export const withKeys = (track: Track, keys: Key[]): Track =>
  [...new Map([...track, ...keys].map((key) => [key.frame, key])).values()].sort((a, b) => a.frame - b.frame);

/** Sets a key's value. A new key carries on the easing of the one before it. */
export function withValue(track: Track, frame: number, value: Value): Track {
  const easing = withKeys(track, []).findLast((key) => key.frame <= frame)?.easing;
  return withKeys(track, [{ frame, value, ...(easing && { easing }) }]);
}

/** Moves some keys, which replace those that they land on. */
export function withMoved(track: Track, isMoved: (key: Key) => boolean, by: number): Track {
  const moved = track.filter(isMoved).map((key) => ({ ...key, frame: key.frame + by }));
  const others = track.filter((key) => !isMoved(key));
  return withKeys(others, moved);
}

/** Where a frame falls when a timeline changes length, with its first and last frames held. */
export const stretchedFrame = (frame: number, oldLength: number, newLength: number): number =>
  oldLength < 2 ? frame : Math.round((frame * (newLength - 1)) / (oldLength - 1));

/** Keys that are squeezed onto one frame become one, and the first key stays first. */
export function stretched(track: Track, oldLength: number, newLength: number): Track {
  const keys = withKeys(track, []).map((key) => ({ ...key, frame: stretchedFrame(key.frame, oldLength, newLength) }));
  return withKeys(keys, keys.slice(0, 1));
}
