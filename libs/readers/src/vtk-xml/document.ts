import type { Context } from '@meshwire/mesh';
import type { Codec } from '../sources/compressed-blocks.js';
import type { Cursor } from '../sources/cursor.js';
import { quoted, type ReadError } from '../sources/errors.js';
import { parseNumber } from '../sources/parse-number.js';
import { errorAt, type Source } from '../sources/source.js';
import { attribute, childNamed, readXml, type XmlElement } from '../sources/xml.js';

export interface Appended {
  isBase64: boolean;
  begin: number;
  end: number;
  /** For each array's offset, the next one. */
  nextOffsets: Map<number, number>;
}

/** A VTK XML file's elements, and how its arrays are stored. */
export interface VtkDocument {
  source: Source;
  root: XmlElement;
  /** The element that the root's `type` names. */
  body: XmlElement;
  bigEndian: boolean;
  headerBytes: 4 | 8;
  compressor?: string;
  appended?: Appended;
}

export const CODECS = new Map<string, Codec>([
  ['vtkZLibDataCompressor', 'zlib'],
  ['vtkLZ4DataCompressor', 'lz4'],
  ['vtkLZMADataCompressor', 'xz'],
]);

const TAIL_BYTES = 1 << 12;

export const faultIn = ({ source }: VtkDocument, element: XmlElement, cause: string): ReadError =>
  errorAt(source, cause, element.position);

/** The finite numbers of an attribute, which must have `count` if that is given. Undefined where it is absent. */
export function numbersIn(document: VtkDocument, element: XmlElement, name: string, count?: number) {
  const text = attribute(element, name);
  if (!text) return undefined;
  const numbers = text.split(/\s+/).map((word) => parseNumber(word) ?? NaN);
  if (numbers.every(Number.isFinite) && numbers.length === (count ?? numbers.length)) return numbers;
  throw faultIn(
    document,
    element,
    `${name}=${quoted(text)} should be ${count === 1 ? 'a number' : `${count ?? 'some'} numbers`}`,
  );
}

export function countIn(document: VtkDocument, element: XmlElement, name: string): number | undefined {
  const count = numbersIn(document, element, name, 1)?.[0];
  if (count === undefined || (Number.isSafeInteger(count) && count >= 0)) return count;
  throw faultIn(document, element, `${name} is ${count}, and should be a whole number of 0 or more`);
}

function offsetsWithin(element: XmlElement): number[] {
  const offset = Number(attribute(element, 'offset'));
  return [...(offset >= 0 ? [offset] : []), ...element.children.flatMap(offsetsWithin)];
}

function findAppended(cursor: Cursor, root: XmlElement): Appended | undefined {
  const element = childNamed(root, 'AppendedData');
  if (!element) return undefined;
  const encoding = attribute(element, 'encoding')?.toLowerCase() ?? 'base64';
  if (encoding !== 'raw' && encoding !== 'base64') {
    throw cursor.error(`its appended data has the unknown encoding ${quoted(encoding)}`, element.position);
  }
  const { length } = cursor.source;
  cursor.position = element.contentStart;
  cursor.skipSpace();
  const hasMark = cursor.acceptText('_');
  const tailStart = Math.max(cursor.position, length - TAIL_BYTES);
  const closing = cursor.reader.bytes(tailStart, length - tailStart).lastIndexOf('</AppendedData');
  if (!hasMark && cursor.position < length) return undefined;
  if (closing < 0) throw cursor.error('it is cut short inside <AppendedData>', length);
  const offsets = [...new Set(offsetsWithin(root))].sort((a, b) => a - b);
  const nextOffsets = new Map(offsets.slice(1).map((next, index) => [offsets[index], next]));
  return { isBase64: encoding === 'base64', begin: cursor.position, end: tailStart + closing, nextOffsets };
}

export async function readDocument(cursor: Cursor, context: Context): Promise<VtkDocument> {
  const root = await readXml(cursor, context, ({ name }) => name === 'AppendedData');
  const fault = (cause: string) => cursor.error(cause, root.position);
  if (root.name !== 'VTKFile') throw fault(`it begins with ${quoted(`<${root.name}>`)}, not with <VTKFile>`);
  const type = attribute(root, 'type') ?? '';
  const body = childNamed(root, type);
  if (!body) throw fault(`it has no element for its type, ${quoted(type)}`);
  const choice = (name: string, usual: string, other: string) => {
    const value = attribute(root, name) || usual;
    if (value.toLowerCase() === other.toLowerCase()) return true;
    if (value.toLowerCase() === usual.toLowerCase()) return false;
    throw fault(`its ${name} is ${quoted(value)}, not ${usual} or ${other}`);
  };
  return {
    source: cursor.source,
    root,
    body,
    bigEndian: choice('byte_order', 'LittleEndian', 'BigEndian'),
    headerBytes: choice('header_type', 'UInt32', 'UInt64') ? 8 : 4,
    compressor: attribute(root, 'compressor') || undefined,
    appended: findAppended(cursor, root),
  };
}
