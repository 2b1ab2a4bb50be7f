import { Shape, SHAPES } from '@meshwire/mesh';
import { shapeFunctionsOf } from './shape-functions.js';

/** Gauss and Legendre's five points on 0 to 1, with their weights: exact up to the ninth degree. */
export const GAUSS = [
  [0.5, 64 / 225],
  ...[-1, 1].flatMap((far) =>
    [-1, 1].map((side) => [
      0.5 + (side * Math.sqrt(5 + far * 2 * Math.sqrt(10 / 7))) / 6,
      (322 - far * 13 * Math.sqrt(70)) / 1800,
    ]),
  ),
];

/** A place at which to integrate, with the nodes' weights there and their slopes along r and s. */
interface Sample {
  weight: number;
  values: Float64Array;
  alongR: Float64Array;
  alongS: Float64Array;
}

function makeSamples(shape: number): Sample[] {
  const { linear, nodeCount } = SHAPES[shape];
  const at = (r: number, s: number) => {
    const weights = new Float64Array(nodeCount);
    shapeFunctionsOf(shape)(r, s, 0, weights);
    return weights;
  };
  const minus = (a: Float64Array, b: Float64Array) => a.map((value, i) => value - b[i]);
  const sample = (r: number, s: number, weight: number) => ({
    weight,
    values: at(r, s),
    alongR: minus(at(r + 0.5, s), at(r - 0.5, s)),
    alongS: minus(at(r, s + 0.5), at(r, s - 0.5)),
  });
  if (linear === Shape.line) {
    return [0, 1, 2, 3].flatMap((quarter) => GAUSS.map(([r, weight]) => sample((quarter + r) / 4, 0, weight / 4)));
  }
  return GAUSS.flatMap(([r, first]) => {
    const height = linear === Shape.triangle ? 1 - r : 1;
    return GAUSS.map(([s, second]) => sample(r, s * height, first * second * height));
  });
}

const samplesByShape: Sample[][] = [];

/**
 * Integrates over a curved line or face, whose nodes are at `places` in `xyz`. `size` is its length or area, and `cone`
 * the signed volume between the face and 0, 0, 0.
 */
export function integratePatch(
  shape: number,
  xyz: Float64Array,
  places: readonly number[],
  what: 'size' | 'cone',
): number {
  const isLine = shape === Shape.quadraticLine;
  let sum = 0;
  for (const { weight, values, alongR, alongS } of (samplesByShape[shape] ??= makeSamples(shape))) {
    let [x, y, z, rx, ry, rz, sx, sy, sz] = [0, 0, 0, 0, 0, 0, 0, 0, 0];
    for (let i = 0; i < values.length; i++) {
      const px = xyz[3 * places[i]];
      const py = xyz[3 * places[i] + 1];
      const pz = xyz[3 * places[i] + 2];
      x += values[i] * px;
      y += values[i] * py;
      z += values[i] * pz;
      rx += alongR[i] * px;
      ry += alongR[i] * py;
      rz += alongR[i] * pz;
      sx += alongS[i] * px;
      sy += alongS[i] * py;
      sz += alongS[i] * pz;
    }
    const nx = isLine ? rx : ry * sz - rz * sy;
    const ny = isLine ? ry : rz * sx - rx * sz;
    const nz = isLine ? rz : rx * sy - ry * sx;
    sum += weight * (what === 'cone' ? (x * nx + y * ny + z * nz) / 3 : Math.sqrt(nx * nx + ny * ny + nz * nz));
  }
  return sum;
}
