export type Value = null | boolean | number | string | Value[] | { [key: string]: Value };

export const NAMED_EASINGS = ['linear', 'hold', 'easeIn', 'easeOut', 'easeInOut', 'smooth'] as const;

/** A name, or the two handles of a cubic Bézier curve as in CSS: x1, y1, x2, y2. */
export type Easing = (typeof NAMED_EASINGS)[number] | [number, number, number, number];

export interface Key {
  frame: number;
  value: Value;
  /** Shapes the way to the next key. Left out, it is linear. */
  easing?: Easing;
}

export type Track = Key[];
