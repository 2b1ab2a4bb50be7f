import { dot } from './vectors.js';

// The first matrix of OKLab's definition, and its inverse.
const LINEAR_TO_CONES = [
  [0.4122214708, 0.5363325363, 0.0514459929],
  [0.2119034982, 0.6806995451, 0.1073969566],
  [0.0883024619, 0.2817188376, 0.6299787005],
];
const CONES_TO_LINEAR = [
  [4.0767416621, -3.3077115913, 0.2309699292],
  [-1.2684380046, 2.6097574011, -0.3413193965],
  [-0.0041960863, -0.7034186147, 1.707614701],
];

export const isColor = (value: unknown): value is string => typeof value === 'string' && /^#[0-9a-f]{6}$/i.test(value);

/** The cube roots of the cone responses. OKLab is a linear map of these, so blending them is blending in OKLab. */
export function toPerceptual(color: string): number[] {
  const linear = [1, 3, 5]
    .map((start) => parseInt(color.slice(start, start + 2), 16) / 255)
    .map((part) => (part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4));
  return LINEAR_TO_CONES.map((row) => Math.cbrt(dot(row, linear)));
}

export function fromPerceptual(roots: number[]): string {
  const cones = roots.map((root) => root ** 3);
  const bytes = CONES_TO_LINEAR.map((row) => Math.min(1, Math.max(0, dot(row, cones))))
    .map((part) => (part <= 0.0031308 ? 12.92 * part : 1.055 * part ** (1 / 2.4) - 0.055))
    .map((part) => Math.round(255 * part));
  return `#${bytes.map((byte) => byte.toString(16).padStart(2, '0')).join('')}`;
}
