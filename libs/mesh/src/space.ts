export type Vec3 = [number, number, number];

/** Nine numbers, by rows. */
export type Matrix3 = [number, number, number, number, number, number, number, number, number];

/** An axis-aligned box that includes its ends. That of empty data has `min` above `max`. */
export interface Bounds {
  min: Vec3;
  max: Vec3;
}

/** The least and greatest value. That of empty or all-NaN data is `[Infinity, -Infinity]`. */
export type Range = [number, number];

export const add = (a: Vec3, b: Vec3): Vec3 => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
export const subtract = (a: Vec3, b: Vec3): Vec3 => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const scale = (a: Vec3, factor: number): Vec3 => [a[0] * factor, a[1] * factor, a[2] * factor];
export const dot = (a: Vec3, b: Vec3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const length = (a: Vec3): number => Math.hypot(a[0], a[1], a[2]);

export function cross(a: Vec3, b: Vec3): Vec3 {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

export function normalize(a: Vec3): Vec3 {
  const size = length(a);
  return [a[0] / size, a[1] / size, a[2] / size];
}

export const emptyBounds = (): Bounds => ({
  min: [Infinity, Infinity, Infinity],
  max: [-Infinity, -Infinity, -Infinity],
});

export const isEmptyBounds = ({ min, max }: Bounds): boolean => !(min[0] <= max[0]);

export function unionOfBounds(boxes: Iterable<Bounds>): Bounds {
  const union = emptyBounds();
  for (const { min, max } of boxes) {
    for (let axis = 0; axis < 3; axis++) {
      if (min[axis] < union.min[axis]) union.min[axis] = min[axis];
      if (max[axis] > union.max[axis]) union.max[axis] = max[axis];
    }
  }
  return union;
}

export function centerOf(bounds: Bounds): Vec3 {
  return isEmptyBounds(bounds) ? [0, 0, 0] : scale(add(bounds.min, bounds.max), 0.5);
}

export const isEmptyRange = ([min, max]: Range): boolean => !(min <= max);

export function unionOfRanges(ranges: Iterable<Range>): Range {
  const union: Range = [Infinity, -Infinity];
  for (const [min, max] of ranges) {
    if (min < union[0]) union[0] = min;
    if (max > union[1]) union[1] = max;
  }
  return union;
}
