import type { Box, Point, View3D } from '@meshwire/scene';
import { cameraOf, type Lens, project } from './camera.js';
import { pan } from './navigate.js';
import { add, centerOf, cornersOf, cross, dot, length, subtract, times, unit } from './vector.js';

export type Direction = Pick<View3D, 'normal' | 'up'>;

/** From the front, the right and above, with z up, so that x grows to the right. */
const THREE_QUARTER: Direction = { normal: unit([0.5, -0.76, 0.42]) as Point, up: [0, 0, 1] };
const FROM_THE_SIDE: Direction = { normal: unit([0.8, -0.46, 0.38]) as Point, up: [0, 0, 1] };
const FROM_THE_LEFT: Direction = { normal: unit([-0.5, -0.76, 0.42]) as Point, up: [0, 0, 1] };
/** For data that lies in the x-y plane, with y up as on a page. */
const FROM_ABOVE: Direction = { normal: unit([0.36, 0.28, 0.89]) as Point, up: [0, 1, 0] };

/** Thinner than this share of its width, a thing counts as flat. */
const FLAT = 0.15;

/** The normal of the plane that the points lie close to, if there is one. */
export function planeOf(points: Point[]): Point | undefined {
  if (points.length < 3) return undefined;
  const farthest = (distance: (point: Point) => number) =>
    points.reduce((best, point) => (distance(point) > distance(best) ? point : best));
  const first = farthest((point) => length(subtract(point, points[0])));
  const from = (point: Point) => subtract(point, first);
  const along = unit(from(farthest((point) => length(from(point)))));
  if (!along) return undefined;
  const across = cross(along, from(farthest((point) => length(cross(along, from(point))))));
  const normal = unit(across);
  return normal && points.every((point) => Math.abs(dot(from(point), normal)) <= (FLAT / 4) * length(across))
    ? normal
    : undefined;
}

function thinAxis({ min, max }: Box): Point | undefined {
  const sides = subtract(max, min);
  const [thinnest, middle] = [0, 1, 2].sort((a, b) => sides[a] - sides[b]);
  return sides[thinnest] < FLAT * sides[middle]
    ? ([0, 1, 2].map((axis) => Number(axis === thinnest)) as Point)
    : undefined;
}

/** A three-quarter direction that shows the face of flat data. */
export function directionFor(bounds: Box, plane = thinAxis(bounds)): Direction {
  if (!plane) return THREE_QUARTER;
  const facing = ({ normal }: Direction) => Math.abs(dot(normal, plane));
  const choices = [THREE_QUARTER, FROM_THE_SIDE, FROM_THE_LEFT, FROM_ABOVE];
  const choice = choices.find((one) => facing(one) >= 0.6);
  if (choice) return choice;
  const towards = times(plane, dot(plane, THREE_QUARTER.normal) < 0 ? -1.5 : 1.5);
  return { normal: unit(add(THREE_QUARTER.normal, towards)) as Point, up: [0, 0, 1] };
}

/** The closest view that keeps `bounds` within a room of this size around the lens's centre. */
export function frame(bounds: Box, direction: Direction, lens: Lens, width: number, height: number): View3D {
  const focus = centerOf(bounds);
  const diagonal = length(subtract(bounds.max, bounds.min));
  if (diagonal === 0) return { ...direction, focus, scale: length(focus) / 10 || 1 };
  const corners = cornersOf(bounds);
  let view: View3D = { ...direction, focus, scale: diagonal };
  // Perspective makes the outline depend on the distance, so the fit is approached in steps.
  for (let step = 0; step < (lens.perspective ? 24 : 1); step++) {
    const camera = cameraOf(view, lens);
    const pixels = corners.map((corner) => project(camera, corner));
    const [xs, ys] = [0, 1].map((axis) => pixels.map((pixel) => pixel[axis]));
    const [left, right, top, bottom] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
    const excess = Math.max((right - left) / width, (bottom - top) / height) || 1;
    if (!lens.perspective) return { ...view, scale: view.scale * excess };
    view = pan(view, lens, [lens.center[0] - (left + right) / 2, lens.center[1] - (top + bottom) / 2]);
    // The eye stays well outside the data.
    view.scale = Math.max(view.scale * excess ** 0.7, diagonal / 7);
  }
  return view;
}
