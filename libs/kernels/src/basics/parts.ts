/** Items to a part, for loops that spend a few nanoseconds on each. */
export const LIGHT_PART = 1 << 18;

/** Items to a part, for loops that visit each zone's nodes. */
export const ZONE_PART = 1 << 15;
