import { Shape, SHAPES, SOLID_FACES } from '@meshwire/mesh';

/** Two corners of a zone: the one below the level, then the one above it. */
export type CrossedEdge = readonly [below: number, above: number];

/** How the surface within one solid zone is given. */
export type Facets = 'polygons' | 'triangles';

export const edgeCode = (a: number, b: number): number => 8 * Math.min(a, b) + Math.max(a, b);

/**
 * The lines that cut each run of corners above the level off a face, with the run on their left. The pairing is the
 * same from either side of the face, which is what leaves no crack between neighbours.
 */
function faceSegments(face: readonly number[], code: number): [CrossedEdge, CrossedEdge][] {
  const corner = (i: number) => face[(i + face.length) % face.length];
  const isAbove = (i: number) => ((code >> corner(i)) & 1) === 1;
  return face.flatMap((_, first) => {
    if (!isAbove(first) || isAbove(first - 1)) return [];
    let last = first;
    while (isAbove(last + 1)) last++;
    const leaving: CrossedEdge = [corner(last + 1), corner(last)];
    const entering: CrossedEdge = [corner(first - 1), corner(first)];
    return [[leaving, entering]];
  });
}

/** The closed loops in which the level meets a solid's faces, counter-clockwise as seen from above the level. */
export function solidLoops(shape: Shape, code: number): CrossedEdge[][] {
  const segments = SOLID_FACES[shape].flatMap((face) => faceSegments(face, code));
  const next = new Map(segments.map(([start, end]) => [edgeCode(...start), end]));
  const loops: CrossedEdge[][] = [];
  for (const [start] of segments) {
    const loop: CrossedEdge[] = [];
    for (let edge = next.get(edgeCode(...start)); edge && !loop.includes(edge); edge = next.get(edgeCode(...edge))) {
      loop.push(edge);
    }
    for (const edge of loop) next.delete(edgeCode(...edge));
    if (loop.length > 0) loops.push(loop);
  }
  return loops;
}

/** Triangles with no inner edge in a face of the zone, where the neighbour's surface could have the same edge. */
function triangulate(loop: CrossedEdge[], shape: Shape): CrossedEdge[][] {
  const faceMasks = SOLID_FACES[shape].map((face) => face.reduce((mask, corner) => mask | (1 << corner), 0));
  const masks = loop.map((edge) => (1 << edge[0]) | (1 << edge[1]));
  const isInFace = (i: number, j: number) =>
    j - i > 1 && faceMasks.some((face) => ((masks[i] | masks[j]) & ~face) === 0);
  const fill = (first: number, last: number): CrossedEdge[][] | undefined => {
    if (last - first === 1) return [];
    for (let apex = first + 1; apex < last; apex++) {
      if (isInFace(first, apex) || isInFace(apex, last)) continue;
      const [before, after] = [fill(first, apex), fill(apex, last)];
      if (before && after) return [...before, [loop[first], loop[apex], loop[last]], ...after];
    }
    return undefined;
  };
  return fill(0, loop.length - 1) ?? [loop];
}

function piecesOf(shape: Shape, code: number, facets: Facets): CrossedEdge[][] {
  const { dimension, nodeCount } = SHAPES[shape];
  if (dimension === 1) return code === 1 ? [[[1, 0]]] : code === 2 ? [[[0, 1]]] : [];
  if (dimension === 2) return faceSegments([0, 1, 2, 3].slice(0, nodeCount), code);
  const loops = solidLoops(shape, code);
  return facets === 'polygons' ? loops : loops.flatMap((loop) => triangulate(loop, shape));
}

/**
 * What a contour makes of each linear shape of fixed size: `CASE_BYTES` for each case. It is a constant of the module
 * because V8 then reads it with no checks, and a case is generated when a thread first meets it.
 */
export const CASES = new Uint8Array(4 * 16 * 256 * 64);
export const CASE_BYTES = 64;
/** A case begins with how many pieces (output zones), corners of pieces, and crossed edges it has. */
export const PIECE_COUNT = 0;
export const CORNER_COUNT = 1;
export const EDGE_COUNT = 2;
/** The number of corners of each piece. */
export const PIECE_SIZES = 4;
/** The `edgeCode` of the edge that each corner lies on. */
export const CORNER_EDGES = 12;
/** For each crossed edge: its corner below the level times 8, plus the one above; and then its `edgeCode`. */
export const CROSSED_EDGES = 40;

export const hasCases = (shape: number): boolean => shape < 16 && shape > Shape.point && shape !== Shape.polygon;

/**
 * Where a shape's cases begin. A zone's is `CASE_BYTES` times its code further on, the code having one bit for each
 * corner that is not below the level. `mirrored` is 1 for a zone that is numbered as its mirror image.
 */
export const firstCase = (shape: number, facets: Facets, mirrored: number): number =>
  ((32 * +(facets === 'triangles') + 16 * mirrored + shape) << 8) * CASE_BYTES;

/** Fills in the case at `at`, for a cut zone whose `PIECE_COUNT` is still 0. */
export function generateCase(at: number): void {
  const entry = at / CASE_BYTES;
  const found = piecesOf(((entry >> 8) & 15) as Shape, entry & 255, entry >> 13 ? 'triangles' : 'polygons');
  const pieces = (entry >> 12) & 1 ? found.map((piece) => piece.toReversed()) : found;
  const corners = pieces.flat();
  const edges = [...new Set(found.flat())];
  CASES.set([pieces.length, corners.length, edges.length], at);
  CASES.set(
    pieces.map((piece) => piece.length),
    at + PIECE_SIZES,
  );
  CASES.set(
    corners.map(([below, above]) => edgeCode(below, above)),
    at + CORNER_EDGES,
  );
  CASES.set(
    edges.flatMap(([below, above]) => [8 * below + above, edgeCode(below, above)]),
    at + CROSSED_EDGES,
  );
}

const PIECE_SHAPES = new Uint8Array(128).fill(Shape.polygon);
PIECE_SHAPES.set([0, Shape.point, Shape.line, Shape.triangle, Shape.quad]);

export const shapeOfPiece = (size: number): number => PIECE_SHAPES[Math.min(size, 5)];
