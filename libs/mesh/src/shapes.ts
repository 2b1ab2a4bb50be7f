/** Zone shapes. The numbers, and the order of each shape's nodes, are VTK's. */
export const Shape = {
  point: 1,
  line: 3,
  triangle: 5,
  polygon: 7,
  quad: 9,
  tetrahedron: 10,
  hexahedron: 12,
  wedge: 13,
  pyramid: 14,
  quadraticLine: 21,
  quadraticTriangle: 22,
  quadraticQuad: 23,
  quadraticTetrahedron: 24,
  quadraticHexahedron: 25,
  quadraticWedge: 26,
  quadraticPyramid: 27,
  biquadraticQuad: 28,
  triquadraticHexahedron: 29,
  quadraticLinearQuad: 30,
  quadraticLinearWedge: 31,
  biquadraticWedge: 32,
  biquadraticHexahedron: 33,
  biquadraticTriangle: 34,
  polyhedron: 42,
} as const;

export type Shape = (typeof Shape)[keyof typeof Shape];
export type ShapeName = keyof typeof Shape;
export type Dimension = 0 | 1 | 2 | 3;

export interface ShapeInfo {
  name: ShapeName;
  dimension: Dimension;
  /** 0 where it varies from zone to zone. */
  nodeCount: number;
  /** The shape that the corners make. Corners come first among a zone's nodes. */
  linear: Shape;
}

const LINEAR: [ShapeName, Dimension, number][] = [
  ['point', 0, 1],
  ['line', 1, 2],
  ['triangle', 2, 3],
  ['quad', 2, 4],
  ['polygon', 2, 0],
  ['tetrahedron', 3, 4],
  ['pyramid', 3, 5],
  ['wedge', 3, 6],
  ['hexahedron', 3, 8],
  ['polyhedron', 3, 0],
];

const QUADRATIC: [ShapeName, ShapeName, number][] = [
  ['quadraticLine', 'line', 3],
  ['quadraticTriangle', 'triangle', 6],
  ['biquadraticTriangle', 'triangle', 7],
  ['quadraticLinearQuad', 'quad', 6],
  ['quadraticQuad', 'quad', 8],
  ['biquadraticQuad', 'quad', 9],
  ['quadraticTetrahedron', 'tetrahedron', 10],
  ['quadraticPyramid', 'pyramid', 13],
  ['quadraticLinearWedge', 'wedge', 12],
  ['quadraticWedge', 'wedge', 15],
  ['biquadraticWedge', 'wedge', 18],
  ['quadraticHexahedron', 'hexahedron', 20],
  ['biquadraticHexahedron', 'hexahedron', 24],
  ['triquadraticHexahedron', 'hexahedron', 27],
];

function tabulate(): ShapeInfo[] {
  const table: ShapeInfo[] = [];
  for (const [name, dimension, nodeCount] of LINEAR) {
    table[Shape[name]] = { name, dimension, nodeCount, linear: Shape[name] };
  }
  for (const [name, linear, nodeCount] of QUADRATIC) table[Shape[name]] = { ...table[Shape[linear]], name, nodeCount };
  return table;
}

/** By shape number; has holes. */
export const SHAPES: readonly ShapeInfo[] = tabulate();

/** By shape number, for inner loops. */
export const SHAPE_DIMENSIONS = Uint8Array.from(SHAPES, (info?: ShapeInfo) => info?.dimension ?? 0);

/** The corners of each face of the linear solids, counter-clockwise from outside for a zone of positive volume. */
// prettier-ignore
export const SOLID_FACES: Readonly<Record<number, readonly (readonly number[])[]>> = {
  [Shape.tetrahedron]: [[0, 2, 1], [0, 1, 3], [1, 2, 3], [2, 0, 3]],
  [Shape.pyramid]: [[0, 3, 2, 1], [0, 1, 4], [1, 2, 4], [2, 3, 4], [3, 0, 4]],
  [Shape.wedge]: [[0, 1, 2], [3, 5, 4], [0, 3, 4, 1], [1, 4, 5, 2], [2, 5, 3, 0]],
  [Shape.hexahedron]: [[0, 4, 7, 3], [1, 2, 6, 5], [0, 1, 5, 4], [3, 7, 6, 2], [0, 3, 2, 1], [4, 5, 6, 7]],
};
