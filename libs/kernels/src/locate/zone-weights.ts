import { Shape, SHAPES, type Vec3 } from '@meshwire/mesh';
import { type ShapeFunctions, shapeFunctionsOf } from '../measure/shape-functions.js';
import { ZoneGeometry } from '../measure/zone-geometry.js';
import { weighInPolygon } from './polygon-weights.js';
import { weighInPolyhedron } from './polyhedron-weights.js';
import { placeInHexahedron, weighInTetrahedron } from './solid-weights.js';

function bilinear(r: number, s: number, share: number, weights: Float64Array, at: number): void {
  weights[at] = (1 - r) * (1 - s) * share;
  weights[at + 1] = r * (1 - s) * share;
  weights[at + 2] = r * s * share;
  weights[at + 3] = (1 - r) * s * share;
}

export function trilinear(r: number, s: number, t: number, weights: Float64Array): void {
  bilinear(r, s, 1 - t, weights, 0);
  bilinear(r, s, t, weights, 4);
}

function barycentric(r: number, s: number, t: number, weights: Float64Array): void {
  weights[0] = 1 - r - s - t;
  weights[1] = r;
  weights[2] = s;
  weights[3] = t;
}

const LINEAR_FUNCTIONS: Partial<Record<number, ShapeFunctions>> = {
  [Shape.point]: barycentric,
  [Shape.line]: barycentric,
  [Shape.triangle]: barycentric,
  [Shape.tetrahedron]: barycentric,
  [Shape.quad]: (r, s, _, weights) => bilinear(r, s, 1, weights, 0),
  [Shape.pyramid](r, s, t, weights) {
    bilinear(r, s, 1 - t, weights, 0);
    weights[4] = t;
  },
  [Shape.wedge](r, s, t, weights) {
    for (let at = 0, share = 1 - t; at < 6; at += 3, share = t) {
      weights[at] = (1 - r - s) * share;
      weights[at + 1] = s * share;
      weights[at + 2] = r * share;
    }
  },
  [Shape.hexahedron]: trilinear,
};

/** How many of the reference coordinates add up to at most 1. */
const SIMPLEX_AXES: Partial<Record<number, number>> = { [Shape.triangle]: 2, [Shape.wedge]: 2, [Shape.tetrahedron]: 3 };
const MOST_STEPS = 24;

function determinant(m: Float64Array, a: number, b: number, c: number): number {
  return (
    m[a] * (m[b + 1] * m[c + 2] - m[b + 2] * m[c + 1]) +
    m[a + 1] * (m[b + 2] * m[c] - m[b] * m[c + 2]) +
    m[a + 2] * (m[b] * m[c + 1] - m[b + 1] * m[c])
  );
}

/** A cursor that finds the weights with which its zone's nodes make up a point. */
export class ZoneWeights extends ZoneGeometry {
  /** One for each of `nodes`. They add up to 1. */
  weights = new Float64Array(32);
  private readonly point: Vec3 = [NaN, NaN, NaN];
  private readonly place = new Float64Array(3);
  /** The tangents along r, s and t, then the way from the present place to the point, then a spare vector. */
  private readonly vectors = new Float64Array(15);

  /** Sets `weights`, and returns 0 for a point in the zone; for any other, about how far outside it is. */
  weigh(x: number, y: number, z: number): number {
    const { shape, point, origin, count } = this;
    point[0] = x - origin[0];
    point[1] = y - origin[1];
    point[2] = z - origin[2];
    if (shape === Shape.tetrahedron && weighInTetrahedron(this.xyz, point, this.weights)) return 0;
    if (count > this.weights.length) this.weights = new Float64Array(2 * count);
    if (shape === Shape.polyhedron)
      return this.faces ? weighInPolyhedron(this, this.faces, point, this.weights) : Infinity;
    if (shape === Shape.polygon || (shape === Shape.quad && this.isConcave())) {
      return weighInPolygon(this.xyz, count, point, this.weights);
    }
    const functions = LINEAR_FUNCTIONS[shape] ?? shapeFunctionsOf(shape);
    if (shape !== Shape.hexahedron) this.findPlace(functions);
    else if (placeInHexahedron(this.xyz, point, this.place)) {
      trilinear(this.place[0], this.place[1], this.place[2], this.weights);
      return 0;
    }
    this.clampPlace();
    this.wayToPoint(functions, 9);
    const { vectors } = this;
    return Math.sqrt(vectors[9] ** 2 + vectors[10] ** 2 + vectors[11] ** 2);
  }

  /** Of a quad, whose first node is at 0, 0, 0: whether either diagonal has the other two corners on one side. */
  private isConcave(): boolean {
    const { xyz: p } = this;
    const dot = (a: number, b: number) => p[a] * p[b] + p[a + 1] * p[b + 1] + p[a + 2] * p[b + 2];
    const [bb, bc, bd, cc, cd, dd] = [dot(3, 3), dot(3, 6), dot(3, 9), dot(6, 6), dot(6, 9), dot(9, 9)];
    return cc * bd - bc * cd > 0 || (dd - 2 * bd + bb) * (bb - bc) - (cd - bc - bd + bb) * (bb - bd) > 0;
  }

  private wayToPoint(functions: ShapeFunctions, at: number): void {
    const { place, weights, xyz, point, vectors } = this;
    functions(place[0], place[1], place[2], weights);
    for (let axis = 0; axis < 3; axis++) {
      let way = point[axis];
      for (let i = 0; i < this.count; i++) way -= weights[i] * xyz[3 * i + axis];
      vectors[at + axis] = way;
    }
  }

  private findTangent(functions: ShapeFunctions, along: number): void {
    const { place, vectors } = this;
    const middle = place[along];
    place[along] = middle - 0.5;
    this.wayToPoint(functions, 3 * along);
    place[along] = middle + 0.5;
    this.wayToPoint(functions, 12);
    place[along] = middle;
    for (let axis = 0; axis < 3; axis++) vectors[3 * along + axis] -= vectors[12 + axis];
  }

  /** Newton's method; on a line or a surface, towards the foot of the perpendicular. */
  private findPlace(functions: ShapeFunctions): void {
    const { place, vectors: v } = this;
    const { dimension, nodeCount } = SHAPES[this.shape];
    for (let along = 0; along < 3; along++) place[along] = along < dimension ? 0.3 : 0;
    const steps = dimension === 0 ? 0 : nodeCount === dimension + 1 ? 1 : MOST_STEPS;
    for (let step = 0; step < steps; step++) {
      for (let along = 0; along < dimension; along++) this.findTangent(functions, along);
      this.wayToPoint(functions, 9);
      if (dimension === 2) {
        v[6] = v[1] * v[5] - v[2] * v[4];
        v[7] = v[2] * v[3] - v[0] * v[5];
        v[8] = v[0] * v[4] - v[1] * v[3];
      }
      const whole = dimension === 1 ? v[0] ** 2 + v[1] ** 2 + v[2] ** 2 : determinant(v, 0, 3, 6);
      const dr = (dimension === 1 ? v[0] * v[9] + v[1] * v[10] + v[2] * v[11] : determinant(v, 9, 3, 6)) / whole;
      const ds = dimension > 1 ? determinant(v, 0, 9, 6) / whole : 0;
      const dt = dimension > 2 ? determinant(v, 0, 3, 9) / whole : 0;
      const stride = Math.abs(dr) + Math.abs(ds) + Math.abs(dt);
      if (!Number.isFinite(stride)) return;
      place[0] += dr;
      place[1] += ds;
      place[2] += dt;
      if (stride < 1e-9) return;
    }
  }

  private clampPlace(): void {
    const { place } = this;
    const axes = SIMPLEX_AXES[SHAPES[this.shape].linear] ?? 0;
    let sum = 0;
    for (let along = 0; along < 3; along++) {
      place[along] = Math.max(0, Math.min(1, place[along]));
      if (along < axes) sum += place[along];
    }
    if (sum > 1) for (let along = 0; along < axes; along++) place[along] /= sum;
  }
}
