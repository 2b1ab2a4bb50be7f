import fc from 'fast-check';
import { expect, test } from 'vitest';
import { nameFilter } from './name-filter.js';
import { fitsSeries, groupSeries } from './series.js';

const shown = (names, folder = names) =>
  groupSeries(names.split(' '), folder.split(' '))
    .map(({ name, count }) => (count ? `${name}(${count})` : name))
    .join(' ');

test.each([
  ['a9.vtk a10.vtk a3.vtu b1.txt b2.txt', 'a*.vtk(2) a3.vtu b1.txt b2.txt'],
  ['r2_01_x.vtu r2_02_x.vtu r3_01_x.vtu', 'r2_*_x.vtu(2) r3_01_x.vtu'],
  ['t0.25.vtk t0.5.vtk t1.vtk', 't*.vtk(3)'],
  ['c1.0001.vtk c1.0002.vtk c2.0001.vtk c2.0002.vtk', 'c1.*.vtk(2) c2.*.vtk(2)'],
  ['w00.vtk w01.vtk w_mesh.vtk', 'w0*.vtk(2) w_mesh.vtk'],
  ['w1.vtk w2.vtk w_mesh.vtk', 'w1.vtk w2.vtk w_mesh.vtk'],
  ['f1.pvtu f2.pvtu f1_0.vtu f1_1.vtu', 'f*.pvtu(2) f1_0.vtu f1_1.vtu'],
  ['run1.pvd run2.pvd', 'run1.pvd run2.pvd'],
])('%s is listed as %s', (names, expected) => expect(shown(names)).toBe(expected));

test('a filter narrows a series', () => {
  expect(shown('a10.vtk a11.vtk', 'a09.vtk a10.vtk a11.vtk')).toBe('a1*.vtk(2)');
});

const text = (letters, maxLength) => fc.string({ unit: fc.constantFrom(...letters), minLength: 1, maxLength });

test('each file is found by exactly one entry', () => {
  const names = fc.uniqueArray(
    text('a_.012', 4).map((stem) => `x${stem}.vtk`),
    { maxLength: 40, size: 'max' },
  );
  const property = fc.property(names, (folder) => {
    const found = groupSeries(folder).flatMap(({ name, count = 1 }) => {
      const members = folder.filter((file) => fitsSeries(name, file));
      expect(members).toHaveLength(count);
      return members;
    });
    expect(found.toSorted()).toEqual(folder.toSorted());
  });
  fc.assert(property, { seed: 3, numRuns: 300 });
});

test('a pattern passes what the same regular expression does', () => {
  const property = fc.property(text('a1*?#', 5), text('aA12', 6), (word, name) => {
    const source = word.replaceAll('?', '.').replaceAll('*', '.*').replaceAll('#', '\\d');
    expect(nameFilter(word)(name)).toBe(new RegExp(source === word ? word : `^${source}$`, 'i').test(name));
  });
  fc.assert(property, { seed: 3, numRuns: 2000 });
});

test('any word of a filter will do, and other signs are plain text', () => {
  expect(['a.vtk', 'b.vtu', 'c(1).vtp', 'dvtk'].filter(nameFilter(' *.vtk  (1) '))).toEqual(['a.vtk', 'c(1).vtp']);
});
