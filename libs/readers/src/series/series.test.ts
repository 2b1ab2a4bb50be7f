import { dirname, join } from 'node:path';
import { testContext } from '@meshwire/mesh/testing';
import { expect, test, vi } from 'vitest';
import { openData, readAll, scratchFolder } from '../testing/files.js';
import { legacyText, TETRAHEDRA, tetrahedraXml, xmlFile } from '../testing/vtk-files.js';
import { inSeriesOrder } from './pattern.js';

const save = scratchFolder();
const grid = (value, nodes = 2) =>
  legacyText(
    `STRUCTURED_POINTS DIMENSIONS ${nodes} 1 1 CELL_DATA ${nodes - 1} SCALARS a float\n${`${value} `.repeat(nodes - 1)}`,
  );
const list = (type, rows) => xmlFile(type, () => `<${type}>${rows}</${type}>`);
const folder = dirname(save('tets.vtu', tetrahedraXml()));
for (const cycle of [5, 10, 15]) save(`run_${cycle}.vtk`, grid(cycle, cycle === 15 ? 3 : 2));
const pattern = join(folder, 'run_*.vtk');

test('a pattern orders files by number, and opens only the one that is asked for', async () => {
  const context = testContext();
  const file = vi.spyOn(context, 'file');
  expect((await openData(pattern, 1, context)).info.states).toEqual([{ cycle: 5 }, { cycle: 10 }, { cycle: 15 }]);
  expect(file.mock.calls).toEqual([[join(folder, 'run_10.vtk')]]);
  expect(inSeriesOrder(['t0.5.vtk', 't1.vtk', 't0.25.vtk'], ['t', '.vtk'])).toEqual([
    't0.25.vtk',
    't0.5.vtk',
    't1.vtk',
  ]);
  await expect(openData(join(folder, 'none_*.vtk'))).rejects.toThrow('no file matches');
});

test('a mesh keeps its key for as long as it stays the same, and a variable does not', async () => {
  const context = testContext();
  const domains = await Promise.all(
    [0, 1, 2].map(async (state) => (await openData(pattern, state, context)).domain(0, context)),
  );
  expect(domains[1].mesh.key).toBe(domains[0].mesh.key);
  expect(domains[2].mesh.key).not.toBe(domains[0].mesh.key);
  expect(domains[1].variable('a').key).not.toBe(domains[0].variable('a').key);

  save('moving_0.vtu', tetrahedraXml());
  save('moving_1.vtu', tetrahedraXml({}, { points: TETRAHEDRA.mesh.points.with(14, 3) }));
  const keyAt = async (state) => (await (await openData(join(folder, 'moving_*'), state)).domain(0, context)).mesh.key;
  expect(await keyAt(1)).not.toBe(await keyAt(0));
});

test('blocks may differ in kind and variables, and are named by their way down', async () => {
  const rows =
    '<Block name="solid"><DataSet name="tip" file="tets.vtu"/><DataSet/></Block><DataSet index="1" file="run_5.vtk"/>';
  const path = save('all.vtm', list('vtkMultiBlockDataSet', rows));
  expect((await openData(path)).info.subsets[0].members).toEqual(['solid/tip', 'block 1']);
  expect((await readAll(path)).map(({ values }) => values.a)).toEqual([[NaN, NaN], [5]]);
});

test('a change to a piece changes the key of the whole', async () => {
  const context = testContext();
  save('pieces/0.vtk', grid(1));
  const path = save('whole.pvti', list('PImageData', '<Piece Source="pieces\\0.vtk"/>'));
  const before = await openData(path, 0, context);
  save('pieces/0.vtk', grid(22));
  expect((await openData(path, 0, context)).key).not.toBe(before.key);
  expect((await readAll(path, 0, context))[0].values.a).toEqual([22]);
});

test('rows of a .pvd with one time are one state, and a bad state leaves the others readable', async () => {
  const rows = [
    [2, 'lost.vtu'],
    [0.5, 'run_5.vtk'],
    [0.5, 'run_10.vtk'],
  ].map(([time, file]) => `<DataSet timestep="${time}" file="${file}"/>`);
  const path = save('run.pvd', list('Collection', rows.join('')));
  expect((await openData(path)).info).toMatchObject({ domainCount: 2, states: [{ time: 0.5 }, { time: 2 }] });
  await expect(openData(path, 1)).rejects.toThrow('lost.vtu');
});

test('a .visit list groups blocks, and may not include itself', async () => {
  const path = save(
    'run.visit',
    '!NBLOCKS 2\r\n!TIME 1\r\n!TIME 2\r\nrun_5.vtk\r\nrun_5.vtk\r\n\r\nrun_10.vtk\r\nrun_15.vtk',
  );
  expect((await readAll(path, 1)).map(({ values }) => values.a)).toEqual([[10], [15, 15]]);
  expect((await openData(path, 1)).info.states[1]).toEqual({ cycle: 10, time: 2 });
  await expect(openData(save('loop.visit', 'loop.visit'))).rejects.toThrow('includes itself');
});
