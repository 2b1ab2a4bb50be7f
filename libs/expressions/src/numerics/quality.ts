import { add, cross, dot, length, normalize, scale, Shape, subtract, type Vec3 } from '@meshwire/mesh';

// The measures of the Verdict library, from a zone's corners.

type Measure = (corners: Vec3[]) => number;
type ByShape = Partial<Record<number, Measure>>;

/** The edges that leave a corner, right-handed in a sound zone, and the signed area or volume that they span. */
interface Frame {
  edges: Vec3[];
  size: number;
}

const { triangle, quad, tetrahedron, hexahedron } = Shape;
const squared = (a: Vec3) => dot(a, a);
const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);
const solid = (edges: Vec3[]): Frame => ({ edges, size: dot(edges[0], cross(edges[1], edges[2])) });
const from = (p: Vec3[], corner: number, ends: number[]) => ends.map((end) => subtract(p[end], p[corner]));
const distances = (p: Vec3[], pairs: number[][]) => pairs.map(([a, b]) => length(subtract(p[a], p[b])));

// prettier-ignore
const HEXAHEDRON_NEIGHBOURS = [[1, 3, 4], [2, 0, 5], [3, 1, 6], [0, 2, 7], [7, 5, 0], [4, 6, 1], [5, 7, 2], [6, 4, 3]];
const edgePairs = (p: Vec3[]) =>
  p.flatMap((_, a) => (p.length === 8 ? HEXAHEDRON_NEIGHBOURS[a] : [(a + 1) % 4]).map((b) => [a, b]));
// prettier-ignore
const diagonalsOf = (p: Vec3[]) => distances(p, p.length === 8 ? [[0, 6], [1, 7], [2, 4], [3, 5]] : [[0, 2], [1, 3]]);

/** The corners of a quad or hexahedron, each signed by its side along the given axes: a principal axis, or a cross term. */
function term(p: Vec3[], ...axes: number[]): Vec3 {
  const side = (corner: number, axis: number) => ([(corner + 1) & 2, corner & 2, corner & 4][axis] ? 1 : -1);
  return p
    .map((point, corner) =>
      scale(
        point,
        axes.reduce((sign, axis) => sign * side(corner, axis), 1),
      ),
    )
    .reduce(add);
}

// prettier-ignore
const axisPairs = (p: Vec3[]) => (p.length === 8 ? [[0, 1], [0, 2], [1, 2]] : [[0, 1]]);

const worstPair = (measure: (a: Vec3, b: Vec3, crossTerm: Vec3) => number): ByShape => {
  const worst: Measure = (p) =>
    Math.max(...axisPairs(p).map(([u, v]) => measure(term(p, u), term(p, v), term(p, u, v))));
  return { [quad]: worst, [hexahedron]: worst };
};

function cornerFrames(p: Vec3[]): Frame[] {
  if (p.length === 8) return HEXAHEDRON_NEIGHBOURS.map((ends, corner) => solid(from(p, corner, ends)));
  const normal = normalize(cross(term(p, 0), term(p, 1)));
  return p.map((_, corner) => {
    const edges = from(p, corner, [(corner + 1) % 4, (corner + 3) % 4]);
    return { edges, size: dot(normal, cross(edges[0], edges[1])) || 0 };
  });
}

const allFrames = (p: Vec3[]) => [
  ...cornerFrames(p),
  ...(p.length === 8 ? [solid([0, 1, 2].map((axis) => scale(term(p, axis), 1 / 4)))] : []),
];

/** The frame that is a cube's where a triangle or tetrahedron is regular. */
function simplexFrame(p: Vec3[]): Frame {
  const [a, b, c] = from(p, 0, [1, 2, 3].slice(0, p.length - 1));
  const second = scale(subtract(scale(b, 2), a), 1 / Math.sqrt(3));
  if (p.length === 3) return { edges: [a, second], size: length(cross(a, second)) };
  return solid([a, second, scale(subtract(scale(c, 3), add(a, b)), 1 / Math.sqrt(6))]);
}

const scaledSize = ({ edges, size }: Frame) => size / edges.reduce((product, edge) => product * length(edge), 1) || 0;
const shapeOf = ({ edges, size }: Frame) =>
  size > 0 ? (edges.length * size ** (2 / edges.length)) / sum(edges.map(squared)) : 0;

function conditionOf({ edges, size }: Frame): number {
  if (!(size > 0)) return Infinity;
  const norm = sum(edges.map(squared));
  if (edges.length === 2) return norm / (2 * size);
  return Math.sqrt(norm * sum(edges.map((edge, i) => squared(cross(edge, edges[(i + 1) % 3]))))) / (3 * size);
}

function oddyOf({ edges, size }: Frame): number {
  const area = edges.length === 2 ? length(cross(edges[0], edges[1])) : size;
  if (!(area > 0)) return Infinity;
  const metric = sum(edges.flatMap((a) => edges.map((b) => dot(a, b) ** 2)));
  return (metric - sum(edges.map(squared)) ** 2 / edges.length) / area ** (4 / edges.length);
}

function overCorners(pick: typeof Math.min, measure: (frame: Frame) => number, framesOf = cornerFrames): ByShape {
  const worst: Measure = (p) => pick(...framesOf(p).map(measure));
  return { [quad]: worst, [hexahedron]: worst };
}

function ofSimplex(measure: (frame: Frame) => number): ByShape {
  const ofFrame: Measure = (p) => measure(simplexFrame(p));
  return { [triangle]: ofFrame, [tetrahedron]: ofFrame };
}

/** In degrees. A corner that turns against the others has more than 180. */
function anglesOf(p: Vec3[]): number[] {
  return p.map((_, corner) => {
    const [a, b] = from(p, corner, [(corner + 1) % p.length, (corner + p.length - 1) % p.length]);
    const angle = (180 / Math.PI) * Math.atan2(length(cross(a, b)), dot(a, b));
    return p.length === 4 && cornerFrames(p)[corner].size < 0 ? 360 - angle : angle;
  });
}

const overAngles = (pick: typeof Math.min): ByShape => ({
  [triangle]: (p) => pick(...anglesOf(p)),
  [quad]: (p) => pick(...anglesOf(p)),
});

const tetrahedronFrame = (p: Vec3[], corner = 0) =>
  solid(
    from(
      p,
      corner,
      [1, 2, 3].map((step) => corner ^ step),
    ),
  );

function radiusRatio(p: Vec3[]): number {
  const { edges, size } = tetrahedronFrame(p);
  const normals = edges.map((_, i) => cross(edges[(i + 1) % 3], edges[(i + 2) % 3]));
  const circumradius = length(normals.map((normal, i) => scale(normal, squared(edges[i]))).reduce(add)) / (2 * size);
  const inradius = size / sum([...normals, normals.reduce(add)].map(length));
  return circumradius / (3 * inradius);
}

function aspectGamma(p: Vec3[]): number {
  const meanSquare = sum(p.flatMap((a) => p.map((b) => squared(subtract(a, b))))) / 12;
  return meanSquare ** 1.5 / (Math.SQRT2 * Math.abs(tetrahedronFrame(p).size));
}

function warpage(p: Vec3[]): number {
  const normals = cornerFrames(p).map(({ edges }) => normalize(cross(edges[0], edges[1])));
  return Math.min(dot(normals[0], normals[2]), dot(normals[1], normals[3])) ** 3;
}

const stretch: Measure = (p) =>
  (Math.sqrt(p.length === 8 ? 3 : 2) * Math.min(...distances(p, edgePairs(p)))) / Math.max(...diagonalsOf(p));
const meanCornerSize: Measure = (p) => sum(cornerFrames(p).map(({ size }) => size)) / p.length;
const triangleAspect = ofSimplex(conditionOf)[triangle];

export const QUALITIES = {
  aspect: {
    ...worstPair((a, b) => Math.max(length(a) / length(b), length(b) / length(a))),
    [triangle]: triangleAspect,
    [tetrahedron]: radiusRatio,
  },
  aspectGamma: { [triangle]: triangleAspect, [tetrahedron]: aspectGamma },
  skew: worstPair((a, b) => Math.abs(dot(normalize(a), normalize(b))) || 0),
  taper: worstPair((a, b, crossTerm) => length(crossTerm) / Math.min(length(a), length(b))),
  stretch: { [quad]: stretch, [hexahedron]: stretch },
  diagonal: { [hexahedron]: (p) => Math.min(...diagonalsOf(p)) / Math.max(...diagonalsOf(p)) },
  jacobian: { ...overCorners(Math.min, ({ size }) => size, allFrames), [tetrahedron]: (p) => tetrahedronFrame(p).size },
  scaledJacobian: {
    ...overCorners(Math.min, scaledSize, allFrames),
    [triangle]: (p) => (2 / Math.sqrt(3)) * Math.sin((Math.PI / 180) * Math.min(...anglesOf(p))),
    [tetrahedron]: (p) => {
      const sizes = p.map((_, corner) => scaledSize(tetrahedronFrame(p, corner)));
      return Math.SQRT2 * Math.sign(sizes[0]) * Math.min(...sizes.map(Math.abs));
    },
  },
  condition: { ...overCorners(Math.max, conditionOf), ...ofSimplex(conditionOf) },
  oddy: overCorners(Math.max, oddyOf, allFrames),
  shear: overCorners(Math.min, (frame) => Math.max(0, scaledSize(frame))),
  shape: { ...overCorners(Math.min, shapeOf), ...ofSimplex(shapeOf) },
  warpage: { [quad]: warpage },
  smallestAngle: overAngles(Math.min),
  largestAngle: overAngles(Math.max),
  /** The area or volume that Verdict compares with the mean. */
  size: {
    [triangle]: (p) => length(cross(subtract(p[1], p[0]), subtract(p[2], p[0]))) / 2,
    [quad]: meanCornerSize,
    [tetrahedron]: (p) => tetrahedronFrame(p).size / 6,
    [hexahedron]: meanCornerSize,
  },
} satisfies Record<string, ByShape>;

export type Quality = keyof typeof QUALITIES;

/** -1 for a shape that the measure does not cover. */
export const measureQuality = (quality: Quality, shape: number, corners: Vec3[]): number =>
  (QUALITIES[quality] as ByShape)[shape]?.(corners) ?? -1;
