import { crc32, deflateSync } from 'node:zlib';

const word = (value: number) => Buffer.from(Uint32Array.of(value).buffer);
const padded = (bytes: Buffer) => Buffer.concat([bytes, Buffer.alloc(-bytes.length & 3)]);
const checked = (bytes: Buffer) => Buffer.concat([bytes, word(crc32(bytes))]);
const varint = (value: number): number[] => (value < 128 ? [value] : [(value & 127) | 128, ...varint(value >> 7)]);

/** A valid block that is all literals. */
function lz4(bytes: Buffer): Buffer {
  const rest = bytes.length - 15;
  const length = rest < 0 ? [bytes.length << 4] : [0xf0, ...Buffer.alloc(Math.floor(rest / 255), 255), rest % 255];
  return Buffer.concat([Buffer.from(length), bytes]);
}

/** A valid stream of one stored chunk, of up to 64 KB. */
function xz(bytes: Buffer): Buffer {
  const flags = Buffer.of(0, 1);
  const last = bytes.length - 1;
  const header = checked(Buffer.of(2, 0, 0x21, 1, 0, 0, 0, 0));
  const block = Buffer.concat([header, Buffer.of(1, last >> 8, last & 255), bytes, Buffer.of(0)]);
  const index = checked(padded(Buffer.of(0, 1, ...varint(block.length + 4), ...varint(bytes.length))));
  const footer = Buffer.concat([word(index.length / 4 - 1), flags]);
  const magic = Buffer.from('\xfd7zXZ\0', 'latin1');
  return Buffer.concat([
    magic,
    checked(flags),
    padded(block),
    word(crc32(bytes)),
    index,
    word(crc32(footer)),
    footer,
    Buffer.from('YZ'),
  ]);
}

/** By the middle of the names of VTK's compressors. */
export const COMPRESSORS = { ZLib: (bytes: Buffer): Buffer => deflateSync(bytes), LZ4: lz4, LZMA: xz };
