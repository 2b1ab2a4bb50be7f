import type { Easing } from './track.js';

export type Handles = Exclude<Easing, string>;

const HANDLES: Record<'linear' | 'easeIn' | 'easeOut' | 'easeInOut', Handles> = {
  linear: [1 / 3, 1 / 3, 2 / 3, 2 / 3],
  easeIn: [0.42, 0, 1, 1],
  easeOut: [0, 0, 0.58, 1],
  easeInOut: [0.42, 0, 0.58, 1],
};

const cubic = (first: number, second: number, s: number) =>
  3 * (1 - s) ** 2 * s * first + 3 * (1 - s) * s ** 2 * second + s ** 3;

function bezier([x1, y1, x2, y2]: Handles, x: number): number {
  // x rises along the curve for handles between 0 and 1, so halving finds its parameter.
  let s = 0.5;
  for (let step = 0.25; step > 1e-15; step /= 2) s += cubic(x1, x2, s) < x ? step : -step;
  return cubic(y1, y2, s);
}

/** How far the value has come when the share `time` of the way between two keys has passed. */
export function ease(easing: Exclude<Easing, 'smooth'>, time: number): number {
  if (easing === 'linear') return time;
  if (easing === 'hold') return 0;
  return bezier(typeof easing === 'string' ? HANDLES[easing] : easing, time);
}

/** The Bézier handles that draw an easing. A hold and a spline have none. */
export function handlesOf(easing: Easing = 'linear'): Handles | undefined {
  if (typeof easing !== 'string') return easing;
  return easing === 'hold' || easing === 'smooth' ? undefined : HANDLES[easing];
}
