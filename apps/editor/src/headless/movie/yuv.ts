import type { Pixels } from './encoder.js';

/** The shares of red and blue in luma, by BT.709. */
const RED = 0.2126;
const BLUE = 0.0722;
const GREEN = 1 - RED - BLUE;

const LUMA_SCALE = 219 / 255;
const U_SCALE = 224 / 255 / (2 * (1 - BLUE));
const V_SCALE = 224 / 255 / (2 * (1 - RED));

/** What `toI420` gives. Players take it for granted, where a browser left to itself encodes at full range. */
export const COLOR_SPACE = {
  primaries: 'bt709',
  transfer: 'iec61966-2-1',
  matrix: 'bt709',
  fullRange: false,
} as unknown as VideoColorSpaceInit;

/** Planes of Y, U and V, the last two at half size. Where the size exceeds the frame's, its last row and column repeat. */
export function toI420({ data, width: columns, height: rows }: Pixels, width: number, height: number): Uint8Array {
  const [halfWidth, halfHeight] = [Math.ceil(width / 2), Math.ceil(height / 2)];
  const planes = new Uint8Array(width * height + 2 * halfWidth * halfHeight);
  let u = width * height;
  let v = u + halfWidth * halfHeight;
  for (let top = 0; top < height; top += 2) {
    for (let left = 0; left < width; left += 2) {
      let blueness = 0;
      let redness = 0;
      for (let y = top; y < top + 2; y++) {
        for (let x = left; x < left + 2; x++) {
          const at = 4 * (Math.min(y, rows - 1) * columns + Math.min(x, columns - 1));
          const luma = RED * data[at] + GREEN * data[at + 1] + BLUE * data[at + 2];
          if (x < width && y < height) planes[y * width + x] = 16.5 + LUMA_SCALE * luma;
          redness += data[at] - luma;
          blueness += data[at + 2] - luma;
        }
      }
      planes[u++] = 128.5 + (U_SCALE * blueness) / 4;
      planes[v++] = 128.5 + (V_SCALE * redness) / 4;
    }
  }
  return planes;
}
