/** Items to a part, for loops that spend a few nanoseconds on each. */
export const LIGHT_PART = 1 << 18;

/** Items to a part, for loops that visit each zone's nodes. */
export const ZONE_PART = 1 << 15;

/**
 * Items to one call of a hot loop. V8 compiles a function that is called often far better than one that it must swap
 * in midway through a long loop, and a batch's data stays in the nearest cache between short loops.
 */
export const BATCH = 512;

/**
 * Calls `step` for one batch after another. All hot loops share this one call, which keeps V8 from inlining them into
 * the long loop around them, and so from compiling them a second time and worse.
 */
export function inBatches<Args>(
  step: (args: Args, begin: number, end: number) => void,
  args: Args,
  begin: number,
  end: number,
  size = BATCH,
): void {
  for (let first = begin; first < end; first += size) step(args, first, Math.min(end, first + size));
}
