import { expect, test } from 'vitest';
import { matchingNodes } from './matching.js';

const types = [
  { type: 'a', title: 'Isosurface', aliases: ['Contour'], summary: 'Finds where a variable has a value.' },
  { type: 'b', title: 'Contour', aliases: [], summary: 'Draws levels.' },
  { type: 'c', title: 'Slice', aliases: ['cut'], summary: 'Makes a contour of the distance to a plane.' },
];
const found = (query) => matchingNodes(types, query).map(({ title }) => title);

test('a title ranks above an alias, and that above the summary', () => {
  expect(found(' CONTOUR')).toEqual(['Contour', 'Isosurface', 'Slice']);
});

test('every word must be found', () => {
  expect(found('plane cut')).toEqual(['Slice']);
  expect(found('plane levels')).toEqual([]);
});
