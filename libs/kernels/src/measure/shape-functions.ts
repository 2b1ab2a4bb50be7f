import { Shape, SHAPES } from '@meshwire/mesh';
import { referenceNodes } from '../topology/reference-zones.js';

/** Writes each node's weight at a place in the reference zone. */
export type ShapeFunctions = (r: number, s: number, t: number, weights: Float64Array) => void;

type Term = (r: number, s: number, t: number) => number;
type Admits = (r: number, s: number, t: number) => boolean;

const simplex: Admits = (r, s, t) => r + s + t <= 2;
const serendipity: Admits = (...powers) => powers.filter((power) => power === 2).length <= 1;

/** Which products of powers up to the second a shape can represent, where it is not all of them. */
const ADMITS: Partial<Record<number, Admits>> = {
  [Shape.quad]: (r, s) => r < 2 && s < 2,
  [Shape.quadraticTriangle]: simplex,
  [Shape.biquadraticTriangle]: simplex,
  [Shape.quadraticTetrahedron]: simplex,
  [Shape.quadraticLinearQuad]: (_, s) => s < 2,
  [Shape.quadraticQuad]: serendipity,
  [Shape.quadraticHexahedron]: serendipity,
  [Shape.biquadraticHexahedron]: (r, s) => r + s < 4,
  [Shape.quadraticLinearWedge]: (r, s, t) => r + s <= 2 && t < 2,
  [Shape.quadraticWedge]: (r, s, t) => r + s <= (t < 2 ? 2 : 1),
  [Shape.biquadraticWedge]: (r, s) => r + s <= 2,
};

const power = (x: number, exponent: number) => (exponent === 0 ? 1 : exponent === 1 ? x : x * x);

function termsOf(shape: number): Term[] {
  const terms: Term[] = [];
  for (let code = 0; code < 3 ** SHAPES[shape].dimension; code++) {
    const [i, j, k] = [code % 3, Math.floor(code / 3) % 3, Math.floor(code / 9)];
    if (ADMITS[shape]?.(i, j, k) ?? true) terms.push((r, s, t) => power(r, i) * power(s, j) * power(t, k));
  }
  if (shape === Shape.biquadraticTriangle) terms.push((r, s) => r * s * (1 - r - s));
  return terms;
}

function inverse(matrix: number[][]): number[][] {
  const size = matrix.length;
  const rows = matrix.map((row, i) => [...row, ...row.map((_, j) => +(i === j))]);
  for (let column = 0; column < size; column++) {
    let best = column;
    for (let i = column + 1; i < size; i++) if (Math.abs(rows[i][column]) > Math.abs(rows[best][column])) best = i;
    const pivot = rows[best].map((value) => value / rows[best][column]);
    rows[best] = rows[column];
    rows.forEach((row, i) => (rows[i] = i === column ? pivot : row.map((value, j) => value - row[column] * pivot[j])));
  }
  return rows.map((row) => row.slice(size));
}

function generate(shape: number): ShapeFunctions {
  const terms = termsOf(shape);
  const size = terms.length;
  const places = referenceNodes(shape).slice(0, size);
  const coefficients = Float64Array.from(inverse(places.map((place) => terms.map((term) => term(...place)))).flat());
  return (r, s, t, weights) => {
    weights.fill(0, 0, size);
    for (let i = 0; i < size; i++) {
      const value = terms[i](r, s, t);
      for (let node = 0; node < size; node++) weights[node] += value * coefficients[i * size + node];
    }
  };
}

/** A quadratic pyramid is a 20-node brick whose top has shrunk to a point, so its places are a unit cube's. */
function collapsedBrick(): ShapeFunctions {
  const pyramidNodes = [0, 1, 2, 3, 4, 4, 4, 4, 5, 6, 7, 8, 4, 4, 4, 4, 9, 10, 11, 12];
  const brick = shapeFunctionsOf(Shape.quadraticHexahedron);
  const brickWeights = new Float64Array(20);
  return (r, s, t, weights) => {
    brick(r, s, t, brickWeights);
    weights.fill(0, 0, 13);
    for (let i = 0; i < 20; i++) weights[pyramidNodes[i]] += brickWeights[i];
  };
}

const generated: ShapeFunctions[] = [];

/**
 * For the quad and the quadratic shapes. None is more than quadratic along an axis, so a central difference of any
 * width gives their derivatives exactly.
 */
export const shapeFunctionsOf = (shape: number): ShapeFunctions =>
  (generated[shape] ??= shape === Shape.quadraticPyramid ? collapsedBrick() : generate(shape));
