import { closeSync, openSync, writeSync } from 'node:fs';
import { testContext } from '@meshwire/mesh/testing';
import { describe, expect, test } from 'vitest';
import { openData, readAll, scratchFolder } from '../testing/files.js';
import { pack, TETRAHEDRA, tetrahedraXml, xmlFile } from '../testing/vtk-files.js';

const save = scratchFolder();
const image = (attributes, data = () => '', extent = '0 1 0 0 0 0', style = {}) =>
  xmlFile(
    'ImageData',
    (array) => `<ImageData ${attributes}><Piece Extent="${extent}">${data(array)}</Piece></ImageData>`,
    style,
  );

describe.each(['ascii', 'binary', 'raw', 'base64'])('%s arrays', (format) => {
  test.each([undefined, 'ZLib', 'LZ4', 'LZMA'])('read the same with compressor %s', async (compressor) => {
    for (const bigEndian of [false, true]) {
      for (const [header, blockBytes] of [
        ['UInt32', 32],
        ['UInt64', 13],
      ]) {
        const path = save('mesh.vtu', tetrahedraXml({ format, compressor, bigEndian, header, blockBytes }));
        expect(await readAll(path)).toEqual([TETRAHEDRA]);
      }
    }
  });

  test.each([undefined, 'ZLib'])('keep their order over many parts, with compressor %s', async (compressor) => {
    const values = Array.from({ length: 600_000 }, (_, i) => (i % 30_011) - 15_000);
    const data = (array) => `<PointData>${array('a', 'Int16', values)}</PointData>`;
    const file = image('', data, '1 1000 1 600 0 0', { format, compressor, blockBytes: 32_768 });
    const [{ values: read }] = await readAll(save('long.vti', file));
    expect(read.a.join()).toBe(values.join());
  });
});

test('an array beyond 4 GB into the file is found', async () => {
  const offset = 2 ** 32 + 5;
  const head = `<VTKFile type="ImageData"><ImageData><Piece Extent="0 1 0 0 0 0"><PointData>
    <DataArray Name="a" type="Float32" format="appended" offset="${offset}"/>
    </PointData></Piece></ImageData><AppendedData encoding="raw">_`;
  const path = save('sparse.vti', head);
  const tail = Buffer.concat([
    pack('UInt32', [8], false),
    pack('Float32', [3, 4], false),
    Buffer.from('</AppendedData></VTKFile>'),
  ]);
  const descriptor = openSync(path, 'r+');
  writeSync(descriptor, tail, 0, tail.length, head.length + offset);
  closeSync(descriptor);
  expect((await readAll(path))[0].values.a).toEqual([3, 4]);
});

test('an image follows its extent and direction', async () => {
  const meshOf = async (direction) =>
    (
      await readAll(
        save('image.vti', image(`Origin="1 1 1" Spacing="2 1 1" Direction="${direction}"`, undefined, '3 4 0 0 0 0')),
      )
    )[0].mesh;
  expect(await meshOf('1 0 0 0 1 0 0 0 1')).toMatchObject({ kind: 'uniform', origin: [7, 1, 1], spacing: [2, 1, 1] });
  expect(await meshOf('-1 0 0 0 1 0 0 0 1')).toMatchObject({ axes: [[-5, -7], [1], [1]] });
  expect(await meshOf('0 -1 0 1 0 0 0 0 1')).toMatchObject({ points: [1, 7, 1, 1, 9, 1] });
});

test('short vectors and symmetric tensors are filled out, and ghosts are no variable', async () => {
  const names = ['11', '22', '33', '12', '13', '23'].map((name, i) => `ComponentName${i}="S${name}"`).join(' ');
  const data = (array) => `<CellData>${array('v', 'Float32', [1, 2], 'NumberOfComponents="2"')}
    ${array('t', 'Float32', [1, 2, 3, 4, 5, 6], 'NumberOfComponents="6"')}
    ${array('s', 'Float32', [1, 2, 3, 4, 5, 6], `NumberOfComponents="6" ${names}`)}
    ${array('vtkGhostType', 'UInt8', [8])}</CellData><PointData>${array('v', 'Float32', [8, 9])}</PointData>`;
  const [{ mesh, values }] = await readAll(save('kinds.vti', image('', data)));
  expect(values).toEqual({
    v: [1, 2, 0],
    t: [1, 4, 6, 4, 2, 5, 6, 5, 3],
    s: [1, 4, 5, 4, 2, 6, 5, 6, 3],
    v_nodes: [8, 9],
  });
  expect(mesh.ghosts).toEqual([1]);
});

test('both layouts of polyhedra give the same faces', async () => {
  const faces = [
    [1, 3, 2],
    [1, 2, 4],
    [2, 3, 4],
    [3, 1, 4],
  ];
  const layouts = [
    { faces: [4, ...faces.flatMap((face) => [3, ...face])], faceoffsets: [-1, 17] },
    {
      face_connectivity: faces.flat(),
      face_offsets: [3, 6, 9, 12],
      polyhedron_to_faces: [0, 1, 2, 3],
      polyhedron_offsets: [0, 4],
    },
  ];
  for (const layout of layouts) {
    const tags = Object.entries(layout).map(
      ([name, values]) => `<DataArray Name="${name}" type="Int64">${values.join(' ')}</DataArray>`,
    );
    const text = String(tetrahedraXml())
      .replace('>10 10<', '>10 42<')
      .replace('</Cells>', `${tags.join('')}</Cells>`);
    const [{ mesh }] = await readAll(save('polyhedra.vtu', text));
    expect(mesh.polyhedra).toEqual({ zoneFaces: [0, 0, 4], faceOffsets: [0, 3, 6, 9, 12], faceNodes: faces.flat() });
    expect(mesh.connectivity.slice(4).sort()).toEqual([1, 2, 3, 4]);
  }
});

test('entities that a document defines are not expanded', async () => {
  const text = `<!DOCTYPE VTKFile [<!ENTITY big "x">]>${String(tetrahedraXml()).replace('"id"', '"&big;&amp;&#65;"')}`;
  expect((await openData(save('entity.vtu', text))).info.variables[1].name).toBe('&big;&A');
});

test('a variable is not read until it is asked for', async () => {
  const context = testContext();
  const data = await openData(save('lazy.vtu', String(tetrahedraXml()).replace('1500', 'oops')), 0, context);
  const domain = await data.domain(0, context);
  expect((await context.get(domain.mesh)).shapes).toHaveLength(2);
  expect((await context.get(domain.variable('id'))).values[0]).toBe(-3);
  await expect(context.get(domain.variable('T in °C'))).rejects.toThrow(
    /lazy.vtu", line \d+: "oops" in "T in °C" is not a number/,
  );
});

test('a count is checked against the file before anything is allocated', async () => {
  const text = String(tetrahedraXml()).replace('NumberOfPoints="5"', 'NumberOfPoints="2000000000"');
  await expect(readAll(save('huge.vtu', text))).rejects.toThrow('has 15 values, but 6000000000 are needed');
  const file = tetrahedraXml({ format: 'raw', compressor: 'ZLib' });
  file.writeUInt32LE(2 ** 31, file.indexOf('\n_') + 6);
  await expect(readAll(save('bomb.vtu', file))).rejects.toThrow('damaged header');
});
