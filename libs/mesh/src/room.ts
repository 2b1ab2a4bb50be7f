import { totalmem } from 'node:os';

/** In bytes: the machine's, or the container's where that is less. */
export const machineMemory = (): number => Math.min(totalmem(), process.constrainedMemory() || Infinity);

/** What a kernel is about to make. Work these out in ordinary numbers, which do not wrap at 2³¹. */
export interface ResultSize {
  nodes: number;
  zones: number;
  /** The length of the longest list of node numbers, such as the connectivity. */
  entries?: number;
  /** Of all that it will allocate. */
  bytes: number;
}

const MOST_ITEMS = 2 ** 31 - 1;
/** The input, the variables and the picture need the rest. */
const SHARE_OF_MEMORY = 0.5;

const grouped = (count: number) => count.toLocaleString('en-US');
const gigabytes = (bytes: number) => `${grouped(Number((bytes / 1e9).toPrecision(2)))} GB`;

/**
 * Refuses a result that cannot be held. Call it before allocating.
 * @param advice a sentence that names the parameter to change
 */
export function ensureRoom(size: ResultSize, advice: string, limit = SHARE_OF_MEMORY * machineMemory()): void {
  const { nodes, zones, entries = 0, bytes } = size;
  const isCountable = Math.max(nodes, zones, entries) <= MOST_ITEMS;
  if (isCountable && bytes <= limit) return;
  const cause = isCountable
    ? `a result may take ${gigabytes(limit)} here`
    : `one domain can have ${grouped(MOST_ITEMS)} nodes, zones or zone corners`;
  throw new Error(
    `The result is too large: ${grouped(zones)} zones and ${grouped(nodes)} nodes would need ${gigabytes(bytes)} of memory, and ${cause}. ${advice}`,
  );
}
