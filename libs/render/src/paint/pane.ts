import type { Scene } from '@meshwire/scene';
import type { Pixel } from '../camera/camera.js';
import type { Model } from '../gl/model.js';
import type { Rasterizer } from '../gl/rasterizer.js';
import type { Layout } from '../layout/layout.js';
import type { Rect } from '../layout/sheet.js';
import { intersection, scaled, tilesOf } from '../layout/tiles.js';
import { paintMark } from './marks.js';
import { paintLabel } from './text.js';

/** A scene that is ready to be painted. */
export interface Pane {
  scene: Scene;
  model: Model;
  layout: Layout;
  /** In pixels of the canvas, which may hold only a part of it. */
  box: Rect;
}

export interface Finish {
  /** Pixels of the canvas for each pixel of the layout. */
  ratio: number;
  /** The data is drawn this many times larger each way and scaled down, which smooths its edges. */
  supersampling: 1 | 2 | 4;
  /** The data is drawn in tiles of no more samples than this. */
  tileSamples: number;
  transparent?: boolean;
}

function clipTo(context: CanvasRenderingContext2D, { x, y, width, height }: Rect): void {
  context.beginPath();
  context.rect(x, y, width, height);
  context.clip();
}

/** `area` is in pixels from the pane's corner. */
function paintData(context: CanvasRenderingContext2D, rasterizer: Rasterizer, pane: Pane, area: Rect, finish: Finish) {
  const { scene, model, box } = pane;
  const { camera } = pane.layout;
  const { ratio, supersampling: samples } = finish;
  const longestSide = Math.floor(rasterizer.largestSide / samples);
  // WebGL drops a dot whose centre is out of sight, so each tile is drawn with a margin that holds those centres.
  const margin = Math.min(Math.ceil(rasterizer.dotRadius(scene, model, camera) * ratio), longestSide >> 2);
  context.save();
  context.setTransform(1, 0, 0, 1, box.x, box.y);
  // Halving needs only bilinear filtering to average every sample. Quartering needs mipmaps.
  context.imageSmoothingQuality = samples > 2 ? 'medium' : 'low';
  for (const tile of tilesOf(area, longestSide - 2 * margin, finish.tileSamples / samples ** 2)) {
    const [x, y, width, height] = [tile.x - margin, tile.y - margin, tile.width + 2 * margin, tile.height + 2 * margin];
    const center: Pixel = [camera.center[0] - x / ratio, camera.center[1] - y / ratio];
    const size = { width: width * samples, height: height * samples };
    const data = rasterizer.draw(scene, model, { camera: { ...camera, center }, size, ratio: ratio * samples });
    if (!data) break;
    context.save();
    clipTo(context, intersection(tile, area) ?? tile);
    context.drawImage(data, x, y, width, height);
    context.restore();
  }
  context.restore();
}

/** Paints as much of a pane as lies on the canvas, for the screen and for saved images alike. */
export function paintPane(context: CanvasRenderingContext2D, rasterizer: Rasterizer, pane: Pane, finish: Finish): void {
  const { scene, layout, box } = pane;
  const { ratio, transparent } = finish;
  const visible = intersection(box, { x: 0, y: 0, width: context.canvas.width, height: context.canvas.height });
  if (!visible) return;
  context.save();
  try {
    clipTo(context, visible);
    context.clearRect(visible.x, visible.y, visible.width, visible.height);
    context.fillStyle = scene.background;
    if (!transparent) context.fillRect(visible.x, visible.y, visible.width, visible.height);
    context.setTransform(ratio, 0, 0, ratio, box.x, box.y);
    for (const mark of layout.sheet.behind) paintMark(context, mark, scene.foreground, ratio);
    const area = intersection(scaled(layout.clip, ratio), { ...visible, x: visible.x - box.x, y: visible.y - box.y });
    if (area) paintData(context, rasterizer, pane, area, finish);
    for (const mark of layout.sheet.marks) paintMark(context, mark, scene.foreground, ratio);
    for (const label of layout.sheet.labels) paintLabel(context, label, scene);
  } finally {
    context.restore();
  }
}

/** Gives a canvas this size, and its context. */
export function sizedContext(
  canvas: HTMLCanvasElement,
  width: number,
  height: number,
  settings?: CanvasRenderingContext2DSettings,
): CanvasRenderingContext2D {
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  // With an alpha channel text is smoothed in grey. Without one it may get coloured fringes.
  const context = canvas.getContext('2d', settings);
  if (!context) throw new Error(`There is not enough memory for a picture of ${width}x${height} pixels.`);
  return context;
}
