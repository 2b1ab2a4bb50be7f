import { ascii, big, concat, deflate, gathered } from './bytes.js';
import { type Bytes, differencedRows, type Encoder } from './raster.js';

const CRC_TABLE = Uint32Array.from({ length: 256 }, (_, byte) => {
  for (let bit = 0; bit < 8; bit++) byte = byte & 1 ? 0xedb88320 ^ (byte >>> 1) : byte >>> 1;
  return byte;
});

function chunk(type: string, body: ArrayLike<number>): Bytes {
  const bytes = concat([big(4, body.length), ascii(type), body, big(4, 0)]);
  let crc = ~0;
  for (let i = 4; i < bytes.length - 4; i++) crc = CRC_TABLE[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
  bytes.set(big(4, ~crc), bytes.length - 4);
  return bytes;
}

export const png: Encoder = async function* (raster, { dpi, texts = {} }) {
  const { width, height, hasAlpha } = raster;
  const perMetre = Math.round(dpi / 0.0254);
  yield concat([
    [0x89],
    ascii('PNG\r\n\x1a\n'),
    chunk('IHDR', [...big(4, width, height), 8, hasAlpha ? 6 : 2, 0, 0, 0]),
    chunk('sRGB', [0]),
    chunk('pHYs', [...big(4, perMetre, perMetre), 1]),
    ...Object.entries(texts).map(([keyword, text]) => chunk('tEXt', ascii(`${keyword}\0${text}`))),
  ]);
  const compressed = deflate(differencedRows(raster, hasAlpha ? 4 : 3));
  for await (const piece of gathered(compressed, 2 ** 18)) yield chunk('IDAT', piece);
  yield chunk('IEND', []);
};
