import { expect, test } from 'vitest';
import { FIRST_DRAFT, settingsOf } from './draft.js';

test("each output gets its own path inside the folder, whatever the graph's name", () => {
  const outputs = [
    { format: 'mp4', width: 64, height: 48 },
    { format: 'mp4', width: 32, height: 24 },
    { format: 'jpeg', width: 64, height: 48 },
  ];
  const pathsFor = (name) =>
    settingsOf({ ...FIRST_DRAFT, outputs, folder: '/runs/', name }).outputs.map(({ path }) => path);
  expect(pathsFor('../a/b #2')).toEqual([
    '/runs/-a-b -2-64x48.mp4',
    '/runs/-a-b -2-32x24.mp4',
    '/runs/-a-b -2/-a-b -2-####.jpg',
  ]);
  expect(pathsFor('..')[2]).toBe('/runs/movie/movie-####.jpg');
});
