import type { Color } from '@meshwire/scene';
import type { Pixel } from '../camera/camera.js';
import type { Mark, Rect } from '../layout/sheet.js';

function fillOf(context: CanvasRenderingContext2D, box: Rect, colors: Color[]): Color | CanvasGradient {
  if (colors.length === 1) return colors[0];
  const gradient = context.createLinearGradient(0, box.y + box.height, 0, box.y);
  colors.forEach((color, i) => gradient.addColorStop(i / (colors.length - 1), color));
  return gradient;
}

const isLevelOrPlumb = (points: Pixel[]) =>
  points.every(([x, y], i) => i === 0 || x === points[i - 1][0] || y === points[i - 1][1]);

/** `ratio` is device pixels for each pixel of the layout. Bars and straight rules snap to them, to stay crisp. */
export function paintMark(context: CanvasRenderingContext2D, mark: Mark, foreground: Color, ratio: number): void {
  const snap = (place: number, shift = 0) => (Math.round(place * ratio - shift) + shift) / ratio;
  context.save();
  context.globalAlpha = mark.opacity ?? 1;
  if (mark.kind === 'bar') {
    const { x, y, width, height } = mark.box;
    if (mark.isVeil) context.globalCompositeOperation = 'source-atop';
    context.fillStyle = fillOf(context, mark.box, mark.colors);
    context.fillRect(snap(x), snap(y), snap(x + width) - snap(x), snap(y + height) - snap(y));
  } else {
    let { points } = mark;
    if (mark.kind === 'line') {
      const pixels = Math.max(1, Math.round(mark.width * ratio));
      const isRule = isLevelOrPlumb(points);
      if (isRule) points = points.map(([x, y]) => [snap(x, (pixels % 2) / 2), snap(y, (pixels % 2) / 2)]);
      context.lineWidth = isRule ? pixels / ratio : mark.width;
      context.lineCap = isRule ? 'square' : 'round';
    }
    context.strokeStyle = context.fillStyle = mark.color ?? foreground;
    context.beginPath();
    for (const [x, y] of points) context.lineTo(x, y);
    if (mark.kind === 'line') context.stroke();
    else context.fill();
  }
  context.restore();
}
