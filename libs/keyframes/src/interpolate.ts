import { blend, type Way } from './blend.js';
import { ease } from './easing.js';
import type { Shape } from './shape.js';
import type { Key, Track, Value } from './track.js';

/** A cubic whose slope at each key is that between its neighbours. Built of `between` alone, it suits arcs and cameras too. */
function spline(keys: Key[], time: number): Way {
  const [from, to, before, after] = keys.map(({ frame }) => frame);
  return ([start, end, previous, next], between) => {
    const handle = (key: typeof start, ahead: typeof start, behind: typeof start, reach: number) =>
      between(between(key, ahead, (2 * reach) / 3), between(key, behind, (-2 * reach) / 3), 0.5);
    const leaving = handle(start, end, previous, (to - from) / (to - before));
    const arriving = handle(end, start, next, (to - from) / (after - from));
    let points = [start, leaving, arriving, end];
    while (points.length > 1) points = points.slice(1).map((point, i) => between(points[i], point, time));
    return points[0];
  };
}

/**
 * A track's value at a frame: that of the nearest key outside its ends, and undefined where it has no key.
 * @param shape the parameter's schema, which tells what its values mean and what their limits are
 */
export function valueAt(track: Track, frame: number, shape?: Shape): Value | undefined {
  const keys = track.toSorted((a, b) => a.frame - b.frame);
  const index = keys.findLastIndex((key) => key.frame <= frame);
  if (index < 0) return keys.at(0)?.value;
  const from = keys[index];
  const to = keys.at(index + 1);
  const { easing = 'linear' } = from;
  if (!to || from.frame === frame || easing === 'hold') return from.value;

  const time = (frame - from.frame) / (to.frame - from.frame);
  if (easing !== 'smooth') {
    const share = ease(easing, time);
    return blend([from.value, to.value], ([a, b], between) => between(a, b, share), shape);
  }
  const around = [from, to, keys[Math.max(0, index - 1)], keys.at(index + 2) ?? to];
  const values = around.map(({ value }) => value);
  return blend(values, spline(around, time), shape);
}
