import { isNumbers, isRecord } from './shape.js';
import type { Value } from './track.js';
import { type Between, cross, dot, lerpEach, squareOn, swung, unit } from './vectors.js';

/** A view as a turntable sees it. A flat view has no angles. */
export interface Pose {
  focus: number[];
  scale: number;
  /** The turn about the upright axis, the tilt of the horizon, and the pitch. */
  angles: number[];
}

/** Some views as poses on one turntable, and the way back. */
export interface Rig {
  poses: Pose[];
  viewOf: (pose: Pose) => Value;
}

/** The zoom is geometric, and the focus keeps step with it, so that the point being zoomed in on holds still. */
export const betweenPoses: Between<Pose> = (from, to, share) => {
  const growth = Math.log(to.scale / from.scale);
  const pan = Math.abs(growth) < 1e-12 ? share : Math.expm1(growth * share) / Math.expm1(growth);
  return {
    focus: lerpEach(from.focus, to.focus, pan),
    scale: from.scale * Math.exp(growth * share),
    angles: lerpEach(from.angles, to.angles, share),
  };
};

type Flat = { center: number[]; scale: number };
type Solid = { focus: number[]; normal: number[]; up: number[]; scale: number };

export const isDirection = (value: Value | undefined): value is number[] =>
  isNumbers(value, 3) && value.some((part) => part !== 0);

const hasScale = (view: Value): view is Record<string, Value> =>
  isRecord(view) && typeof view.scale === 'number' && view.scale > 0;
const isFlat = (view: Value): view is Flat => hasScale(view) && isNumbers(view.center, 2);
const isSolid = (view: Value): view is Solid =>
  hasScale(view) && isNumbers(view.focus, 3) && isDirection(view.normal) && isDirection(view.up);

function anglesOf({ normal, up }: Solid, upright: number[]): number[] {
  const side = cross(unit(up), unit(normal));
  const right = Math.hypot(...side) < 1e-6 ? squareOn(normal) : unit(side);
  const east = squareOn(upright);
  const level = cross(right, upright);
  const turn = Math.atan2(dot(right, cross(upright, east)), dot(right, east));
  const tilt = Math.atan2(dot(right, upright), Math.hypot(...level));
  return [turn, tilt, Math.atan2(dot(normal, cross(level, right)), dot(normal, level))];
}

function directionsOf([turn, tilt, pitch]: number[], upright: number[]): Pick<Solid, 'normal' | 'up'> {
  const east = squareOn(upright);
  const right = swung(swung(east, cross(upright, east), turn), upright, tilt);
  const level = unit(cross(right, upright));
  const normal = swung(level, cross(level, right), pitch);
  return { normal, up: cross(normal, right) };
}

/** The same angles, within half a turn of those of `near`. */
const unwound = (angles: number[], near: number[]) =>
  angles.map((angle, i) => angle - 2 * Math.PI * Math.round((angle - near[i]) / (2 * Math.PI)));

const AXES = [
  [0, 0, 1],
  [0, 1, 0],
  [1, 0, 0],
];

/** The axis that keeps the horizon level in both views, or failing that, the one about which the camera turns least. */
function uprightFor(from: Solid, to: Solid): number[] {
  const effort = (upright: number[]) => {
    const start = anglesOf(from, upright);
    const end = unwound(anglesOf(to, upright), start);
    const [turn, tilt, pitch] = end.map((angle, i) => Math.abs(angle - start[i]));
    const worstTilt = Math.max(Math.abs(start[1]), Math.abs(end[1]));
    if (worstTilt > 1.5) return Infinity;
    return turn + pitch + 3 * tilt + worstTilt + (worstTilt < 1e-3 ? 0 : 10);
  };
  const candidates = [...AXES, unit(from.up), unit(to.up), unit(from.normal)];
  return candidates.reduce((best, one) => (effort(one) < effort(best) - 1e-6 ? one : best));
}

/** `views` are those of two keys in a row, and then perhaps of the keys before and after them. */
export function rigFor(views: Value[]): Rig | undefined {
  if (views.every(isFlat)) {
    const poses = views.map(({ center, scale }) => ({ focus: center, scale, angles: [] }));
    return { poses, viewOf: ({ focus, scale }) => ({ center: focus, scale }) };
  }
  if (!views.every(isSolid)) return undefined;
  const upright = uprightFor(views[0], views[1]);
  const poses = views.map((view) => ({ focus: view.focus, scale: view.scale, angles: anglesOf(view, upright) }));
  poses.forEach((pose, index) => (pose.angles = unwound(pose.angles, poses[index === 3 ? 1 : 0].angles)));
  return { poses, viewOf: ({ focus, scale, angles }) => ({ focus, ...directionsOf(angles, upright), scale }) };
}
