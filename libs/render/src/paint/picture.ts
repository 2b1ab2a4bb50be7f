import type { Scene } from '@meshwire/scene';
import type { Model } from '../gl/model.js';
import type { Rasterizer } from '../gl/rasterizer.js';
import { type Layout, layOut, type Size } from '../layout/layout.js';
import { paintMark } from './marks.js';
import { measureWith, paintLabel } from './text.js';

export interface PictureOptions extends Size {
  /** Pixels of the canvas for each pixel of the layout. */
  ratio: number;
  /** The data is drawn this many times larger each way and scaled down, which smooths its edges. */
  supersampling: 1 | 2 | 4;
}

/** Beyond this many samples, memory and time count for more than smoothness. */
const MOST_SAMPLES = 20e6;

/** Paints a whole picture, for the screen and for saved images alike. */
export function paintPicture(
  canvas: HTMLCanvasElement,
  rasterizer: Rasterizer,
  scene: Scene,
  model: Model,
  options: PictureOptions,
): Layout {
  const { ratio } = options;
  const [width, height] = [options.width, options.height].map((side) => Math.max(1, Math.round(side * ratio)));
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  // With an alpha channel text is smoothed in grey. Without one it may get coloured fringes.
  const context = canvas.getContext('2d');
  if (!context) throw new Error(`There is not enough memory for a picture of ${width}x${height} pixels.`);
  const layout = layOut(scene, model.shape, options, measureWith(context));
  const { sheet, camera, clip } = layout;

  let samples: number = options.supersampling;
  const isTooLarge = () =>
    width * height * samples ** 2 > MOST_SAMPLES || Math.max(width, height) * samples > rasterizer.largestSide;
  while (samples > 1 && isTooLarge()) samples /= 2;
  const size = { width: width * samples, height: height * samples };
  const data = rasterizer.draw(scene, model, { camera, size, ratio: ratio * samples });

  context.resetTransform();
  context.fillStyle = scene.background;
  context.fillRect(0, 0, width, height);
  context.scale(ratio, ratio);
  for (const mark of sheet.behind) paintMark(context, mark, scene.foreground, ratio);
  if (data) {
    const [left, top, right, bottom] = [clip.x, clip.y, clip.x + clip.width, clip.y + clip.height].map((place) =>
      Math.round(place * ratio),
    );
    context.save();
    context.resetTransform();
    context.beginPath();
    context.rect(left, top, right - left, bottom - top);
    context.clip();
    // Halving needs only bilinear filtering to average every sample. Quartering needs mipmaps.
    context.imageSmoothingQuality = samples > 2 ? 'medium' : 'low';
    context.drawImage(data, 0, 0, width, height);
    context.restore();
  }
  for (const mark of sheet.marks) paintMark(context, mark, scene.foreground, ratio);
  for (const label of sheet.labels) paintLabel(context, label, scene);
  return layout;
}
