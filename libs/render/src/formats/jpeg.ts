// A browser's encoder needs the whole picture in memory, and halves the resolution of colour, which smears thin lines.
import { ascii, big, concat } from './bytes.js';
import type { Band, Bytes, Encoder } from './raster.js';

/** The standard's example steps, so that a quality means what it does in other programs. */
// prettier-ignore
const BRIGHTNESS_STEPS = [
  16, 11, 10, 16, 24, 40, 51, 61,      12, 12, 14, 19, 26, 58, 60, 55,
  14, 13, 16, 24, 40, 57, 69, 56,      14, 17, 22, 29, 51, 87, 80, 62,
  18, 22, 37, 56, 68, 109, 103, 77,    24, 35, 55, 64, 81, 104, 113, 92,
  49, 64, 78, 87, 103, 121, 120, 101,  72, 92, 95, 98, 112, 100, 103, 99,
];
const COLOR_CORNER = [17, 18, 24, 47, 18, 21, 26, 66, 24, 26, 56, 99, 47, 66, 99, 99];
const PLACES = Array.from({ length: 64 }, (_, i) => i);
const COLOR_STEPS = PLACES.map((i) => (i < 32 && i % 8 < 4 ? COLOR_CORNER[4 * (i >> 3) + (i % 8)] : 99));

const diagonalOf = (i: number) => (i >> 3) + (i % 8);
const ZIGZAG = Uint8Array.from(PLACES).sort(
  (a, b) => diagonalOf(a) - diagonalOf(b) || (diagonalOf(a) % 2 ? a - b : b - a),
);

const COSINES = Float32Array.from(PLACES, (i) =>
  i < 8 ? Math.SQRT1_2 / 2 : Math.cos(((2 * (i % 8) + 1) * (i >> 3) * Math.PI) / 16) / 2,
);

/** Gives codes to `symbols` in their order. `counts` says how many have 1 bit, 2 bits and so on. */
function huffman(counts: number[], symbols: number[]) {
  const [codes, lengths] = [new Uint16Array(256), new Uint8Array(256)];
  for (let length = 1, code = 0, next = 0; length <= 16; length++, code *= 2) {
    for (const symbol of symbols.slice(next, (next += counts[length - 1]))) {
      codes[symbol] = code++;
      lengths[symbol] = length;
    }
  }
  return { codes, lengths, definition: [...counts, ...symbols] };
}

// A symbol of detail is 16 times a run of zeros, plus the bits of the value after it. Short ones are the most common.
const [END_OF_BLOCK, SIXTEEN_ZEROS] = [0x00, 0xf0];
const rarityOf = (symbol: number) => ((symbol >> 4) + 2) ** 0.7 * ((symbol & 15 || 2) + 0.7);
const DETAIL_SYMBOLS = Array.from({ length: 160 }, (_, i) => 16 * Math.floor(i / 10) + (i % 10) + 1);
const DETAIL = huffman(
  [0, 2, 1, 3, 3, 2, 4, 3, 5, 5, 4, 4, 0, 0, 1, 125],
  [END_OF_BLOCK, ...[SIXTEEN_ZEROS, ...DETAIL_SYMBOLS].sort((a, b) => rarityOf(a) - rarityOf(b))],
);
const MEAN = huffman([0, 3, 1, 1, 1, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0], PLACES.slice(0, 12));

/** No block of one channel takes more, even if every byte needs its escape. */
const MOST_BLOCK_BYTES = 2 * Math.ceil((64 * 27) / 8);

/** Transforms the rows of a block, and writes them as columns. Twice makes the whole cosine transform. */
function transformRows(from: Float32Array, to: Float32Array): void {
  for (let row = 0; row < 64; row += 8) {
    for (let wave = 0; wave < 64; wave += 8) {
      let sum = 0;
      for (let i = 0; i < 8; i++) sum += from[row + i] * COSINES[wave + i];
      to[wave + (row >> 3)] = sum;
    }
  }
}

class Scan {
  private readonly blocks = [0, 1, 2].map(() => new Float32Array(64));
  private readonly scratch = new Float32Array(64);
  private readonly lastMeans = [0, 0, 0];
  private readonly bytes: Bytes;
  private length = 0;
  private bits = 0;
  private bitCount = 0;

  constructor(
    width: number,
    private readonly steps: number[][],
  ) {
    this.bytes = new Uint8Array(3 * Math.ceil(width / 8) * MOST_BLOCK_BYTES);
  }

  /** Eight rows, from `top` down. */
  encodeRows(band: Band, top: number): Bytes {
    for (let left = 0; left < band.width; left += 8) {
      const isFlat = this.readBlocks(band, left, top);
      for (let channel = 0; channel < 3; channel++) this.encodeBlock(channel, isFlat);
    }
    return this.take();
  }

  finish(): Bytes {
    this.put(0x7f, 7);
    return this.take();
  }

  private take(): Bytes {
    const bytes = this.bytes.slice(0, this.length);
    this.length = 0;
    return bytes;
  }

  /** The last row and column are repeated past the edge. Tells whether all is one colour, as backgrounds are. */
  private readBlocks({ data, width, height }: Band, left: number, top: number): boolean {
    const [brightness, blueness, redness] = this.blocks;
    const first = 4 * (top * width + left);
    let difference = 0;
    for (let i = 0; i < 64; i++) {
      const at = 4 * (Math.min(top + (i >> 3), height - 1) * width + Math.min(left + (i & 7), width - 1));
      const y = 0.299 * data[at] + 0.587 * data[at + 1] + 0.114 * data[at + 2];
      brightness[i] = y - 128;
      blueness[i] = (data[at + 2] - y) / 1.772;
      redness[i] = (data[at] - y) / 1.402;
      difference |= (data[at] ^ data[first]) | (data[at + 1] ^ data[first + 1]) | (data[at + 2] ^ data[first + 2]);
    }
    return difference === 0;
  }

  private encodeBlock(channel: number, isFlat: boolean): void {
    const block = this.blocks[channel];
    const steps = this.steps[Math.min(channel, 1)];
    if (!isFlat) {
      transformRows(block, this.scratch);
      transformRows(this.scratch, block);
    }
    const mean = Math.round((isFlat ? 8 * block[0] : block[0]) / steps[0]);
    this.putValue(MEAN, 0, mean - this.lastMeans[channel]);
    this.lastMeans[channel] = mean;
    let zeros = isFlat ? 63 : 0;
    for (let i = 1 + zeros; i < 64; i++) {
      const value = Math.round(block[ZIGZAG[i]] / steps[i]);
      if (value === 0) {
        zeros++;
        continue;
      }
      for (; zeros >= 16; zeros -= 16) this.putValue(DETAIL, 15, 0);
      this.putValue(DETAIL, zeros, value);
      zeros = 0;
    }
    if (zeros > 0) this.putValue(DETAIL, 0, 0);
  }

  private putValue({ codes, lengths }: typeof MEAN, zeros: number, value: number): void {
    const size = 32 - Math.clz32(Math.abs(value));
    this.put(codes[16 * zeros + size], lengths[16 * zeros + size]);
    this.put((value < 0 ? value - 1 : value) & ((1 << size) - 1), size);
  }

  private put(bits: number, count: number): void {
    this.bits = (this.bits << count) | bits;
    for (this.bitCount += count; this.bitCount >= 8; this.bitCount -= 8) {
      const byte = (this.bits >> (this.bitCount - 8)) & 255;
      this.bytes[this.length++] = byte;
      if (byte === 255) this.bytes[this.length++] = 0;
    }
  }
}

const segment = (marker: number, body: number[]) => [0xff, marker, ...big(2, body.length + 2), ...body];

/** Baseline, with colour at full resolution. */
export const jpeg: Encoder = async function* (raster, { quality, dpi }) {
  const scale = quality < 50 ? 50 / quality : 2 - quality / 50;
  const steps = [BRIGHTNESS_STEPS, COLOR_STEPS].map((table) =>
    Array.from(ZIGZAG, (i) => Math.min(255, Math.max(1, Math.round(table[i] * scale)))),
  );
  yield concat([
    [0xff, 0xd8],
    segment(0xe0, [...ascii('JFIF\0'), 1, 2, 1, ...big(2, dpi, dpi), 0, 0]),
    segment(0xdb, [0, ...steps[0], 1, ...steps[1]]),
    segment(0xc0, [8, ...big(2, raster.height, raster.width), 3, 1, 0x11, 0, 2, 0x11, 1, 3, 0x11, 1]),
    segment(0xc4, [0x00, ...MEAN.definition, 0x10, ...DETAIL.definition]),
    segment(0xda, [3, 1, 0, 2, 0, 3, 0, 0, 63, 0]),
  ]);
  const scan = new Scan(raster.width, steps);
  for await (const band of raster.bands('top')) {
    for (let top = 0; top < band.height; top += 8) yield scan.encodeRows(band, top);
  }
  yield concat([scan.finish(), [0xff, 0xd9]]);
};
