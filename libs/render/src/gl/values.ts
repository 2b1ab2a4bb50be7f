import type { ColorMap } from '@meshwire/scene';
import { clamp } from '../camera/vector.js';
import { isLogarithmic } from '../color-map.js';

/** A value is stored as `(value - offset) / unit`, which float32 holds well. It does not depend on the colour map. */
export interface ValueCoding {
  offset: number;
  unit: number;
}

const LARGEST = 1e30;
const SAMPLES = 101;

export function codingFor(values: ArrayLike<number>): ValueCoding {
  let [min, max] = [Infinity, -Infinity];
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value < min && value > -Infinity) min = value;
    if (value > max && value < Infinity) max = value;
  }
  if (min > max) return { offset: 0, unit: 1 };
  // The end nearest to zero, so that no value loses relative precision: small ones matter on a log scale.
  const offset = clamp(0, min, max);
  // A median, as a few fill values such as 1e300 must not push all others below float32's range.
  const sizes = Array.from({ length: SAMPLES }, (_, i) => values[Math.floor((i * values.length) / SAMPLES)])
    .map((value) => Math.abs(value - offset))
    .filter((size) => size > 0 && size < Infinity)
    .sort((a, b) => a - b);
  return { offset, unit: sizes[sizes.length >> 1] ?? (max - min || Math.abs(offset) || 1) };
}

/** Two numbers for each vertex: its coded value, and 1 where that is NaN, which GPUs do not carry reliably. */
export function encodeValues(count: number, valueOf: (vertex: number) => number, coding: ValueCoding): Float32Array {
  const coded = new Float32Array(2 * count);
  for (let vertex = 0; vertex < count; vertex++) {
    const value = valueOf(vertex);
    if (Number.isNaN(value)) coded[2 * vertex + 1] = 1;
    else coded[2 * vertex] = clamp((value - coding.offset) / coding.unit, -LARGEST, LARGEST);
  }
  return coded;
}

/**
 * With `x = coded * gain + shift`, the place along the colours is `x` where `perLog` is 0,
 * and otherwise `0.5 + perLog * log(x)`.
 */
export function mappingFor(
  map: ColorMap,
  { offset, unit }: ValueCoding,
): [gain: number, shift: number, perLog: number] {
  const { min, max } = map;
  const held = (value: number) => clamp(value, -LARGEST, LARGEST);
  if (!(max > min)) return [0, 0.5, 0];
  if (!isLogarithmic(map)) return [held(unit / (max - min)), held((offset - min) / (max - min)), 0];
  const middle = Math.sqrt(min) * Math.sqrt(max);
  return [held(unit / middle), held(offset / middle), 1 / (Math.log(max) - Math.log(min))];
}
