import { GAUSS } from './patches.js';
import { total } from './sums.js';

/** Straight between its points. Two points at one x make a step. */
export interface Curve {
  x: number[];
  y: number[];
}

/** The same points with x rising, as all the functions here need them. */
export function inRisingOrder({ x, y }: Curve): Curve {
  const order = [...x.keys()];
  // A falling curve is reversed first, so that its steps keep their sides.
  if (x[0] > x[x.length - 1]) order.reverse();
  order.sort((a, b) => x[a] - x[b]);
  return { x: order.map((i) => x[i]), y: order.map((i) => y[i]) };
}

function sumSegments({ x }: Curve, mean: (end: number) => number): number {
  return total(x.map((_, i) => (i > 0 && x[i] !== x[i - 1] ? (x[i] - x[i - 1]) * mean(i) : 0)));
}

export const integralOf = (curve: Curve): number => sumSegments(curve, (i) => (curve.y[i - 1] + curve.y[i]) / 2);

/** √∫ y². */
export function normOf(curve: Curve): number {
  const { y } = curve;
  return Math.sqrt(sumSegments(curve, (i) => (y[i - 1] ** 2 + y[i - 1] * y[i] + y[i] ** 2) / 3));
}

/** ∫ (x − about)^power y. */
function momentOf(curve: Curve, power: number, about: number): number {
  const { x, y } = curve;
  return sumSegments(curve, (i) => {
    let mean = 0;
    for (const [t, weight] of GAUSS) {
      mean += weight * (x[i - 1] - about + t * (x[i] - x[i - 1])) ** power * (y[i - 1] + t * (y[i] - y[i - 1]));
    }
    return mean;
  });
}

/** Of the curve as a density over x: the skewness for a power of 3, and the kurtosis for 4. */
export function standardMoment({ x, y }: Curve, power: number, normalize: boolean): number {
  // A shift along x changes nothing for a true density, and keeps the digits of one far from 0.
  const curve = { x: normalize ? x.map((value) => value - x[0]) : x, y };
  const area = normalize ? integralOf(curve) : 1;
  const mean = momentOf(curve, 1, 0) / area;
  return momentOf(curve, power, mean) / area / (momentOf(curve, 2, mean) / area) ** (power / 2);
}

function valueOnSegment({ x, y }: Curve, end: number, at: number): number {
  if (at === x[end - 1]) return y[end - 1];
  return at === x[end] ? y[end] : y[end - 1] + ((at - x[end - 1]) / (x[end] - x[end - 1])) * (y[end] - y[end - 1]);
}

/** The first less the second, at the x values of either, over the range that both cover. */
export function differenceOf(first: Curve, second: Curve): Curve {
  const difference: Curve = { x: [], y: [] };
  for (let i = 1, j = 1; i < first.x.length && j < second.x.length;) {
    const from = Math.max(first.x[i - 1], second.x[j - 1]);
    const to = Math.min(first.x[i], second.x[j]);
    for (const at of from < to ? [from, to] : []) {
      difference.x.push(at);
      difference.y.push(valueOnSegment(first, i, at) - valueOnSegment(second, j, at));
    }
    if (first.x[i] < second.x[j]) i++;
    else j++;
  }
  return difference;
}
