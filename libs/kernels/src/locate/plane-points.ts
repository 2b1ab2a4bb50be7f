import { type Context, F64 } from '@meshwire/mesh';

const LEAF = 8;

/** Points of the plane in nested boxes: plain data that threads can share. */
export interface PlanePoints {
  /** x and y of each. */
  places: Float64Array;
  /** Low x and y, then high. Box 1 holds all, and the halves of box b are 2b and 2b + 1. */
  boxes: Float64Array;
}

export function indexPlanePoints(points: (readonly [number, number])[], context: Context): PlanePoints {
  const places = context.allocate(F64, 2 * points.length);
  const boxes = context.allocate(F64, 4 * (2 + 4 * Math.ceil(points.length / LEAF)));
  const divide = (some: typeof points, box: number, begin: number) => {
    for (const axis of [0, 1]) {
      boxes[4 * box + axis] = some.reduce((least, point) => Math.min(least, point[axis]), Infinity);
      boxes[4 * box + axis + 2] = some.reduce((most, point) => Math.max(most, point[axis]), -Infinity);
    }
    if (some.length <= LEAF) return places.set(some.flat(), 2 * begin);
    const axis = +(boxes[4 * box + 3] - boxes[4 * box + 1] > boxes[4 * box + 2] - boxes[4 * box]);
    const sorted = some.toSorted((a, b) => a[axis] - b[axis]);
    const half = some.length >> 1;
    divide(sorted.slice(0, half), 2 * box, begin);
    divide(sorted.slice(half), 2 * box + 1, begin + half);
  };
  divide(points, 1, 0);
  return { places, boxes };
}

/** Infinity where there are no points. */
export function distanceToNearest(points: PlanePoints, x: number, y: number): number {
  return Math.sqrt(search(points, x, y, 1, 0, points.places.length / 2, Infinity));
}

function squaredGap(boxes: Float64Array, box: number, x: number, y: number): number {
  const dx = Math.max(0, boxes[4 * box] - x, x - boxes[4 * box + 2]);
  const dy = Math.max(0, boxes[4 * box + 1] - y, y - boxes[4 * box + 3]);
  return dx * dx + dy * dy;
}

function search(
  points: PlanePoints,
  x: number,
  y: number,
  box: number,
  begin: number,
  end: number,
  best: number,
): number {
  const { places, boxes } = points;
  let least = best;
  if (end - begin <= LEAF) {
    for (let i = begin; i < end; i++) least = Math.min(least, (places[2 * i] - x) ** 2 + (places[2 * i + 1] - y) ** 2);
    return least;
  }
  const middle = begin + ((end - begin) >> 1);
  const low = squaredGap(boxes, 2 * box, x, y);
  const high = squaredGap(boxes, 2 * box + 1, x, y);
  if (high < low && high < least) least = search(points, x, y, 2 * box + 1, middle, end, least);
  if (low < least) least = search(points, x, y, 2 * box, begin, middle, least);
  if (high >= low && high < least) least = search(points, x, y, 2 * box + 1, middle, end, least);
  return least;
}
