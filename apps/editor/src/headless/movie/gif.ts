import { FASTEST_GIF_FPS, type MovieStream } from '@meshwire/dataflow';
import { GIFEncoder, nearestColorIndex, type Palette, quantize } from 'gifenc';
import type { Encoder, Pixels, Write } from './encoder.js';

/** The last of a GIF's 256 colours lets the frame before show through. */
const UNCHANGED = 255;
const KEEP_FRAME = 1;
/** A colour that covers this share of the pixels, such as the background, is kept exactly. */
const FLAT_SHARE = 1 / 200;
const MOST_FLAT_COLORS = 64;

const channelsOf = (pixel: number) => [pixel & 255, (pixel >> 8) & 255, (pixel >> 16) & 255];

/** The palette for some pixels, and the place in it of each of their colours. */
function paletteFor(pixels: Uint32Array): { palette: Palette; places: Map<number, number> } {
  const counts = new Map<number, number>();
  for (const pixel of pixels) counts.set(pixel, (counts.get(pixel) ?? 0) + 1);
  let palette: Palette;
  if (counts.size <= UNCHANGED) palette = [...counts.keys()].map(channelsOf);
  else {
    const common = [...counts].filter(([, count]) => count >= FLAT_SHARE * pixels.length).sort((a, b) => b[1] - a[1]);
    const flat = new Set(common.slice(0, MOST_FLAT_COLORS).map(([pixel]) => pixel));
    const others = pixels.filter((pixel) => !flat.has(pixel));
    palette = [...[...flat].map(channelsOf), ...quantize(new Uint8Array(others.buffer), UNCHANGED - flat.size)];
  }
  const places = new Map([...counts.keys()].map((pixel) => [pixel, nearestColorIndex(palette, channelsOf(pixel))]));
  while (palette.length <= UNCHANGED) palette.push([0, 0, 0]);
  return { palette, places };
}

/** Each frame stores only the pixels that changed, with a palette of their own. So what stands still cannot shimmer. */
export function gifEncoder({ fps }: MovieStream, write: Write): Encoder {
  const gif = GIFEncoder({ auto: false });
  let [position, added] = [0, 0];
  let before: Uint32Array | undefined;
  // A GIF counts in hundredths of a second. Rounding the times, and not the delays, keeps the rate right overall.
  const timeOf = (frame: number) => 10 * Math.round((100 * frame) / Math.min(fps, FASTEST_GIF_FPS));
  const flush = () => {
    const bytes = gif.bytes();
    write(position, bytes);
    position += bytes.length;
    gif.reset();
  };
  gif.writeHeader();
  return {
    add({ data, width, height }: Pixels) {
      const pixels = new Uint32Array(data.buffer, data.byteOffset, width * height);
      const { palette, places } = paletteFor(pixels.filter((pixel, i) => pixel !== before?.[i]));
      const indexes = new Uint8Array(pixels.length);
      pixels.forEach((pixel, i) => (indexes[i] = pixel === before?.[i] ? UNCHANGED : places.get(pixel)!));
      gif.writeFrame(indexes, width, height, {
        palette,
        first: added === 0,
        delay: timeOf(added + 1) - timeOf(added),
        transparent: added > 0,
        transparentIndex: UNCHANGED,
        dispose: KEEP_FRAME,
      });
      before = pixels;
      added++;
      flush();
    },
    finish() {
      gif.finish();
      flush();
    },
  };
}
