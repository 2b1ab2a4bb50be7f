import { isUtf8 } from 'node:buffer';
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import type { FileIdentity } from '@meshwire/mesh';
import { ReadError } from './errors.js';

/**
 * A file as a run of bytes. It is plain data and holds no handle, so it can be cached, or sent to a thread.
 *
 * UTF-16 shows as one byte for each code unit, so that all scanning is the same for every encoding.
 */
export interface Source {
  file: FileIdentity;
  /** Bytes of the file before position 0: a byte order mark. */
  skipped: number;
  length: number;
  utf16?: 'le' | 'be';
  /** Decoded bytes that stand in for the file's own. */
  memory?: Uint8Array;
}

/** Small enough to stay in the processor's cache, large enough that system calls do not count. */
export const CHUNK_BYTES = 1 << 16;

const MOST_BYTES_PER_READ = 1 << 30;
const NOT_ASCII = 0xff;
export const LINE_FEED = 10;
export const RETURN = 13;
export const SPACE = 32;

export const byteSource = (file: FileIdentity): Source => ({ file, skipped: 0, length: file.size });

export function memorySource(file: FileIdentity, memory: Uint8Array): Source {
  return { file, skipped: 0, length: memory.length, memory };
}

/** For a format that begins with text. Finds the encoding, and steps over a byte order mark. */
export function textSource(file: FileIdentity): Source {
  const [a, b, c, d] = withBytes(byteSource(file), (reader) => reader.bytes(0, Math.min(4, file.size)));
  const wide = (utf16: 'le' | 'be', skipped: number) => ({
    file,
    skipped,
    utf16,
    length: Math.floor((file.size - skipped) / 2),
  });
  if (a === 0xff && b === 0xfe) return wide('le', 2);
  if (a === 0xfe && b === 0xff) return wide('be', 2);
  if (a && b === 0 && c && d === 0) return wide('le', 0);
  if (a === 0 && b && c === 0 && d) return wide('be', 0);
  const skipped = a === 0xef && b === 0xbb && c === 0xbf ? 3 : 0;
  return { file, skipped, length: file.size - skipped };
}

/** UTF-8 where it is valid as such, and else Windows-1252. */
export function decodeText(bytes: Buffer): string {
  // Without `stream`, some versions of Node take Windows-1252 for Latin-1.
  return isUtf8(bytes) ? bytes.toString('utf8') : new TextDecoder('windows-1252').decode(bytes, { stream: true });
}

/** An open source. Reads are synchronous, so that a job can do them; keep each to a few megabytes. */
export class ByteReader {
  private readonly descriptor?: number;

  constructor(readonly source: Source) {
    if (source.memory) return;
    const { path, size, modified } = source.file;
    try {
      this.descriptor = openSync(path, 'r');
    } catch (error) {
      throw new ReadError(path, `it cannot be opened (${(error as NodeJS.ErrnoException).code})`);
    }
    const now = fstatSync(this.descriptor);
    if (now.size === size && now.mtimeMs === modified) return;
    this.close();
    throw new ReadError(path, 'it changed while it was being read. Try again once it is written');
  }

  close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
  }

  /** Fills all of `target`. */
  readInto(target: Uint8Array, position: number): void {
    const { memory, utf16, skipped } = this.source;
    this.checkWithin(position, target.length);
    if (memory) return target.set(memory.subarray(position, position + target.length));
    if (!utf16) return this.readFile(target, skipped + position);
    const units = this.codeUnits(position, target.length);
    for (let i = 0; i < target.length; i++) target[i] = units[2 * i + 1] === 0 ? units[2 * i] : NOT_ASCII;
  }

  bytes(position: number, length: number): Buffer {
    this.checkWithin(position, length);
    const bytes = Buffer.allocUnsafeSlow(length);
    this.readInto(bytes, position);
    return bytes;
  }

  text(begin: number, end: number): string {
    if (this.source.utf16) return this.codeUnits(begin, end - begin).toString('utf16le');
    return decodeText(this.bytes(begin, end - begin));
  }

  /** Says the line where all before the position is text, and else the byte. */
  error(cause: string, position: number): ReadError {
    const { file, memory } = this.source;
    return new ReadError(file.path, cause, memory ? undefined : this.placeOf(position));
  }

  private placeOf(position: number): string {
    const end = Math.min(position, this.source.length);
    const buffer = Buffer.allocUnsafeSlow(CHUNK_BYTES);
    let line = 1;
    let previous = 0;
    for (let begin = 0; begin < end; begin += CHUNK_BYTES) {
      const chunk = buffer.subarray(0, Math.min(CHUNK_BYTES, end - begin));
      this.readInto(chunk, begin);
      if (chunk.includes(0)) return `byte ${position + this.source.skipped}`;
      for (let i = 0; i < chunk.length; previous = chunk[i++]) {
        if (chunk[i] === RETURN || (chunk[i] === LINE_FEED && previous !== RETURN)) line++;
      }
    }
    return `line ${line}`;
  }

  private checkWithin(position: number, length: number): void {
    if (position >= 0 && length >= 0 && position + length <= this.source.length) return;
    throw new ReadError(this.source.file.path, `it is cut short: ${length} bytes are needed`, `byte ${position}`);
  }

  /** Little-endian, whatever the file's order. */
  private codeUnits(position: number, count: number): Buffer {
    const units = Buffer.allocUnsafeSlow(2 * count);
    this.readFile(units, this.source.skipped + 2 * position);
    return this.source.utf16 === 'be' ? units.swap16() : units;
  }

  private readFile(target: Uint8Array, offset: number): void {
    for (let done = 0; done < target.length;) {
      const rest = target.subarray(done, done + MOST_BYTES_PER_READ);
      const got = readSync(this.descriptor as number, rest, 0, rest.length, offset + done);
      if (got === 0) throw new ReadError(this.source.file.path, 'it shrank while it was being read');
      done += got;
    }
  }
}

export function withBytes<T>(source: Source, work: (reader: ByteReader) => T): T {
  const reader = new ByteReader(source);
  try {
    return work(reader);
  } finally {
    reader.close();
  }
}

export async function withBytesAsync<T>(source: Source, work: (reader: ByteReader) => T | Promise<T>): Promise<T> {
  const reader = new ByteReader(source);
  try {
    return await work(reader);
  } finally {
    reader.close();
  }
}

/** An error at a position of a source that is not open. */
export const errorAt = (source: Source, cause: string, position: number): ReadError =>
  withBytes(source, (reader) => reader.error(cause, position));
