import { type ArrayType, type Context, I32, type TypedArray } from '@meshwire/mesh';

/** Where threads put output whose size nobody has counted. Each claims its place by adding to `used`. */
export interface Staging<T extends TypedArray> {
  space: T;
  used: Int32Array;
}

/** The place for `size` entries, or -1 where they do not fit. */
export function claim({ space, used }: Staging<TypedArray>, size: number): number {
  const at = Atomics.add(used, 0, size);
  return at >= 0 && at + size <= space.length ? at : -1;
}

/**
 * Runs `work` with room for a smooth surface through a mesh of `zones`, and again with more if that was too little.
 * Memory that is never touched costs nothing.
 */
export async function withStaging<T extends TypedArray, Result extends { needed: number }>(
  Type: ArrayType<T>,
  { zones, perCutZone }: { zones: number; perCutZone: number },
  context: Context,
  work: (staging: Staging<T>) => Promise<Result>,
): Promise<Result & { space: T }> {
  for (let room = 16 * perCutZone * Math.ceil(zones ** (2 / 3)); room < 2 ** 31;) {
    const staging = { space: context.allocate(Type, room), used: context.zeros(I32, 1) };
    const result = await work(staging);
    if (result.needed <= room) return { ...result, space: staging.space };
    // What a thread needs may vary a little from run to run.
    room = Math.ceil(1.05 * result.needed);
  }
  throw new Error('The contour would have too many zones for one domain.');
}
