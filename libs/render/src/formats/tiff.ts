import { ascii, concat, deflate, little } from './bytes.js';
import { type Band, type Bytes, copyRow, type Encoder } from './raster.js';

const [SHORT, LONG, RATIONAL] = [3, 4, 5];
const HEADER = 8;
const DEFLATE = 8;

type Field = [tag: number, type: number, values: number[]];

/** Each pixel as its difference from the one to its left, compressed. */
async function stripOf(band: Band, channels: number): Promise<Bytes> {
  const length = channels * band.width;
  const rows = new Uint8Array(length * band.height);
  for (let row = 0, start = 0; row < band.height; row++, start += length) {
    copyRow(band, row, channels, rows, start);
    for (let i = start + length - 1; i >= start + channels; i--) rows[i] -= rows[i - channels];
  }
  const pieces: Bytes[] = [];
  for await (const piece of deflate([rows].values())) pieces.push(piece);
  return concat(pieces);
}

/** The fields, and after them the values that are too long to stand in their field. */
function directoryOf(fields: Field[], start: number): Bytes {
  const entries = [little(2, fields.length)];
  const overflow: number[][] = [];
  let free = start + 2 + 12 * fields.length + 4;
  for (const [tag, type, values] of fields) {
    const bytes = values.flatMap((value) => little(type === SHORT ? 2 : 4, value));
    const fits = bytes.length <= 4;
    entries.push(little(2, tag, type), little(4, type === RATIONAL ? values.length / 2 : values.length));
    entries.push(fits ? [...bytes, 0, 0].slice(0, 4) : little(4, free));
    if (fits) continue;
    overflow.push(bytes);
    free += bytes.length;
  }
  return concat([...entries, little(4, 0), ...overflow]);
}

/** The header says where the strips end, so they are held until then, compressed. A band is a strip. */
export const tiff: Encoder = async function* (raster, { dpi }) {
  const { width, height, hasAlpha } = raster;
  const channels = hasAlpha ? 4 : 3;
  const strips: Bytes[] = [];
  const offsets: number[] = [];
  let [end, rowsPerStrip] = [HEADER, 0];
  for await (const band of raster.bands('top')) {
    const strip = await stripOf(band, channels);
    strips.push(strip);
    offsets.push(end);
    end += strip.length;
    rowsPerStrip ||= band.height;
  }
  const padding = end % 2;
  const fields: Record<string, Field> = {
    width: [256, LONG, [width]],
    height: [257, LONG, [height]],
    bitsPerSample: [258, SHORT, Array<number>(channels).fill(8)],
    compression: [259, SHORT, [DEFLATE]],
    isRgb: [262, SHORT, [2]],
    stripOffsets: [273, LONG, offsets],
    samplesPerPixel: [277, SHORT, [channels]],
    rowsPerStrip: [278, LONG, [rowsPerStrip]],
    stripLengths: [279, LONG, strips.map(({ length }) => length)],
    xResolution: [282, RATIONAL, [dpi, 1]],
    yResolution: [283, RATIONAL, [dpi, 1]],
    isInterleaved: [284, SHORT, [1]],
    isPerInch: [296, SHORT, [2]],
    isDifferenced: [317, SHORT, [2]],
    ...(hasAlpha && { isStraightAlpha: [338, SHORT, [2]] }),
  };
  yield concat([ascii('II'), little(2, 42), little(4, end + padding)]);
  yield* strips;
  yield concat([new Uint8Array(padding), directoryOf(Object.values(fields), end + padding)]);
};
