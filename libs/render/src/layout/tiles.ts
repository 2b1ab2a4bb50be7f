import type { Size } from './layout.js';
import type { Rect } from './sheet.js';

/** Undefined where they do not meet. */
export function intersection(a: Rect, b: Rect): Rect | undefined {
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)];
  const width = Math.min(a.x + a.width, b.x + b.width) - x;
  const height = Math.min(a.y + a.height, b.y + b.height) - y;
  return width > 0 && height > 0 ? { x, y, width, height } : undefined;
}

/** In whole pixels. Boxes that touch still do. */
export function scaled({ x, y, width, height }: Rect, ratio: number): Rect {
  const [left, top, right, bottom] = [x, y, x + width, y + height].map((place) => Math.round(place * ratio));
  return { x: left, y: top, width: right - left, height: bottom - top };
}

/** The boxes of `count` scenes that share a picture, row by row. */
export function panesOf(count: number, { width, height }: Size, columns = Math.ceil(Math.sqrt(count))): Rect[] {
  const across = Math.min(columns, count);
  const pane = { width: width / across, height: height / Math.ceil(count / across) };
  const edge = (index: number, side: number) => Math.round(index * side);
  return Array.from({ length: count }, (_, i) => {
    const [column, row] = [i % across, Math.floor(i / across)];
    const [x, y] = [edge(column, pane.width), edge(row, pane.height)];
    return { x, y, width: edge(column + 1, pane.width) - x, height: edge(row + 1, pane.height) - y };
  });
}

/** Covers an area with tiles of one size, so that the buffers they are drawn in can stay. The last may overhang. */
export function tilesOf(area: Rect, longestSide: number, mostPixels: number): Rect[] {
  const share = (side: number, most: number) => Math.ceil(side / Math.ceil(side / Math.max(1, Math.floor(most))));
  const height = share(area.height, Math.min(longestSide, Math.max(Math.sqrt(mostPixels), mostPixels / area.width)));
  const width = share(area.width, Math.min(longestSide, mostPixels / height));
  const tiles: Rect[] = [];
  for (let y = 0; y < area.height; y += height) {
    for (let x = 0; x < area.width; x += width) tiles.push({ x: area.x + x, y: area.y + y, width, height });
  }
  return tiles;
}
