import { ease } from './easing.js';
import type { Key, Track, Value } from './track.js';

const isRecord = (value: Value | undefined): value is Record<string, Value> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Blends the numbers of values that have the same build. All else keeps the first one's value. */
function blend(values: Value[], mix: (numbers: number[]) => number): Value {
  const [first] = values;
  if (values.every((value) => typeof value === 'number')) return mix(values);
  if (Array.isArray(first) && values.every((value) => Array.isArray(value) && value.length === first.length)) {
    const column = (i: number) => (values as Value[][]).map((value) => value[i]);
    return first.map((_, i) => blend(column(i), mix));
  }
  if (isRecord(first) && values.every(isRecord)) {
    const column = (name: string) => values.map((value) => value[name]);
    return Object.fromEntries(Object.keys(first).map((name) => [name, blend(column(name), mix)]));
  }
  return first;
}

/** A cubic whose slope at each key is that between its neighbours. */
function spline(before: Key, from: Key, to: Key, after: Key, t: number): Value {
  const span = to.frame - from.frame;
  return blend([from.value, to.value, before.value, after.value], ([a, b, previous, next]) => {
    const leaving = ((b - previous) / (to.frame - before.frame)) * span;
    const arriving = ((next - a) / (after.frame - from.frame)) * span;
    return a + (b - a) * t * t * (3 - 2 * t) + t * (1 - t) * (leaving * (1 - t) - arriving * t);
  });
}

/** A track's value at a frame: that of the nearest key outside its ends, and undefined where it has no key. */
export function valueAt(track: Track, frame: number): Value | undefined {
  const keys = track.toSorted((a, b) => a.frame - b.frame);
  const index = keys.findLastIndex((key) => key.frame <= frame);
  if (index < 0) return keys.at(0)?.value;
  const from = keys[index];
  const to = keys.at(index + 1);
  if (!to || from.frame === frame) return from.value;

  const time = (frame - from.frame) / (to.frame - from.frame);
  const easing = from.easing ?? 'linear';
  if (easing === 'smooth') return spline(keys[Math.max(0, index - 1)], from, to, keys.at(index + 2) ?? to, time);
  const share = ease(easing, time);
  return blend([from.value, to.value], ([a, b]) => a + (b - a) * share);
}
