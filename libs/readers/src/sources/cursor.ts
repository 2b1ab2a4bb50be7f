import type { Context } from '@meshwire/mesh';
import { quoted, type ReadError } from './errors.js';
import {
  type ByteReader,
  CHUNK_BYTES,
  decodeText,
  LINE_FEED,
  RETURN,
  type Source,
  SPACE,
  withBytesAsync,
} from './source.js';

export const END = -1;

/** Longer text is no name or header, and is never made into a string. */
const MOST_TEXT_BYTES = 1 << 22;
const MOST_WORD_BYTES = 1 << 10;

const endsLine = (byte: number) => byte === LINE_FEED || byte === RETURN || byte === END;

/** Reads the words and lines of a header, with any line ends. Bulk numbers are for `scanWords` and `readText`. */
export class Cursor {
  position = 0;
  /** Where the last word began: the place that errors name. */
  wordStart = 0;
  private readonly buffer: Buffer;
  private window: Buffer;
  private windowStart = 0;

  constructor(readonly reader: ByteReader) {
    this.buffer = Buffer.allocUnsafeSlow(Math.min(CHUNK_BYTES, reader.source.length));
    this.window = this.buffer.subarray(0, 0);
  }

  get source(): Source {
    return this.reader.source;
  }

  /** The byte at the position, or `END`. */
  peek(): number {
    const index = this.position - this.windowStart;
    if (index >= 0 && index < this.window.length) return this.window[index];
    if (this.position >= this.source.length) return END;
    this.windowStart = this.position;
    this.window = this.buffer.subarray(0, Math.min(this.buffer.length, this.source.length - this.position));
    this.reader.readInto(this.window, this.position);
    return this.window[0];
  }

  /** Steps over blanks and line ends, and gives the byte after them. */
  skipSpace(): number {
    for (; ; this.position++) {
      const byte = this.peek();
      if (byte > SPACE || byte === END) return byte;
    }
  }

  /** Steps over blanks, and tells whether the line ends there. */
  atLineEnd(): boolean {
    for (; ; this.position++) {
      const byte = this.peek();
      if (endsLine(byte)) return true;
      if (byte > SPACE) return false;
    }
  }

  /** The next word, on whichever line; empty at the end of the file. */
  word(): string {
    this.skipSpace();
    this.wordStart = this.position;
    while (this.peek() > SPACE && this.position - this.wordStart < MOST_WORD_BYTES) this.position++;
    return this.text(this.wordStart, this.position);
  }

  /** The next word in capitals, since people write keywords in either case. */
  keyword(): string {
    return this.word().toUpperCase();
  }

  /** Takes the next word if it is this keyword, and else stays in place. */
  accept(keyword: string): boolean {
    const { position, wordStart } = this;
    if (this.keyword() === keyword) return true;
    this.position = position;
    this.wordStart = wordStart;
    return false;
  }

  /** Takes these very characters if they come next. */
  acceptText(ascii: string): boolean {
    const start = this.position;
    for (let i = 0; i < ascii.length; i++, this.position++) {
      if (this.peek() === ascii.charCodeAt(i)) continue;
      this.position = start;
      return false;
    }
    return true;
  }

  /** A whole number of 0 or more. `what` names it in the error. */
  count(what: string): number {
    const word = this.word();
    if (/^\+?\d{1,15}$/.test(word)) return Number(word);
    throw this.expected(what, word);
  }

  /** The rest of the line, without its end. */
  line(): string {
    const begin = (this.wordStart = this.position);
    while (!endsLine(this.peek()) && this.position - begin <= MOST_TEXT_BYTES) this.position++;
    const text = this.text(begin, this.position);
    if (this.peek() === RETURN) this.position++;
    if (this.peek() === LINE_FEED) this.position++;
    return text;
  }

  /** Moves to the next such byte, however far. Without one, moves to the end and gives false. */
  async seek(byte: number, context: Context): Promise<boolean> {
    while (this.peek() !== END) {
      const index = this.window.indexOf(byte, this.position - this.windowStart);
      this.position = this.windowStart + (index < 0 ? this.window.length : index);
      if (index >= 0) return true;
      await context.checkpoint(this.position / this.source.length);
    }
    return false;
  }

  text(begin: number, end: number): string {
    if (end - begin > MOST_TEXT_BYTES) throw this.error('a line or name runs on for megabytes', begin);
    const isAtHand = !this.source.utf16 && begin >= this.windowStart && end <= this.windowStart + this.window.length;
    if (!isAtHand) return this.reader.text(begin, end);
    return decodeText(this.window.subarray(begin - this.windowStart, end - this.windowStart));
  }

  error(cause: string, position = this.wordStart): ReadError {
    return this.reader.error(cause, position);
  }

  expected(what: string, found: string): ReadError {
    return this.error(found ? `expected ${what}, but found ${quoted(found)}` : `it is cut short before ${what}`);
  }
}

export function withCursor<T>(source: Source, work: (cursor: Cursor) => T | Promise<T>): Promise<T> {
  return withBytesAsync(source, (reader) => work(new Cursor(reader)));
}
