import { GifReader } from 'omggif';
import { expect, test } from 'vitest';
import { gifEncoder } from './gif.js';
import { toI420 } from './yuv.js';

function picture(width, height, colorAt) {
  const pixels = Array.from({ length: width * height }, (_, i) => [...colorAt(i % width, Math.floor(i / width)), 255]);
  return { data: new Uint8ClampedArray(pixels.flat()), width, height };
}

function gifOf(frames, fps) {
  const chunks = [];
  const encoder = gifEncoder({ fps }, (_, bytes) => chunks.push(bytes));
  for (const frame of frames) encoder.add(frame);
  encoder.finish();
  return new GifReader(Buffer.concat(chunks));
}

test.each([
  [
    [255, 255, 255],
    [235, 128, 128],
  ],
  [
    [0, 0, 0],
    [16, 128, 128],
  ],
  [
    [255, 0, 0],
    [63, 102, 240],
  ],
  [
    [0, 255, 0],
    [173, 42, 26],
  ],
  [
    [0, 0, 255],
    [32, 240, 118],
  ],
])('%j has the values of BT.709, at an odd size and when padded', (color, [y, u, v]) => {
  const frame = picture(3, 1, () => color);
  expect([...toI420(frame, 3, 1)]).toEqual([y, y, y, u, u, v, v]);
  expect([...toI420(frame, 4, 2)]).toEqual([...Array(8).fill(y), u, u, v, v]);
});

test('a GIF keeps its background exactly, a ramp closely, and what stands still unchanged', () => {
  const shade = (shift) => (x, y) => (y < 8 ? [250, 251, 252] : [x, y < 24 ? 255 - x : (x + shift) % 256, 4 * y]);
  const frames = [0, 90, 90].map((shift) => picture(256, 40, shade(shift)));
  const gif = gifOf(frames, 10);
  const screen = new Uint8ClampedArray(frames[0].data.length);
  const stillParts = frames.map(({ data }, index) => {
    gif.decodeAndBlitFrameRGBA(index, screen);
    expect([...screen.subarray(0, 3)]).toEqual([250, 251, 252]);
    expect(data.reduce((sum, value, i) => sum + Math.abs(value - screen[i]), 0) / data.length).toBeLessThan(3);
    return screen.slice(0, 4 * 256 * 24).join();
  });
  expect(new Set(stillParts).size).toBe(1);
});

test.each([
  [30, 100],
  [24, 125],
  [60, 60],
])('30 frames of a GIF at %d a second last %d hundredths', (fps, hundredths) => {
  const gif = gifOf(Array(30).fill(picture(1, 1, () => [0, 0, 0])), fps);
  expect(Array.from({ length: 30 }, (_, i) => gif.frameInfo(i).delay).reduce((a, b) => a + b)).toBe(hundredths);
});
