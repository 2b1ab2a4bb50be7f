import { Shape, SHAPES, SOLID_FACES } from '@meshwire/mesh';

/** Two corners of a zone: the one below the level, then the one above it. */
export type CrossedEdge = readonly [below: number, above: number];

/** How the surface within one solid zone is given. */
export type Facets = 'polygons' | 'triangles';

/**
 * What a contour makes of each linear shape of fixed size. A zone's case is `firstCase[shape]` plus one bit for each
 * corner that is not below the level. Case c has the entries from `…Starts[c]` up to `…Starts[c + 1]` of each list.
 */
export interface CaseTable {
  /** -1 for a shape that has no cases. */
  firstCase: Int32Array;
  edgeStarts: Int32Array;
  below: Uint8Array;
  above: Uint8Array;
  /** A piece is an output zone, and its size is its number of corners. */
  pieceStarts: Int32Array;
  pieceSizes: Uint8Array;
  pieceShapes: Uint8Array;
  cornerStarts: Int32Array;
  /** Which of the case's edges each corner of a piece lies on. */
  corners: Uint8Array;
  /** The same edge, as `edgeCode` gives it. */
  cornerEdges: Uint8Array;
  /** The last two lists with each piece turned round, for a zone that is numbered as its mirror image. */
  mirroredCorners: Uint8Array;
  mirroredEdges: Uint8Array;
}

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

function tabulate(facets: Facets): CaseTable {
  const firstCase = new Int32Array(256).fill(-1);
  const [edgeStarts, pieceStarts, cornerStarts] = [[0], [0], [0]];
  const edges: CrossedEdge[] = [];
  const [pieceSizes, corners, cornerEdges, mirroredCorners, mirroredEdges]: number[][] = [[], [], [], [], []];
  const { line, triangle, quad, tetrahedron, pyramid, wedge, hexahedron } = Shape;
  for (const shape of [line, triangle, quad, tetrahedron, pyramid, wedge, hexahedron]) {
    firstCase[shape] = edgeStarts.length - 1;
    for (let code = 0; code < 1 << SHAPES[shape].nodeCount; code++) {
      const pieces = piecesOf(shape, code, facets);
      const distinct = [...new Set(pieces.flat())];
      for (const piece of pieces) {
        pieceSizes.push(piece.length);
        for (const edge of piece) {
          corners.push(distinct.indexOf(edge));
          cornerEdges.push(edgeCode(edge[0], edge[1]));
        }
        mirroredCorners.push(...corners.slice(-piece.length).reverse());
        mirroredEdges.push(...cornerEdges.slice(-piece.length).reverse());
      }
      edgeStarts.push(edges.push(...distinct));
      pieceStarts.push(pieceSizes.length);
      cornerStarts.push(corners.length);
    }
  }
  return {
    firstCase,
    edgeStarts: Int32Array.from(edgeStarts),
    below: Uint8Array.from(edges.map((edge) => edge[0])),
    above: Uint8Array.from(edges.map((edge) => edge[1])),
    pieceStarts: Int32Array.from(pieceStarts),
    pieceSizes: Uint8Array.from(pieceSizes),
    cornerStarts: Int32Array.from(cornerStarts),
    corners: Uint8Array.from(corners),
    cornerEdges: Uint8Array.from(cornerEdges),
    mirroredCorners: Uint8Array.from(mirroredCorners),
    mirroredEdges: Uint8Array.from(mirroredEdges),
    pieceShapes: Uint8Array.from(pieceSizes.map(shapeOfPiece)),
  };
}

const tables: Partial<Record<Facets, CaseTable>> = {};

/** Generated when a thread first needs it. */
export const caseTable = (facets: Facets): CaseTable => (tables[facets] ??= tabulate(facets));

const PIECE_SHAPES = Uint8Array.of(0, Shape.point, Shape.line, Shape.triangle, Shape.quad);

export const shapeOfPiece = (size: number): number => (size < 5 ? PIECE_SHAPES[size] : Shape.polygon);
