import { add, scale, Shape, SHAPES, SOLID_FACES, type Vec3 } from '@meshwire/mesh';

/** Lists of corners, a digit for each. */
const groups = (text: string) => text.split(' ').map((group) => [...group].map(Number));

// prettier-ignore
const CORNERS: Record<number, Vec3[]> = {
  [Shape.point]: [[0, 0, 0]],
  [Shape.line]: [[0, 0, 0], [1, 0, 0]],
  [Shape.triangle]: [[0, 0, 0], [1, 0, 0], [0, 1, 0]],
  [Shape.quad]: [[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0]],
  [Shape.tetrahedron]: [[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1]],
  [Shape.pyramid]: [[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0], [0.5, 0.5, 1]],
  [Shape.wedge]: [[0, 0, 0], [0, 1, 0], [1, 0, 0], [0, 0, 1], [0, 1, 1], [1, 0, 1]],
  [Shape.hexahedron]: [[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0], [0, 0, 1], [1, 0, 1], [1, 1, 1], [0, 1, 1]],
};

/** The corners that each further node lies amid, in VTK's order. A quadratic shape has the first so many of them. */
const MIDDLES: Record<number, number[][]> = {
  [Shape.point]: [],
  [Shape.line]: groups('01'),
  [Shape.triangle]: groups('01 12 20 012'),
  [Shape.quad]: groups('01 12 23 30 0123'),
  [Shape.tetrahedron]: groups('01 12 20 03 13 23'),
  [Shape.pyramid]: groups('01 12 23 30 04 14 24 34 0123'),
  [Shape.wedge]: groups('01 12 20 34 45 53 03 14 25 0143 1254 2035'),
  [Shape.hexahedron]: groups('01 12 23 30 45 56 67 74 04 15 26 37 0473 1265 0154 3762 0321 4567 01234567'),
};

/** For each node that a zone of this shape has or could be given, the corners that it lies amid. */
export function nodeCorners(shape: number): number[][] {
  const { linear } = SHAPES[shape];
  const middles = shape === Shape.quadraticLinearQuad ? groups('01 23') : MIDDLES[linear];
  return [...CORNERS[linear].map((_, corner) => [corner]), ...middles];
}

/** Where those nodes lie in a zone of unit size and positive volume. */
export function referenceNodes(shape: number): Vec3[] {
  const corners = CORNERS[SHAPES[shape].linear];
  return nodeCorners(shape).map((group) => scale(group.map((i) => corners[i]).reduce(add), 1 / group.length));
}

/** The zone's own node amid these corners, or -1. */
export function nodeAmid(shape: number, corners: readonly number[]): number {
  return nodeCorners(shape)
    .slice(0, SHAPES[shape].nodeCount)
    .findIndex((group) => group.length === corners.length && group.every((corner) => corners.includes(corner)));
}

/** A face of a solid, or an edge of a 2D zone, as a zone of its own. */
export interface Side {
  shape: Shape;
  /** Places among the zone's nodes, corners first. It faces outward where the zone's size is positive. */
  nodes: number[];
  corners: number;
}

function sideOf(shape: number, corners: readonly number[]): Side {
  const edges = corners.length === 2 ? [corners] : corners.map((a, i) => [a, corners[(i + 1) % corners.length]]);
  const middles = edges.map((edge) => nodeAmid(shape, edge));
  // A quad with two quadratic edges must start with one of them.
  if (middles[0] < 0 && middles[1] >= 0) return sideOf(shape, [...corners.slice(1), corners[0]]);
  const center = corners.length > 2 ? nodeAmid(shape, corners) : -1;
  const nodes = [...corners, ...middles, center].filter((node) => node >= 0);
  const linear = [Shape.line, Shape.triangle, Shape.quad][corners.length - 2];
  const found = SHAPES.findIndex((info) => info?.linear === linear && info.nodeCount === nodes.length);
  return { shape: found as Shape, nodes, corners: corners.length };
}

/** By shape number. Polygons, polyhedra, lines and points have none here. */
export const SIDES: readonly (readonly Side[])[] = SHAPES.map(({ dimension, nodeCount, linear }, shape) => {
  if (dimension < 2 || nodeCount === 0) return [];
  const rings = dimension === 3 ? SOLID_FACES[linear] : CORNERS[linear].map((_, i, all) => [i, (i + 1) % all.length]);
  return rings.map((corners) => sideOf(shape, corners));
});
