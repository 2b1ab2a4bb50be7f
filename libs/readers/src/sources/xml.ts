import type { Context } from '@meshwire/mesh';
import { type Cursor, END } from './cursor.js';
import { quoted } from './errors.js';

/** An element whose text is left in the file: it may be gigabytes of numbers. */
export interface XmlElement {
  name: string;
  attributes: Map<string, string>;
  children: XmlElement[];
  /** Where each stretch of its own text begins and ends. Blank ones are left out. */
  spans: [number, number][];
  /** Where its start tag begins and ends. */
  position: number;
  contentStart: number;
}

const [OPEN, CLOSE, QUOTE, APOSTROPHE, BRACKET, END_BRACKET] = [...'<>"\'[]'].map((one) => one.charCodeAt(0));
const MOST_DEPTH = 256;
const ENTITIES = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }));

/** Only XML's own five entities and character numbers: those that a document defines stay as they are written. */
function unescaped(text: string): string {
  return text.replace(
    /&(?:#x([\da-f]{1,6})|#(\d{1,7})|(\w+));/gi,
    (all, hex?: string, decimal?: string, name?: string) => {
      if (name) return ENTITIES.get(name) ?? all;
      const code = hex ? parseInt(hex, 16) : Number(decimal);
      return code <= 0x10ffff ? String.fromCodePoint(code) : all;
    },
  );
}

/** Moves past `mark`, and gives the position where it began. */
async function skipPast(cursor: Cursor, mark: string, context: Context): Promise<number> {
  const start = cursor.position;
  for (; await cursor.seek(mark.charCodeAt(0), context); cursor.position++) {
    if (cursor.acceptText(mark)) return cursor.position - mark.length;
  }
  throw cursor.error(`it is cut short before "${mark}"`, start);
}

/** The text up to the ">" that is outside all quotes, and outside the brackets of a document type. */
function readTag(cursor: Cursor): string {
  const start = cursor.position;
  for (let closer = 0; ; cursor.position++) {
    const byte = cursor.peek();
    if (byte === END) throw cursor.error('it is cut short inside a tag', start);
    if (closer !== 0) closer = byte === closer ? 0 : closer;
    else if (byte === QUOTE || byte === APOSTROPHE) closer = byte;
    else if (byte === BRACKET) closer = END_BRACKET;
    else if (byte === CLOSE) return cursor.text(start, cursor.position++);
  }
}

function elementOf(tag: string, position: number, cursor: Cursor): XmlElement {
  const name = /^[^\s/]*/.exec(tag)?.[0] ?? '';
  const attributes = new Map<string, string>();
  const pattern = /\s*([^\s=]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/y;
  let end = (pattern.lastIndex = name.length);
  for (let match = pattern.exec(tag); match; match = pattern.exec(tag)) {
    attributes.set(match[1], unescaped(match[2] ?? match[3]));
    end = pattern.lastIndex;
  }
  if (!name || !['', '/'].includes(tag.slice(end).trim())) {
    throw cursor.error(`the tag ${quoted(`<${tag}>`)} is not valid XML`, position);
  }
  return { name, attributes, children: [], spans: [], position, contentStart: cursor.position };
}

/**
 * Reads a document's elements and gives its root.
 * @param isLast true for an element whose content is not XML: reading ends after its start tag
 */
export async function readXml(
  cursor: Cursor,
  context: Context,
  isLast: (element: XmlElement) => boolean = () => false,
): Promise<XmlElement> {
  const open: XmlElement[] = [];
  for (;;) {
    const parent = open.at(-1);
    if (cursor.skipSpace() !== OPEN) {
      if (!parent) throw cursor.expected('an XML tag', cursor.word());
      const begin = cursor.position;
      if (!(await cursor.seek(OPEN, context))) {
        throw cursor.error(`it is cut short inside <${parent.name}>`, cursor.position);
      }
      parent.spans.push([begin, cursor.position]);
    }
    const position = cursor.position++;
    if (cursor.acceptText('!--')) await skipPast(cursor, '-->', context);
    else if (cursor.acceptText('?')) await skipPast(cursor, '?>', context);
    else if (cursor.acceptText('![CDATA['))
      parent?.spans.push([cursor.position, await skipPast(cursor, ']]>', context)]);
    else if (cursor.acceptText('!')) readTag(cursor);
    else if (cursor.acceptText('/')) {
      const name = readTag(cursor).trim();
      if (name !== parent?.name) {
        throw cursor.error(
          `${quoted(`</${name}>`)} does not close ${parent ? `<${parent.name}>` : 'anything'}`,
          position,
        );
      }
      open.pop();
      if (open.length === 0) return parent;
    } else {
      const tag = readTag(cursor);
      const element = elementOf(tag, position, cursor);
      const isEmpty = tag.endsWith('/');
      parent?.children.push(element);
      if (isEmpty ? !parent : isLast(element)) return open.at(0) ?? element;
      if (!isEmpty && open.push(element) > MOST_DEPTH) throw cursor.error('its elements nest too deeply', position);
    }
  }
}

export const childrenNamed = (element: XmlElement | undefined, name: string): XmlElement[] =>
  element?.children.filter((child) => child.name === name) ?? [];

export const childNamed = (element: XmlElement | undefined, name: string): XmlElement | undefined =>
  element?.children.find((child) => child.name === name);

/** Without the blanks that writers pad with. */
export const attribute = (element: XmlElement | undefined, name: string): string | undefined =>
  element?.attributes.get(name)?.trim();
