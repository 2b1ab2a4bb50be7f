import { COMPRESSORS } from './compress.js';

const WRITERS = {
  UInt8: [1, 'setUint8'],
  Int16: [2, 'setInt16'],
  Int32: [4, 'setInt32'],
  UInt32: [4, 'setUint32'],
  Int64: [8, 'setBigInt64'],
  UInt64: [8, 'setBigUint64'],
  Float32: [4, 'setFloat32'],
  Float64: [8, 'setFloat64'],
} as const;

type TypeName = keyof typeof WRITERS;

export function pack(type: TypeName, values: number[], bigEndian = true): Buffer {
  const [width, method] = WRITERS[type];
  const view = new DataView(new ArrayBuffer(width * values.length));
  values.forEach((value, i) => {
    if (method === 'setBigInt64' || method === 'setBigUint64') view[method](i * width, BigInt(value), !bigEndian);
    else view[method](i * width, value, !bigEndian);
  });
  return Buffer.from(view.buffer);
}

export interface XmlStyle {
  format?: 'ascii' | 'binary' | 'raw' | 'base64';
  compressor?: keyof typeof COMPRESSORS;
  blockBytes?: number;
  bigEndian?: boolean;
  header?: 'UInt32' | 'UInt64';
}

export type ArrayTag = (name: string, type: TypeName, values: number[], attributes?: string) => string;

/** A VTK XML file. `body` writes the element that `type` names, with a function that makes its arrays. */
export function xmlFile(type: string, body: (array: ArrayTag) => string, style: XmlStyle = {}): Buffer {
  const { format = 'ascii', compressor, blockBytes = 32, bigEndian = false, header = 'UInt32' } = style;
  let appended = Buffer.alloc(0);
  const encode = (bytes: Buffer): Buffer[] => {
    if (!compressor) return [Buffer.concat([pack(header, [bytes.length], bigEndian), bytes])];
    const blocks: Buffer[] = [];
    for (let at = 0; at < bytes.length; at += blockBytes)
      blocks.push(COMPRESSORS[compressor](bytes.subarray(at, at + blockBytes)));
    const sizes = [blocks.length, blockBytes, bytes.length % blockBytes, ...blocks.map(({ length }) => length)];
    return [pack(header, sizes, bigEndian), Buffer.concat(blocks)];
  };
  const array: ArrayTag = (name, numberType, values, attributes = '') => {
    const start = `<DataArray Name="${name}" type="${numberType}" ${attributes}`;
    if (format === 'ascii') return `${start} format="ascii">${values.join(' ')}</DataArray>\n`;
    const runs = encode(pack(numberType, values, bigEndian));
    const base64 = runs.map((run) => run.toString('base64')).join('');
    if (format === 'binary') return `${start} format="binary">\n${base64.replace(/.{38}/g, '$&\n')}\n</DataArray>\n`;
    const offset = appended.length;
    appended = Buffer.concat([appended, ...(format === 'raw' ? runs : [Buffer.from(base64)])]);
    return `${start} format="appended" offset="${offset}"/>\n`;
  };
  const root = `<VTKFile type="${type}" byte_order="${bigEndian ? 'Big' : 'Little'}Endian" header_type="${header}"`;
  const text = `${root}${compressor ? ` compressor="vtk${compressor}DataCompressor"` : ''}>\n${body(array)}\n`;
  const tail = appended.length > 0 ? [`<AppendedData encoding="${format}">\n_`, appended, '\n</AppendedData>'] : [];
  return Buffer.concat([text, ...tail, '</VTKFile>'].map((part) => Buffer.from(part)));
}

const POINTS = [0, 0, 0, 2, 0, 0, 0, 3, 0, 0, 0, 1, 2, 3, 2];
const CONNECTIVITY = [0, 1, 2, 3, 1, 2, 3, 4];

/** Two tetrahedra, as `readAll` gives them. */
export const TETRAHEDRA = {
  mesh: { kind: 'unstructured', points: POINTS, shapes: [10, 10], offsets: [0, 4, 8], connectivity: CONNECTIVITY },
  values: { 'T in °C': [1500, -2.5, 0.125, 40, 7], id: [-3, 2 ** 40] },
};

export function tetrahedraXml(style?: XmlStyle, { points = POINTS, fields = '' } = {}): Buffer {
  const body = (array: ArrayTag) => `<UnstructuredGrid>${fields}<Piece NumberOfPoints="5" NumberOfCells="2">
    <Points>${array('Points', 'Float64', points, 'NumberOfComponents="3"')}</Points>
    <Cells>${array('connectivity', 'Int64', CONNECTIVITY)}${array('offsets', 'Int32', [4, 8])}${array('types', 'UInt8', [10, 10])}</Cells>
    <PointData>${array('T in °C', 'Float32', TETRAHEDRA.values['T in °C'])}</PointData>
    <CellData>${array('id', 'Int64', TETRAHEDRA.values.id)}</CellData>
    </Piece></UnstructuredGrid>`;
  return xmlFile('UnstructuredGrid', body, style);
}

export function tetrahedraLegacy(version: '3.0' | '5.1', encoding: 'ASCII' | 'BINARY'): Buffer {
  const data = (type: TypeName, values: number[]) => (encoding === 'ASCII' ? values.join(' ') : pack(type, values));
  const cells =
    version === '3.0'
      ? ['CELLS 2 10', data('Int32', [4, 0, 1, 2, 3, 4, 1, 2, 3, 4])]
      : [
          'CELLS 3 8\nOFFSETS vtktypeint64',
          data('Int64', [0, 4, 8]),
          'CONNECTIVITY vtktypeint64',
          data('Int64', CONNECTIVITY),
        ];
  const lines = [
    `# vtk DataFile Version ${version}\n\n${encoding}\nDATASET UNSTRUCTURED_GRID\nPOINTS 5 double`,
    data('Float64', POINTS),
    'METADATA\nINFORMATION 1\nNAME L2_NORM_RANGE LOCATION vtkDataArray\nDATA 2 0 4.1\n',
    ...cells,
    'CELL_TYPES 2',
    data('Int32', [10, 10]),
    'POINT_DATA 5\nSCALARS T%20in%20°C float\nLOOKUP_TABLE default',
    data('Float32', TETRAHEDRA.values['T in °C']),
    'CELL_DATA 2\nFIELD FieldData 1\nid 1 2 vtktypeint64',
    data('Int64', TETRAHEDRA.values.id),
  ];
  return Buffer.concat(lines.flatMap((line) => [Buffer.from(line), Buffer.from('\n')]));
}

export const legacyText = (body: string): string => `# vtk DataFile Version 3.0\ntitle\nASCII\nDATASET ${body}\n`;
