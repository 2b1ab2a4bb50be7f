import type { Color } from '@meshwire/scene';
import type { Pixel } from '../camera/camera.js';

export interface Rect {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface TextStyle {
  size: number;
  strong?: boolean;
  /** Left out, it is the foreground, as for every mark. */
  color?: Color;
  opacity?: number;
  /** Reads from the bottom up. */
  upright?: boolean;
}

export interface Label extends TextStyle {
  text: string;
  box: Rect;
}

export type Mark =
  | { kind: 'line'; points: Pixel[]; width: number; color?: Color; opacity?: number }
  | { kind: 'polygon'; points: Pixel[]; color?: Color; opacity?: number }
  /** Its colours run from the bottom up. A veil dims what is behind it, and leaves clear what is clear. */
  | { kind: 'bar'; box: Rect; colors: Color[]; opacity?: number; isVeil?: boolean };

/** The width of a text. */
export type Measure = (text: string, style: TextStyle) => number;

export const LINE_HEIGHT = 1.2;

export const overlap = (a: Rect, b: Rect, gap = 0): boolean =>
  a.x < b.x + b.width + gap && b.x < a.x + a.width + gap && a.y < b.y + b.height + gap && b.y < a.y + a.height + gap;

export const contains = (outer: Rect, inner: Rect): boolean =>
  inner.x >= outer.x &&
  inner.y >= outer.y &&
  inner.x + inner.width <= outer.x + outer.width &&
  inner.y + inner.height <= outer.y + outer.height;

export const outlineOf = ({ x, y, width, height }: Rect): Pixel[] => [
  [x, y],
  [x + width, y],
  [x + width, y + height],
  [x, y + height],
  [x, y],
];

/** Collects the annotations of an image. It refuses a label that would clip or overlap, so that none can. */
export class Sheet {
  /** Painted before the data. */
  readonly behind: Mark[] = [];
  readonly marks: Mark[] = [];
  readonly labels: Label[] = [];
  /** The size of ordinary text, and the unit of all spacing. */
  readonly em: number;
  /** The width of axes and outlines. */
  readonly stroke: number;
  private readonly reserved: Rect[] = [];

  constructor(
    readonly width: number,
    readonly height: number,
    readonly measure: Measure,
  ) {
    this.em = Math.max(10, Math.min(height, width * 0.85) / 46);
    this.stroke = Math.max(1, this.em / 16);
  }

  /** `anchor` is the place in the label's box, as shares of its width and height, that lies at `at`. */
  label(text: string, style: TextStyle, at: Pixel, anchor: Pixel): Label {
    const sides = [this.measure(text, style), style.size * LINE_HEIGHT];
    const [width, height] = style.upright ? sides.reverse() : sides;
    return { ...style, text, box: { x: at[0] - anchor[0] * width, y: at[1] - anchor[1] * height, width, height } };
  }

  /** Cuts a text short with an ellipsis where it is wider than `width`. */
  shorten(text: string, style: TextStyle, width: number): string {
    if (this.measure(text, style) <= width) return text;
    const signs = [...text];
    const cut = (count: number) => `${signs.slice(0, count).join('').trimEnd()}…`;
    let [fits, tooMany] = [0, signs.length];
    while (tooMany - fits > 1) {
      const count = (fits + tooMany) >> 1;
      if (this.measure(cut(count), style) <= width) fits = count;
      else tooMany = count;
    }
    return cut(fits);
  }

  private hasRoomFor({ box }: Label): boolean {
    return (
      contains({ x: 1, y: 1, width: this.width - 2, height: this.height - 2 }, box) &&
      !this.reserved.some((other) => overlap(box, other)) &&
      !this.labels.some((other) => overlap(box, other.box))
    );
  }

  place(label: Label): boolean {
    const fits = label.text !== '' && this.hasRoomFor(label);
    if (fits) this.labels.push(label);
    return fits;
  }

  /** Keeps later labels out of a box. */
  reserve(box: Rect): void {
    this.reserved.push(box);
  }

  line(points: Pixel[], opacity = 1): void {
    this.marks.push({ kind: 'line', points, width: this.stroke, opacity });
  }
}
