import { gathered } from './bytes.js';
import { jpeg } from './jpeg.js';
import { eps, pdf, ps } from './pages.js';
import { bmp, ppm, sgi } from './plain.js';
import { png } from './png.js';
import type { Bytes, EncoderOptions, Raster } from './raster.js';
import { tiff } from './tiff.js';

const ENCODERS = { png, jpeg, tiff, bmp, ppm, sgi, ps, eps, pdf };

const PIECE_BYTES = 4 * 2 ** 20;

export interface Encoding extends EncoderOptions {
  format: keyof typeof ENCODERS;
}

/** An image file, in pieces of some megabytes. */
export const encode = (raster: Raster, encoding: Encoding): AsyncGenerator<Bytes> =>
  gathered(ENCODERS[encoding.format](raster, encoding), PIECE_BYTES);
