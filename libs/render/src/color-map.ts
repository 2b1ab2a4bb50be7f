import type { Color, ColorMap } from '@meshwire/scene';
import { clamp } from './camera/vector.js';

/** Red, green and blue, from 0 to 255. */
export const channelsOf = (color: Color): number[] => [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16));

/** Over a narrow range the logarithm is a straight line, and float32 would lose it in rounding. */
export const isLogarithmic = ({ scale, min, max }: ColorMap): boolean =>
  scale === 'log' && min > 0 && max / min > 1.001;

/** Where a value lies along the colours, from 0 to 1. A constant range takes the middle. */
export function shareOf(map: ColorMap, value: number): number {
  const { min, max } = map;
  if (!(max > min)) return 0.5;
  const share = isLogarithmic(map) ? Math.log(value / min) / Math.log(max / min) : (value - min) / (max - min);
  return clamp(share, 0, 1);
}

export function colorAtMiddle({ colors }: ColorMap): Color {
  const middle = (colors.length - 1) / 2;
  const [below, above] = [Math.floor(middle), Math.ceil(middle)].map((index) => channelsOf(colors[index]));
  const digits = below.map((channel, i) => Math.round((channel + above[i]) / 2).toString(16));
  return `#${digits.map((pair) => pair.padStart(2, '0')).join('')}`;
}
