import { testContext } from '@meshwire/mesh/testing';
import { expect, test } from 'vitest';
import { openData, readAll, scratchFolder } from '../testing/files.js';
import { legacyText, TETRAHEDRA, tetrahedraLegacy } from '../testing/vtk-files.js';

const save = scratchFolder();
const read = async (body, context = testContext()) =>
  (await readAll(save('mesh.vtk', legacyText(body)), 0, context))[0];
const points = (count) =>
  `POINTS ${count} float ${Array.from({ length: count }, (_, i) => `${i} ${i % 2} 0`).join('\n')}`;
const oneCell = (type, count) =>
  `UNSTRUCTURED_GRID ${points(count)} CELLS 1 ${count + 1} ${count} ${[...Array(count).keys()].join(' ')} CELL_TYPES 1 ${type}`;
const clean = String(tetrahedraLegacy('3.0', 'ASCII'));

test.each([
  ['3.0', 'ASCII'],
  ['3.0', 'BINARY'],
  ['5.1', 'ASCII'],
  ['5.1', 'BINARY'],
])('reads version %s in %s', async (version, encoding) => {
  expect(await readAll(save('mesh.vtk', tetrahedraLegacy(version, encoding)))).toEqual([TETRAHEDRA]);
});

test.each(
  Object.entries({
    'a byte order mark': `\ufeff${clean}`,
    'UTF-16': Buffer.from(`\ufeff${clean}`, 'utf16le'),
    'big-endian UTF-16 without a mark': Buffer.from(clean, 'utf16le').swap16(),
    'Windows-1252': Buffer.from(clean, 'latin1'),
    CRLF: clean.replaceAll('\n', '\r\n'),
    'bare CR': clean.replaceAll('\n', '\r'),
    'lower case and no last line end': clean.replace(/[A-Z_]{4,}/g, (word) => word.toLowerCase()).trim(),
    'Fortran exponents': clean.replace('1500', '1.5D+03').replace('0.125', '125.-003'),
    'no lookup table': clean.replace('LOOKUP_TABLE default\n', ''),
    'blanks in a name': clean.replaceAll('%20', ' '),
  }),
)('reads a file with %s, and no extension, as the clean one', async (_, contents) => {
  expect(await readAll(save('saved', contents))).toEqual([TETRAHEDRA]);
});

test('reads grids, with their cycle, time, ghosts and global ids', async () => {
  const body = `RECTILINEAR_GRID FIELD f 3 CYCLE 1 1 int 7 note 1 1 string\nsome%20text\nTIME 1 1 double 0.5
    DIMENSIONS 3 1 1 X_COORDINATES 3 float 0 1 4 Y_COORDINATES 1 float 0 Z_COORDINATES 1 float 0
    CELL_DATA 2 GLOBAL_IDS g vtkIdType 5 6 COLOR_SCALARS c 1 0 1 FIELD f 1 avtGhostZones 1 2 unsigned_char 0 1`;
  expect(await read(body)).toEqual({
    mesh: { kind: 'rectilinear', dims: [3, 1, 1], axes: [[0, 1, 4], [0], [0]], ghosts: [0, 1] },
    values: { g: [5, 6], c: [0, 255] },
  });
  const data = await openData(save('run12.vtk', legacyText(body)));
  expect(data.info).toMatchObject({ states: [{ cycle: 7, time: 0.5 }], variables: [{ role: 'globalIds' }, {}] });
  expect(await testContext().get(data.spatialDimension)).toBe(2);
  expect((await read('STRUCTURED_POINTS ASPECT_RATIO 1 2 3 DIMENSIONS 2 2 2')).mesh.spacing).toEqual([1, 2, 3]);
});

test('zone values follow cells that are split, in the order of the sections', async () => {
  const { mesh, values } = await read(`POLYDATA ${points(4)} TRIANGLE_STRIPS 1 5 4 0 1 2 3 LINES 1 4 3 0 1 2
    VERTICES 1 3 2 0 3 POLYGONS 1 5 4 0 2 3 1 CELL_DATA 4 SCALARS a float\n1 2 3 4`);
  expect(mesh.shapes).toEqual([1, 1, 3, 3, 9, 5, 5]);
  expect(mesh.connectivity).toEqual([0, 3, 0, 1, 1, 2, 0, 2, 3, 1, 0, 1, 2, 2, 1, 3]);
  expect(values.a).toEqual([1, 1, 2, 2, 3, 4, 4]);
});

test('other cell types become shapes of the model', async () => {
  expect((await read(oneCell(11, 8))).mesh).toMatchObject({ shapes: [12], connectivity: [0, 1, 3, 2, 4, 5, 7, 6] });
  expect((await read(oneCell(15, 10))).mesh).toMatchObject({ shapes: [42], polyhedra: { zoneFaces: [0, 7] } });
  expect((await read(`POLYDATA ${points(2)}`)).mesh.shapes).toEqual([1, 1]);
  const context = testContext();
  expect((await read(oneCell(71, 10), context)).mesh.shapes).toEqual([24]);
  expect(context.warnings).toEqual([]);
  expect((await read(oneCell(71, 20), context)).mesh.connectivity).toEqual([0, 1, 2, 3]);
  expect(context.warnings).toEqual([expect.stringContaining('Lagrange tetrahedron')]);
});

test.each([
  [legacyText(oneCell(41, 5)), 'cell 0: its cell type, 41, is a convex point set'],
  [legacyText(oneCell(12, 7)), 'it has 7 points, but a cell of type 12 needs 8'],
  [clean.replace('4 1 2 3 4', '4 2 3 4 5'), 'may count from 1'],
  [clean.replace('POINTS 5', 'POINTS 6'), 'line 7: "POINTS" should have 18 numbers, but "METADATA" comes after 15'],
  [clean.replace('POINTS 5', 'POINTS 4'), 'more numbers than were declared'],
  [clean.replace('0.125', '0,125'), 'decimal point'],
  [clean.replace('CELLS 2', 'CELLS 3'), '3 CELLS, but 2 CELL_TYPES'],
  ['<!DOCTYPE html><html>', 'web page'],
  ['', 'it is empty'],
])('names the cause of fault %#', async (contents, cause) => {
  await expect(readAll(save('bad.vtk', contents))).rejects.toThrow(cause);
});
