import type { Scene } from '@meshwire/scene';
import { ArrayCache, type FetchArrays } from './array-cache.js';
import { loadModel, type Model } from './gl/model.js';
import { Rasterizer } from './gl/rasterizer.js';
import type { Size } from './layout/layout.js';
import { paintPicture } from './paint/picture.js';
import { loadFonts } from './paint/text.js';
import { View, type ViewOptions } from './view/view.js';

export interface StageOptions {
  fetchArrays: FetchArrays;
  /** For arrays that no view shows just now. */
  budgetBytes?: number;
}

/** The views of a page, which share one WebGL context and one cache of arrays. */
export interface Stage {
  addView(container: HTMLElement, options?: ViewOptions): View;
  /** Draws a scene into a new canvas, at the best quality. */
  renderImage(scene: Scene, size: Size, signal?: AbortSignal): Promise<HTMLCanvasElement>;
  /** Frees the context. Dispose of the views first. */
  dispose(): void;
}

export function createStage({ fetchArrays, budgetBytes = 512 * 2 ** 20 }: StageOptions): Stage {
  const cache = new ArrayCache(fetchArrays, budgetBytes);
  const rasterizer = new Rasterizer();
  const load = async (scene: Scene, signal: AbortSignal) =>
    (await Promise.all([loadModel(scene, cache, signal), loadFonts(scene)]))[0];
  /** Held until the next image, so that a series of images uploads only what changes. */
  let lastImaged: Model | undefined;

  return {
    addView: (container, options = {}) => new View(container, rasterizer, load, options),

    async renderImage(scene, size, signal = new AbortController().signal) {
      const model = await load(scene, signal);
      rasterizer.hold(model);
      if (lastImaged) rasterizer.release(lastImaged);
      lastImaged = model;
      const canvas = document.createElement('canvas');
      paintPicture(canvas, rasterizer, scene, model, { ...size, ratio: 1, supersampling: 4 });
      return canvas;
    },

    dispose: () => rasterizer.dispose(),
  };
}
