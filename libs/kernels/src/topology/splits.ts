import { Shape, SHAPES } from '@meshwire/mesh';
import { nodeAmid, nodeCorners, referenceNodes } from './reference-zones.js';

/** A node that splitting adds, as a weighted sum of the zone's own. */
export interface AddedNode {
  sources: number[];
  weights: number[];
  /** For the centre of a face, its mid-edge nodes in turn: a neighbour must get the same new node. */
  ring?: number[];
}

/** How one quadratic shape falls into linear zones. Places count the zone's own nodes, and then the added ones. */
export interface Split {
  added: AddedNode[];
  pieces: { shape: Shape; nodes: number[] }[];
}

/** What is left between the half-size copies at the corners. */
// prettier-ignore
const INNER_PIECES: Record<number, number[][]> = {
  [Shape.triangle]: [[3, 4, 5]],
  [Shape.tetrahedron]: [[6, 8, 4, 5], [6, 8, 5, 9], [6, 8, 9, 7], [6, 8, 7, 4]],
  [Shape.pyramid]: [[9, 12, 11, 10, 13], [5, 9, 10, 13], [6, 10, 11, 13], [7, 11, 12, 13], [8, 12, 9, 13]],
  [Shape.wedge]: [[6, 7, 8, 15, 16, 17], [15, 16, 17, 9, 10, 11]],
};

/** The shapes that have no half-size copies at their corners. */
// prettier-ignore
const UNEVEN_PIECES: Record<number, number[][]> = {
  [Shape.biquadraticTriangle]: [[0, 3, 6], [3, 1, 6], [1, 4, 6], [4, 2, 6], [2, 5, 6], [5, 0, 6]],
  [Shape.quadraticLinearQuad]: [[0, 4, 5, 3], [4, 1, 2, 5]],
  [Shape.quadraticLinearWedge]: [[0, 6, 8, 3, 9, 11], [6, 1, 7, 9, 4, 10], [8, 7, 2, 11, 10, 5], [6, 7, 8, 9, 10, 11]],
};

function evenPieces(shape: number): number[][] {
  const { linear } = SHAPES[shape];
  const places = referenceNodes(shape);
  const corners = places.slice(0, SHAPES[linear].nodeCount);
  const copies = corners.map((a) =>
    corners.map((b) => places.findIndex((place) => place.every((value, axis) => 2 * value === a[axis] + b[axis]))),
  );
  return [...copies, ...(INNER_PIECES[linear] ?? [])];
}

/** The shape functions at the centre of a quad or a brick, by how many corners a node lies amid. */
const CENTER_WEIGHTS: Record<number, Partial<Record<number, number>>> = {
  4: { 1: -1 / 4, 2: 1 / 2 },
  8: { 1: 1 / 8, 2: -1 / 4, 4: 1 / 2 },
};

function addedNode(shape: number, place: number): AddedNode {
  const { nodeCount, dimension } = SHAPES[shape];
  const groups = nodeCorners(shape);
  const totals = new Array<number>(nodeCount).fill(0);
  const spread = (at: number, share: number) => {
    if (at < nodeCount) return void (totals[at] += share);
    groups.forEach((group, other) => {
      const weight = CENTER_WEIGHTS[groups[at].length][group.length];
      if (weight && group.every((corner) => groups[at].includes(corner))) spread(other, share * weight);
    });
  };
  spread(place, 1);
  const sources = [...totals.keys()].filter((node) => totals[node] !== 0);
  const corners = groups[place];
  const isFace = dimension === 3 && corners.length === 4;
  const ring = isFace ? corners.map((a, i) => nodeAmid(shape, [a, corners[(i + 1) % 4]])) : undefined;
  return { sources, weights: sources.map((node) => totals[node]), ring };
}

function split(shape: number): Split {
  const { nodeCount, linear } = SHAPES[shape];
  const pieces = UNEVEN_PIECES[shape] ?? evenPieces(shape);
  const addedCount = Math.max(...pieces.flat()) + 1 - nodeCount;
  return {
    added: Array.from({ length: addedCount }, (_, i) => addedNode(shape, nodeCount + i)),
    pieces: pieces.map((nodes) => ({
      shape: nodes.length === SHAPES[linear].nodeCount ? linear : Shape.tetrahedron,
      nodes,
    })),
  };
}

const splits: Split[] = [];

/** Undefined for a linear shape. */
export const splitOf = (shape: number): Split | undefined =>
  SHAPES[shape].linear === shape ? undefined : (splits[shape] ??= split(shape));
