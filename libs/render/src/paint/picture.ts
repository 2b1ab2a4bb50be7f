import type { Picture } from '@meshwire/scene';
import type { Model } from '../gl/model.js';
import type { Rasterizer } from '../gl/rasterizer.js';
import { layOut } from '../layout/layout.js';
import { panesOf, scaled } from '../layout/tiles.js';
import { type Finish, paintPane, sizedContext } from './pane.js';
import { measureWith } from './text.js';

export interface DrawOptions {
  signal?: AbortSignal;
  /** Samples each way for a pixel. Left out, it is 4 for a small picture and 2 for a large one. */
  supersampling?: Finish['supersampling'];
  /** The most samples that are drawn at once, and the most pixels in a band. It bounds the memory used. */
  tileSamples?: number;
  /** Told after each band what share of the rows is done. */
  onProgress?: (share: number) => void;
}

/** A frame of 1920 by 1080 pixels is one tile. */
const TILE_SAMPLES = 2 ** 23;
/** Above this, pixels are so fine that more samples cost time and show nothing. */
const SMALL_PICTURE = 1.25e6;
/** Formats that work in blocks of rows need no block to span two bands. */
const BAND_STEP = 8;

/** A picture whose scenes have their arrays. */
export class PicturePainter {
  constructor(
    private readonly rasterizer: Rasterizer,
    private readonly picture: Picture,
    private readonly models: Model[],
    private readonly options: DrawOptions,
  ) {}

  /** `ratio` scales the result and leaves its layout alone, as a preview needs. */
  paintWhole(canvas: HTMLCanvasElement, ratio: number): void {
    const [width, height] = [this.picture.width, this.picture.height].map((side) =>
      Math.max(1, Math.round(side * ratio)),
    );
    this.paint(sizedContext(canvas, width, height), 0, ratio);
  }

  /** Bands of whole rows, from the top or from the bottom. In each band the top row comes first. */
  async *bands(from: 'top' | 'bottom'): AsyncGenerator<ImageData> {
    const { width, height } = this.picture;
    const fitting = Math.floor((this.options.tileSamples ?? TILE_SAMPLES) / width / BAND_STEP) * BAND_STEP;
    const rows = Math.min(height, Math.max(BAND_STEP, fitting));
    const tops = Array.from({ length: Math.ceil(height / rows) }, (_, band) => band * rows);
    const canvas = document.createElement('canvas');
    try {
      for (const [done, top] of (from === 'top' ? tops : tops.reverse()).entries()) {
        // Lets the page show progress, and hear a click on Cancel.
        if (done > 0) await new Promise((resolve) => setTimeout(resolve));
        this.options.signal?.throwIfAborted();
        const context = sizedContext(canvas, width, Math.min(rows, height - top), { willReadFrequently: true });
        this.paint(context, top, 1);
        yield context.getImageData(0, 0, width, canvas.height);
        this.options.onProgress?.((done + 1) / tops.length);
      }
    } finally {
      // Frees its pixels without waiting for the garbage collector.
      canvas.width = 0;
    }
  }

  private paint(context: CanvasRenderingContext2D, top: number, ratio: number): void {
    const { scenes, width, height, columns, eye, transparent } = this.picture;
    const { tileSamples = TILE_SAMPLES, supersampling = width * height * ratio ** 2 > SMALL_PICTURE ? 2 : 4 } =
      this.options;
    // The last row may have cells to spare.
    context.reset();
    context.fillStyle = scenes[scenes.length - 1].background;
    if (!transparent && scenes.length > 1) context.fillRect(0, 0, context.canvas.width, context.canvas.height);
    panesOf(scenes.length, this.picture, columns).forEach((place, i) => {
      if (place.width === 0 || place.height === 0) return;
      const [scene, model, box] = [scenes[i], this.models[i], scaled(place, ratio)];
      const layout = layOut(scene, model.shape, { ...place, eye }, measureWith(context));
      const pane = { scene, model, layout, box: { ...box, y: box.y - top } };
      paintPane(context, this.rasterizer, pane, { ratio, supersampling, tileSamples, transparent });
    });
  }
}
