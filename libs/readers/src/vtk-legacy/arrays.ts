import type { Context, TypedArray } from '@meshwire/mesh';
import { bytesFor, type NumberType, readBinary } from '../sources/binary-numbers.js';
import { type Cursor, END } from '../sources/cursor.js';
import { quoted, type ReadError } from '../sources/errors.js';
import { decodeText, errorAt } from '../sources/source.js';
import { firstNonNumber, readText, scanWords, type WordRun } from '../sources/text-numbers.js';
import type { StoredArray } from '../vtk/piece.js';

// prettier-ignore
const TYPES = new Map(Object.entries<NumberType | 'string' | 'variant'>({
  BIT: 'bit', CHAR: 'int8', SIGNED_CHAR: 'int8', UNSIGNED_CHAR: 'uint8', SHORT: 'int16', UNSIGNED_SHORT: 'uint16',
  INT: 'int32', UNSIGNED_INT: 'uint32', VTKIDTYPE: 'int32', LONG: 'int64', UNSIGNED_LONG: 'uint64',
  LONG_LONG: 'int64', UNSIGNED_LONG_LONG: 'uint64', FLOAT: 'float32', DOUBLE: 'float64',
  VTKTYPEINT8: 'int8', VTKTYPEUINT8: 'uint8', VTKTYPEINT16: 'int16', VTKTYPEUINT16: 'uint16',
  VTKTYPEINT32: 'int32', VTKTYPEUINT32: 'uint32', VTKTYPEINT64: 'int64', VTKTYPEUINT64: 'uint64',
  VTKTYPEFLOAT32: 'float32', VTKTYPEFLOAT64: 'float64', STRING: 'string', UTF8_STRING: 'string', VARIANT: 'variant',
}));

export const isTypeName = (word: string): boolean => TYPES.has(word.toUpperCase());

/** Names spell blanks and other awkward bytes as `%20`. */
export function decodeName(word: string): string {
  return word.replace(/(%[\da-f]{2})+/gi, (run) => decodeText(Buffer.from(run.replaceAll('%', ''), 'hex')));
}

export interface ArrayHeader {
  name: string;
  typeName: string;
  tuples: number;
  components: number;
}

/** Steps over the arrays of a file, and notes where each one is. */
export class ArrayFinder {
  private lastText?: { label: string; count: number; run: WordRun };

  constructor(
    readonly cursor: Cursor,
    readonly isBinary: boolean,
    private readonly context: Context,
  ) {}

  /** Call it after an array's header. Gives nothing for text values, which make no variable. */
  async find({ name, typeName, tuples, components }: ArrayHeader): Promise<StoredArray | undefined> {
    const { cursor } = this;
    const type = TYPES.get(typeName.toUpperCase());
    if (!type) throw cursor.expected(`the data type of ${quoted(name)}`, typeName);
    if (components === 0) throw cursor.error(`${quoted(name)} has no components`);
    const stored = tuples * components;
    if (type === 'string' || type === 'variant') {
      this.skipStrings(name, stored, this.isBinary && type === 'string');
      this.readMetadata(components);
      return undefined;
    }
    const { source, wordStart } = cursor;
    const fill = await (this.isBinary ? this.skipBinary(name, type, stored) : this.skipText(name, stored));
    return {
      name,
      type,
      components,
      componentNames: this.readMetadata(components),
      async read(Type, count = stored, context, lead = 0) {
        if (count !== stored)
          throw errorAt(source, `${quoted(name)} has ${stored} values, but ${count} are needed`, wordStart);
        const values = context.allocate(Type, lead + count);
        await fill(values.subarray(lead), context);
        return values;
      },
    };
  }

  async findNumbers(header: ArrayHeader): Promise<StoredArray> {
    const array = await this.find(header);
    if (!array) throw this.cursor.error(`${quoted(header.name)} holds text, not numbers`);
    return array;
  }

  /** An array that is shorter than declared swallows what follows it, so the fault shows later than it is. */
  shortArrayError(): ReadError | undefined {
    if (!this.lastText) return undefined;
    const { label, count, run } = this.lastText;
    const found = firstNonNumber(this.cursor.reader, run);
    if (!found) return undefined;
    const cause = `${label} should have ${count} numbers, but ${quoted(found.word)} comes after ${found.index}`;
    return this.cursor.error(cause, found.position);
  }

  private skipBinary(name: string, type: NumberType, count: number) {
    const { cursor } = this;
    const { source, wordStart } = cursor;
    cursor.line();
    const { position } = cursor;
    const [needed, left] = [bytesFor(type, count), source.length - position];
    if (needed > left)
      throw cursor.error(`it is cut short: ${quoted(name)} needs ${needed} bytes, and ${left} are left`, wordStart);
    cursor.position += needed;
    return Promise.resolve((target: TypedArray, context: Context) =>
      readBinary(source, position, { type, bigEndian: true }, target, context),
    );
  }

  private async skipText(name: string, count: number) {
    const { cursor } = this;
    const { source } = cursor;
    const label = quoted(name);
    const run = await scanWords(cursor.reader, [cursor.position, source.length], count, this.context);
    this.lastText = { label, count, run };
    if (run.count < count)
      throw cursor.error(`it is cut short: ${label} has ${run.count} of its ${count} numbers`, run.end);
    cursor.position = run.end;
    return (target: TypedArray, context: Context) => readText(source, run, target, label, context);
  }

  private skipStrings(name: string, count: number, haveLengths: boolean): void {
    const { cursor } = this;
    cursor.line();
    for (let i = 0; i < count; i++) {
      const first = cursor.peek();
      if (first === END) throw cursor.error(`it is cut short inside ${quoted(name)}`);
      if (!haveLengths) {
        cursor.line();
        continue;
      }
      // The top two bits tell how many bytes the length takes.
      let length = first & 0x3f;
      cursor.position++;
      for (let more = (8 >> (first >> 6)) - 1; more > 0; more--, cursor.position++) {
        length = length * 256 + Math.max(0, cursor.peek());
      }
      cursor.position += length;
    }
    if (cursor.position > cursor.source.length) throw cursor.error(`it is cut short inside ${quoted(name)}`);
  }

  /** Gives the names of the components, if they all have one. */
  private readMetadata(components: number): string[] | undefined {
    const { cursor } = this;
    if (!cursor.accept('METADATA')) return undefined;
    cursor.line();
    const names: string[] = [];
    for (let line = cursor.line().trim(); line; line = cursor.line().trim()) {
      if (line.toUpperCase() !== 'COMPONENT_NAMES') continue;
      while (names.length < components && cursor.peek() !== END) names.push(decodeName(cursor.line().trim()));
    }
    return names.length === components && names.every(Boolean) ? names : undefined;
  }
}
