import { betweenPoses, isDirection, rigFor } from './camera.js';
import { fromPerceptual, isColor, toPerceptual } from './oklab.js';
import { commonShape, isNumbers, isRecord, memberOf, type Shape, withinLimits } from './shape.js';
import type { Value } from './track.js';
import { arc, type Between, lerp, lerpEach } from './vectors.js';

/** Finds the point between two keys, in any space. A spline also takes those of the keys before and after. */
export type Way = <T>(points: T[], between: Between<T>) => T;

/** Pairs of x and y with x rising, as an opacity curve has them. */
const isCurve = (list: Value[]): list is number[][] =>
  list.every((point, i) => isNumbers(point, 2) && (i === 0 || point[0] > (list[i - 1] as number[])[0]));

function heightAt(curve: number[][], x: number): number {
  const next = curve.findIndex(([other]) => other >= x);
  if (next <= 0) return curve.at(next)![1];
  const [[x0, y0], [x1, y1]] = [curve[next - 1], curve[next]];
  return lerp(y0, y1, (x - x0) / (x1 - x0));
}

/** Lists of points, given as many points each without changing the lines that they draw. */
function matched(lists: Value[][], { maxItems = Infinity }: Shape): Value[][] | undefined {
  const [from, to] = lists;
  if (from.length === to.length) return lists.map((list, i) => (list.length === from.length ? list : lists[i % 2]));
  if (!lists.every((list) => list.length > 0 && list.every((entry) => typeof entry === 'object'))) return undefined;
  if (lists.every(isCurve)) {
    const xs = [...new Set([...lists[0], ...lists[1]].map(([x]) => x))].sort((a, b) => a - b);
    if (xs.length <= maxItems) return lists.map((curve) => xs.map((x) => [x, heightAt(curve, x)]));
  }
  const length = Math.max(from.length, to.length);
  return lists.map((list) =>
    Array.from({ length }, (_, i) => list[Math.round((i * (list.length - 1)) / (length - 1))]),
  );
}

/** What cannot be blended keeps the first key's value. */
export function blend(given: (Value | undefined)[], way: Way, whole: Shape = {}): Value | undefined {
  const [from = whole.default, to = whole.default] = given;
  const shape = from === undefined || to === undefined ? undefined : commonShape(from, to, whole);
  if (from === undefined || to === undefined || !shape || shape.enum) return given[0];
  /** The values, where both keys' pass the test. A neighbour that does not gives way to the key beside it. */
  const all = <T extends Value>(test: (value: Value | undefined) => value is T) =>
    test(from) && test(to) ? given.map((value, i) => (test(value) ? value : i % 2 ? to : from)) : undefined;

  const numbers = all((value) => typeof value === 'number');
  if (numbers) return withinLimits(way(numbers, lerp), numbers[0], shape);
  // What stands still must keep its digits, or its results could not be taken from the cache.
  if (given.every((value) => JSON.stringify(value) === JSON.stringify(from))) return from;

  const colors = shape.widget === 'color' && all(isColor);
  if (colors) return fromPerceptual(way(colors.map(toPerceptual), lerpEach));
  const directions = shape.widget === 'direction' && all(isDirection);
  if (directions) return way(directions, arc);

  const records = all(isRecord);
  if (records) {
    const rig = shape.widget === 'view' && rigFor(records);
    if (rig) return rig.viewOf(way(rig.poses, betweenPoses));
    const members = Object.keys({ ...records[0], ...records[1] }).map((name) => {
      const column = records.map((record) => memberOf(record, name));
      return [name, blend(column, way, memberOf(shape.properties, name))] as const;
    });
    return Object.fromEntries(members.filter((member): member is [string, Value] => member[1] !== undefined));
  }

  const lists = all((value) => Array.isArray(value));
  const columns = lists && matched(lists, shape);
  const entryAt = (i: number) => columns!.map((list) => list[i]);
  return columns ? columns[0].map((_, i) => blend(entryAt(i), way, shape.prefixItems?.[i] ?? shape.items)!) : from;
}
