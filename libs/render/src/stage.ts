import type { Picture, Scene } from '@meshwire/scene';
import { ArrayCache, type FetchArrays } from './array-cache.js';
import { encode, type Encoding } from './formats/encode.js';
import type { Bytes } from './formats/raster.js';
import { loadModel, type Model } from './gl/model.js';
import { Rasterizer } from './gl/rasterizer.js';
import { type DrawOptions, PicturePainter } from './paint/picture.js';
import { loadFonts } from './paint/text.js';
import { View, type ViewOptions } from './view/view.js';

export interface StageOptions {
  fetchArrays: FetchArrays;
  /** For arrays that no view shows just now. */
  budgetBytes?: number;
}

export interface CanvasOptions extends DrawOptions {
  /** Drawn into, in place of a new one. */
  canvas?: HTMLCanvasElement;
  /** Scales the result and leaves its layout alone, as a preview needs. */
  ratio?: number;
}

/** The views of a page, which share one WebGL context and one cache of arrays. */
export interface Stage {
  addView(container: HTMLElement, options?: ViewOptions): View;
  drawPicture(picture: Picture, options?: CanvasOptions): Promise<HTMLCanvasElement>;
  /** The same pixels in bands of whole rows, each drawn when it is asked for, so that any size fits in memory. */
  drawBands(picture: Picture, from: 'top' | 'bottom', options?: DrawOptions): AsyncGenerator<ImageData>;
  /** The same as an image file, piece by piece. */
  encodePicture(picture: Picture, encoding: Encoding, options?: DrawOptions): AsyncGenerator<Bytes>;
  /** Frees the context. Dispose of the views first. */
  dispose(): void;
}

export function createStage({ fetchArrays, budgetBytes = 512 * 2 ** 20 }: StageOptions): Stage {
  const cache = new ArrayCache(fetchArrays, budgetBytes);
  const rasterizer = new Rasterizer();
  const load = async (scene: Scene, signal: AbortSignal) =>
    (await Promise.all([loadModel(scene, cache, signal), loadFonts(scene)]))[0];
  /** Held until the next picture is done, so that a series of pictures uploads only what changes. */
  let lastDrawn: Model[] = [];

  async function begin(picture: Picture, options: DrawOptions) {
    const { signal = new AbortController().signal } = options;
    const models = await Promise.all(picture.scenes.map((scene) => load(scene, signal)));
    signal.throwIfAborted();
    for (const model of models) rasterizer.hold(model);
    const end = () => {
      for (const model of lastDrawn) rasterizer.release(model);
      lastDrawn = models;
    };
    return { painter: new PicturePainter(rasterizer, picture, models, options), end };
  }

  async function* drawBands(picture: Picture, from: 'top' | 'bottom', options: DrawOptions = {}) {
    const { painter, end } = await begin(picture, options);
    try {
      yield* painter.bands(from);
    } finally {
      end();
    }
  }

  return {
    addView: (container, options = {}) => new View(container, rasterizer, load, options),

    async drawPicture(picture, { canvas = document.createElement('canvas'), ratio = 1, ...options } = {}) {
      const { painter, end } = await begin(picture, options);
      try {
        painter.paintWhole(canvas, ratio);
        return canvas;
      } finally {
        end();
      }
    },

    drawBands,

    encodePicture(picture, encoding, options) {
      const { width, height, transparent: hasAlpha = false } = picture;
      return encode({ width, height, hasAlpha, bands: (from) => drawBands(picture, from, options) }, encoding);
    },

    dispose: () => rasterizer.dispose(),
  };
}
