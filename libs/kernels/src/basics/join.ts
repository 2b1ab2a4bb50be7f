import { type Context, F64, I32, type Reals, type Share, type TypedArray } from '@meshwire/mesh';

/** Writes the values that one domain gives, `width` to an item, where they belong among all. */
export function placeShare(values: TypedArray, width: number, { to }: Share, out: TypedArray): void {
  if (typeof to === 'number') return out.set(values, to * width);
  for (let item = 0; item < to.length; item++) {
    for (let c = 0; c < width; c++) out[to[item] * width + c] = values[item * width + c];
  }
}

/** `out`, or a float64 copy of it where it could not hold `values` exactly. */
export function widenedFor(values: Reals, out: Reals, context: Context): Reals {
  if (values instanceof Float32Array || out instanceof Float64Array) return out;
  const wider = context.allocate(F64, out.length);
  wider.set(out);
  return wider;
}

/** 0, 1, 2 and so on. */
export function countingUp(count: number, context: Context): Int32Array {
  const numbers = context.allocate(I32, count);
  for (let i = 0; i < count; i++) numbers[i] = i;
  return numbers;
}
