import { encode } from '../../libs/render/src/formats/encode.js';
import fc from 'fast-check';
import { decode as decodeJpeg } from 'jpeg-js';
import { expect, test } from 'vitest';
import { DECODERS, difference } from '../image-decoders.js';

async function fileOf({ width, height, data }, { rows = 8, hasAlpha = false, ...encoding }) {
  async function* bands(from) {
    const tops = Array.from({ length: Math.ceil(height / rows) }, (_, i) => i * rows);
    for (const top of from === 'top' ? tops : tops.reverse()) {
      yield {
        width,
        height: Math.min(rows, height - top),
        data: data.slice(4 * width * top, 4 * width * (top + rows)),
      };
    }
  }
  const pieces = [];
  const raster = { width, height, hasAlpha, bands };
  for await (const piece of encode(raster, { dpi: 300, quality: 92, ...encoding })) pieces.push(piece);
  return Buffer.concat(pieces);
}

function noise(width, height, hasAlpha, seed = 1) {
  const next = () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) >>> 24;
  const data = Uint8ClampedArray.from({ length: 4 * width * height }, (_, i) => (i % 4 < 3 || hasAlpha ? next() : 255));
  return { width, height, data };
}

const widths = fc.oneof(fc.integer({ min: 1, max: 20 }), fc.constantFrom(127, 128, 254, 255));
const shapes = fc.tuple(widths, fc.integer({ min: 1, max: 35 }), fc.constantFrom(8, 16, 64), fc.nat());

test.each([...Object.keys(DECODERS).map((format) => [format, false]), ['png', true], ['tiff', true], ['sgi', true]])(
  '%s keeps every pixel in its place, at any size (with alpha: %s)',
  (format, hasAlpha) =>
    fc.assert(
      fc.asyncProperty(shapes, async ([width, height, rows, seed]) => {
        const image = noise(width, height, hasAlpha, seed);
        expect(difference(DECODERS[format](await fileOf(image, { format, rows, hasAlpha })), image).largest).toBe(0);
      }),
      { seed: 4, numRuns: 25 },
    ),
);

test('a JPEG of the highest quality keeps even noise and its colours, at any size', () =>
  fc.assert(
    fc.asyncProperty(shapes, async ([width, height, rows, seed]) => {
      const image = noise(width, height, false, seed);
      const file = await fileOf(image, { format: 'jpeg', rows, quality: 100 });
      expect(difference(decodeJpeg(file), image).largest).toBeLessThanOrEqual(6);
    }),
    { seed: 4, numRuns: 25 },
  ));

test('a lower quality makes a smaller and rougher JPEG, and flat colours stay', async () => {
  const image = noise(64, 48, false);
  for (let i = 0; i < 64 * 24; i++) image.data.set([200, 30, 90], 4 * i);
  const files = await Promise.all([5, 60, 95].map((quality) => fileOf(image, { format: 'jpeg', quality })));
  const errors = files.map((file) => difference(decodeJpeg(file), image).largest);
  for (const i of [0, 1]) {
    expect(files[i].length).toBeLessThan(files[i + 1].length);
    expect(errors[i]).toBeGreaterThan(errors[i + 1]);
  }
  const top = ({ data }) => ({ width: 64, height: 24, data: data.subarray(0, 4 * 64 * 24) });
  expect(difference(top(decodeJpeg(files[2])), top(image)).largest).toBeLessThanOrEqual(2);
});

test('the resolution sets the size of the page', async () => {
  const textOf = async (format) => (await fileOf(noise(300, 75, false), { format, dpi: 150 })).toString('latin1');
  expect(await textOf('pdf')).toContain('/MediaBox [0 0 144.0000 36.0000]');
  expect(await textOf('ps')).toContain('/PageSize [144 36]');
  expect(await textOf('eps')).toContain('%%BoundingBox: 0 0 144 36');
  expect(await textOf('eps')).not.toContain('setpagedevice');
});

test.each([...Object.keys(DECODERS), 'jpeg'])('a band that cannot be drawn fails the %s', async (format) => {
  async function* bands() {
    yield noise(8, 8, false);
    throw new Error('The context is lost.');
  }
  const pieces = encode({ width: 8, height: 16, hasAlpha: false, bands }, { format, dpi: 72, quality: 90 });
  await expect(pieces.next()).rejects.toThrow('The context is lost.');
});
