import type { Box, Point } from '@meshwire/scene';

export const add = (a: Point, b: Point): Point => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
export const subtract = (a: Point, b: Point): Point => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const times = (a: Point, factor: number): Point => [a[0] * factor, a[1] * factor, a[2] * factor];
export const dot = (a: Point, b: Point): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const length = (a: Point): number => Math.hypot(...a);
export const cross = (a: Point, b: Point): Point => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

/** Undefined for a vector of no length. */
export function unit(a: Point): Point | undefined {
  const size = length(a);
  return size > 0 && Number.isFinite(size) ? times(a, 1 / size) : undefined;
}

/** Turns `a` about a unit axis, counter-clockwise as seen from its tip. */
export function turn(a: Point, axis: Point, angle: number): Point {
  const along = times(axis, dot(a, axis));
  return add(along, add(times(subtract(a, along), Math.cos(angle)), times(cross(axis, a), Math.sin(angle))));
}

export const clamp = (value: number, least: number, most: number): number => Math.min(most, Math.max(least, value));

export const centerOf = ({ min, max }: Box): Point => times(add(min, max), 0.5);

/** Bit 0 of a corner's index chooses the greater x, bit 1 the greater y, and bit 2 the greater z. */
export const cornersOf = ({ min, max }: Box): Point[] =>
  Array.from({ length: 8 }, (_, i) => [(i & 1 ? max : min)[0], (i & 2 ? max : min)[1], (i & 4 ? max : min)[2]]);
