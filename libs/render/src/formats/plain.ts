import { ascii, big, concat, little } from './bytes.js';
import { copyRow, type Encoder } from './raster.js';

export const ppm: Encoder = async function* (raster) {
  const { width, height } = raster;
  yield ascii(`P6\n${width} ${height}\n255\n`);
  for await (const band of raster.bands('top')) {
    const rows = new Uint8Array(3 * width * band.height);
    for (let row = 0; row < band.height; row++) copyRow(band, row, 3, rows, 3 * width * row);
    yield rows;
  }
};

/** Blue, green and red, from the bottom row up. Each row is padded to a multiple of 4 bytes. */
export const bmp: Encoder = async function* (raster, { dpi }) {
  const { width, height } = raster;
  const stride = 4 * Math.ceil((3 * width) / 4);
  const perMetre = Math.round(dpi / 0.0254);
  const start = 54;
  yield concat([
    ascii('BM'),
    little(4, start + stride * height, 0, start, 40, width, height),
    little(2, 1, 24),
    little(4, 0, stride * height, perMetre, perMetre, 0, 0),
  ]);
  for await (const { data, height: count } of raster.bands('bottom')) {
    const rows = new Uint8Array(stride * count);
    for (let row = 0; row < count; row++) {
      for (let x = 0, i = 4 * width * row, at = stride * (count - 1 - row); x < width; x++, i += 4) {
        rows[at++] = data[i + 2];
        rows[at++] = data[i + 1];
        rows[at++] = data[i];
      }
    }
    yield rows;
  }
};

const SGI_HEADER = 512;
const LONGEST_RUN = 127;

/**
 * The plain kind of SGI file holds all the red, then all the green, which would mean drawing the picture three times.
 * The run-length kind starts with a table of where each row lies. With literal runs only, that is known beforehand.
 */
export const sgi: Encoder = async function* (raster) {
  const { width, height } = raster;
  const channels = raster.hasAlpha ? 4 : 3;
  const length = width + Math.ceil(width / LONGEST_RUN) + 1;
  const count = channels * height;
  const head = new Uint8Array(SGI_HEADER + 8 * count);
  head.set([...big(2, 474), 1, 1, ...big(2, 3, width, height, channels), ...big(4, 0, 255)]);
  const tables = new DataView(head.buffer, SGI_HEADER);
  for (let i = 0; i < count; i++) {
    const [channel, row] = [Math.floor(i / height), i % height];
    tables.setUint32(4 * i, head.length + (row * channels + channel) * length);
    tables.setUint32(4 * (count + i), length);
  }
  yield head;
  for await (const { data, height: rowCount } of raster.bands('bottom')) {
    const rows = new Uint8Array(rowCount * channels * length);
    for (let row = rowCount - 1, at = 0; row >= 0; row--) {
      for (let channel = 0; channel < channels; channel++) {
        let i = 4 * width * row + channel;
        for (let left = width; left > 0; left -= LONGEST_RUN) {
          const run = Math.min(left, LONGEST_RUN);
          rows[at++] = 0x80 | run;
          for (const end = at + run; at < end; i += 4) rows[at++] = data[i];
        }
        rows[at++] = 0;
      }
    }
    yield rows;
  }
};
