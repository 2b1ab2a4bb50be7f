/**
 * Coordinates and variable values. A file's precision is kept. Integers of up to 16 bits are held as float32 and
 * wider ones as float64, which holds them exactly and keeps every kernel to two array types.
 */
export type Reals = Float32Array | Float64Array;

export type TypedArray = Reals | Int8Array | Uint8Array | Int16Array | Uint16Array | Int32Array | Uint32Array;

export interface ArrayType<T extends TypedArray> {
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): T;
  readonly BYTES_PER_ELEMENT: number;
}

/** The constructors, typed for `Context.allocate`. */
export const F32: ArrayType<Float32Array> = Float32Array;
export const F64: ArrayType<Float64Array> = Float64Array;
export const I32: ArrayType<Int32Array> = Int32Array;
export const U32: ArrayType<Uint32Array> = Uint32Array;
export const U8: ArrayType<Uint8Array> = Uint8Array;

export function precisionOf(values: Reals): ArrayType<Reals> {
  return values instanceof Float32Array ? F32 : F64;
}

/** Zeros that threads can share, outside any pool. Kernels use `Context.allocate` instead. */
export function sharedArray<T extends TypedArray>(Type: ArrayType<T>, length: number): T {
  return new Type(new SharedArrayBuffer(length * Type.BYTES_PER_ELEMENT), 0, length);
}

export function sharedCopy<T extends TypedArray>(Type: ArrayType<T>, values: ArrayLike<number>): T {
  const copy = sharedArray(Type, values.length);
  copy.set(values);
  return copy;
}
