import { Shape } from '@meshwire/mesh';

/** The VTK cell types that are not shapes of the data model. */
export const Cell = {
  empty: 0,
  polyVertex: 2,
  polyLine: 4,
  strip: 6,
  pixel: 8,
  voxel: 11,
  pentagonalPrism: 15,
  hexagonalPrism: 16,
  quadraticPolygon: 36,
  lagrangeHexahedron: 72,
} as const;

export interface HighOrderCell {
  name: string;
  /** The shape that its first nodes make. */
  fallback: Shape;
  /** The shapes that it is the same as, where it has as many nodes. */
  equals: Shape[];
}

const FAMILIES: [string, Shape, Shape[]][] = [
  ['curve', Shape.line, [Shape.quadraticLine]],
  ['triangle', Shape.triangle, [Shape.quadraticTriangle, Shape.biquadraticTriangle]],
  ['quadrilateral', Shape.quad, [Shape.biquadraticQuad]],
  ['tetrahedron', Shape.tetrahedron, [Shape.quadraticTetrahedron]],
  ['hexahedron', Shape.hexahedron, [Shape.triquadraticHexahedron]],
  ['wedge', Shape.wedge, [Shape.biquadraticWedge]],
  ['pyramid', Shape.pyramid, []],
];
const [FIRST_LAGRANGE, FIRST_BEZIER] = [68, 75];

export const HIGH_ORDER_CELLS = new Map<number, HighOrderCell>([
  [35, { name: 'cubic line', fallback: Shape.line, equals: [] }],
  [37, { name: 'triquadratic pyramid', fallback: Shape.quadraticPyramid, equals: [] }],
  ...FAMILIES.flatMap(([name, fallback, quadratic], index): [number, HighOrderCell][] => [
    [FIRST_LAGRANGE + index, { name: `Lagrange ${name}`, fallback, equals: [fallback, ...quadratic] }],
    // Only the corners of a Bézier cell lie on it.
    [FIRST_BEZIER + index, { name: `Bézier ${name}`, fallback, equals: [fallback] }],
  ]),
]);

export function unsupportedTypeName(type: number): string {
  if (type === 41) return 'a convex point set';
  if (type >= 51 && type <= 56) return 'a parametric cell';
  return type >= 60 && type <= 67 ? 'an abstract higher-order cell' : 'unknown to VTK';
}
