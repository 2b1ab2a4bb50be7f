import { mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { EditorPage, sliceGraph, writeCube } from './editor-page.js';
import { expect, test } from './fixtures.js';

const EMPTY = { meshwire: 1, nodes: {} };

const TETRAHEDRON = `<VTKFile type="UnstructuredGrid"><UnstructuredGrid><Piece NumberOfPoints="4" NumberOfCells="1">
<Points><DataArray type="Float32" NumberOfComponents="3" format="ascii">0 0 0 1 0 0 0 1 0 0 0 1</DataArray></Points>
<Cells><DataArray type="Int32" Name="connectivity" format="ascii">0 1 2 3</DataArray>
<DataArray type="Int32" Name="offsets" format="ascii">4</DataArray>
<DataArray type="UInt8" Name="types" format="ascii">10</DataArray></Cells></Piece></UnstructuredGrid></VTKFile>`;

const TWO_PIECES = `<VTKFile type="PUnstructuredGrid"><PUnstructuredGrid>
<PPoints><PDataArray type="Float32" NumberOfComponents="3"/></PPoints>
<Piece Source="pieces/left.vtu"/><Piece Source="pieces/right.vtu"/></PUnstructuredGrid></VTKFile>`;

function folderIn(parent, ...steps) {
  mkdirSync(join(parent, ...steps), { recursive: true });
  return join(parent, ...steps);
}

/** Drops files and folders as the desktop would. */
async function drop(page, files) {
  const browser = await page.context().newCDPSession(page);
  for (const type of ['dragEnter', 'dragOver', 'drop']) {
    if (type === 'drop') await expect(page.getByText('Drop to open')).toBeVisible();
    await browser.send('Input.dispatchDragEvent', {
      type,
      x: 600,
      y: 500,
      data: { items: [], files, dragOperationsMask: 1 },
    });
  }
}

test('a series is found, looked into, followed as it grows, overlaid, replaced and closed', async ({
  page,
  meshwire,
}) => {
  const run = folderIn(meshwire.folder, 'run');
  for (const cycle of [10, 20]) writeCube(run, `step${cycle}.vtk`);
  writeCube(run, 'other.vtk');
  writeFileSync(join(run, '<b>notes.txt'), '');
  await meshwire.start();
  await page.goto(await meshwire.urlOf(EMPTY));
  const editor = new EditorPage(page);
  const rows = page.getByRole('list', { name: 'Files' }).getByRole('listitem');
  const filter = page.getByRole('searchbox', { name: 'Filter files' });
  const use = async (file, name) => {
    await editor.button(`More for ${file}`).click();
    await page.getByRole('menuitem', { name }).click();
  };

  await editor.button('run').click();
  await expect(rows).toHaveText([/^<b>notes.txt/, /^other.vtk/, 'step*.vtk2 files']);
  await editor.button('Group series').click();
  await filter.fill('step2#.* *.t?t');
  await expect(rows).toHaveText([/notes/, /^step20.vtk/]);
  await filter.fill('');
  await editor.button('Group series').click();

  await use('step*.vtk', 'Information');
  await expect(page.getByRole('dialog')).toContainText('1,000 zones · 1,331 nodes');
  await expect(page.getByRole('row', { name: 'heat scalar nodes' })).toBeVisible();
  await expect(page.getByRole('table', { name: 'States' }).locator('td:nth-child(2)')).toHaveText(['10', '20']);
  await page.keyboard.press('Escape');

  await editor.button('step*.vtk').click();
  await expect.poll(() => editor.wires()).toEqual(['database pseudocolor.data', 'pseudocolor window.plots']);
  await expect(editor.button('Select step*.vtk')).toContainText('2 states');
  writeCube(run, 'step30.vtk');
  await expect(editor.button('Select step*.vtk')).toContainText('3 states');
  await expect(rows.last()).toContainText('3 files');

  await use('other.vtk', 'Overlay on step*.vtk');
  await expect(editor.node('database2')).toContainText('other.vtk');
  expect(await editor.wires()).toEqual(
    expect.arrayContaining(['database2 pseudocolor2.data', 'pseudocolor2 window.plots']),
  );
  await editor.button('Close step*.vtk').click();
  await expect.poll(() => editor.wires()).toEqual(['database2 pseudocolor2.data', 'pseudocolor2 window.plots']);
  await use('step*.vtk', 'Replace other.vtk');
  await expect(editor.node('database2')).toContainText('step*.vtk');
  await editor.button('Reopen the files').click();
  await expect(page.getByRole('alert')).toContainText('Reopened');
  await editor.settle();

  await page.reload();
  await editor.button('Places').click();
  await page.getByRole('menuitem', { name: 'run in files' }).click();
  await expect(rows).toHaveCount(3);
});

test('a rewritten file is drawn again, and moved data is found with all that moved along', async ({
  page,
  meshwire,
}) => {
  const cube = writeCube(folderIn(meshwire.folder, 'old', 'a'), 'cube.vtk', () => 0);
  writeCube(folderIn(meshwire.folder, 'old', 'b'), 'more1.vtk');
  const graph = sliceGraph(cube);
  graph.nodes.more = { type: 'database', params: { path: 'old/b/more*.vtk' } };
  await meshwire.start();
  await page.goto(await meshwire.urlOf(graph));
  const editor = new EditorPage(page);
  await expect.poll(() => editor.middleColor()).toBe('purple');
  writeCube(join(meshwire.folder, 'old', 'a'), 'cube.vtk', () => 10);
  await expect.poll(() => editor.middleColor()).toBe('yellow');

  renameSync(join(meshwire.folder, 'old'), join(meshwire.folder, 'new'));
  const banner = page.getByRole('region', { name: 'Missing data' });
  await expect(banner).toContainText(/cube.vtk cannot be found.*1 more file/);
  await editor.button('Locate…').click();
  for (const name of ['new', 'a', 'cube.vtk'])
    await page.getByRole('dialog').getByRole('button', { name, exact: true }).click();
  await expect(banner).toBeHidden();
  for (const id of ['more', 'window']) await expect(editor.node(id)).toHaveAttribute('data-state', 'done');
});

test('dropped files find their pieces and arrive wired, and a dropped graph opens', async ({ page, meshwire }) => {
  const desktop = folderIn(meshwire.folder, '..', 'desktop');
  for (const name of ['left', 'right']) writeFileSync(join(folderIn(desktop, 'pieces'), `${name}.vtu`), TETRAHEDRON);
  writeFileSync(join(desktop, 'whole é.pvtu'), TWO_PIECES);
  writeFileSync(join(desktop, 'broken.meshwire.json'), '{');
  writeFileSync(join(desktop, 'cut.meshwire.json'), JSON.stringify(sliceGraph('cube.vtk')));
  await meshwire.start();
  await page.goto(await meshwire.urlOf(EMPTY));
  const editor = new EditorPage(page);
  await editor.settle();

  await drop(page, [join(desktop, 'whole é.pvtu'), join(desktop, 'pieces')]);
  // The file has no variables, so its plot is of the mesh.
  await expect.poll(() => editor.wires()).toEqual(['database mesh.data', 'mesh window.plots']);
  await editor.settle();
  await expect(editor.node('database')).toContainText('2 zones');
  await expect(editor.node('window')).toHaveAttribute('data-state', 'done');
  const [folder] = readdirSync(join(meshwire.home, 'uploads'));
  expect(readFileSync(join(meshwire.home, 'uploads', folder, 'pieces', 'left.vtu'), 'utf8')).toBe(TETRAHEDRON);

  await drop(page, [join(desktop, 'broken.meshwire.json')]);
  await expect(page.getByRole('alert')).toContainText('Cannot read the graph "broken.meshwire.json". It is not JSON');
  await drop(page, [join(desktop, 'cut.meshwire.json'), writeCube(desktop, 'cube.vtk')]);
  await expect(page.getByRole('textbox', { name: 'Graph name' })).toHaveValue('cut');
  await expect.poll(() => editor.middleColor()).toBe('teal');
});
