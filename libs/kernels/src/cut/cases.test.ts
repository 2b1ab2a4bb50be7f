import { Shape, SHAPES } from '@meshwire/mesh';
import { expect, test } from 'vitest';
import {
  CASE_BYTES,
  CASES,
  CORNER_EDGES,
  CROSSED_EDGES,
  firstCase,
  generateCase,
  hasCases,
  PIECE_SIZES,
} from './cases.js';

test('every case has a piece, and its lists fit their places', () => {
  const shapes = Object.values(Shape).filter(hasCases);
  expect(shapes).toHaveLength(7);
  const most = { pieces: 0, corners: 0, edges: 0 };
  for (const [shape, facets] of shapes.flatMap((shape) => [
    [shape, 'polygons'],
    [shape, 'triangles'],
  ])) {
    for (let code = 1; code < 2 ** SHAPES[shape].nodeCount - 1; code++) {
      const at = firstCase(shape, facets, 0) + CASE_BYTES * code;
      generateCase(at);
      expect(CASES[at]).toBeGreaterThan(0);
      Object.keys(most).forEach((name, i) => (most[name] = Math.max(most[name], CASES[at + i])));
    }
  }
  expect(most.pieces).toBeLessThanOrEqual(CORNER_EDGES - PIECE_SIZES);
  expect(most.corners).toBeLessThanOrEqual(CROSSED_EDGES - CORNER_EDGES);
  expect(2 * most.edges).toBeLessThanOrEqual(CASE_BYTES - CROSSED_EDGES);
});
