import { type Context, defineJob, I32 } from '@meshwire/mesh';
import { BATCH, LIGHT_PART, ZONE_PART } from '../basics/parts.js';
import { warmItems } from '../blocks/warm.js';
import { allocateEdges, type CutEdges, type CutZones } from './cut.js';

interface Merging extends CutEdges {
  /** Per node of the mesh, the newest distinct edge from it; or rubbish, which `from` shows up. */
  newest: Int32Array;
  /** Per distinct edge, the one before it from the same node, or -1. */
  older: Int32Array;
  ids: Int32Array;
}

/** Moves the distinct edges to the front of `from` and `to`, and returns how many there are by now. */
function mergeRun({ from, to, newest, older, ids }: Merging, begin: number, end: number, distinct: number): number {
  let count = distinct;
  for (let edge = begin; edge < end; edge++) {
    const low = from[edge];
    const high = to[edge];
    let head = newest[low];
    if (head < 0 || head >= count || from[head] !== low) head = -1;
    let id = head;
    while (id >= 0 && to[id] !== high) id = older[id];
    if (id < 0) {
      id = newest[low] = count++;
      from[id] = low;
      to[id] = high;
      older[id] = head;
    }
    ids[edge] = id;
  }
  return count;
}

/**
 * Numbers the distinct edges among `edges`, in the order in which they first come, and overwrites `edges` in doing so.
 * The time goes with the number of edges: nothing of the mesh's size is cleared.
 */
export async function mergeEdges(
  edges: CutEdges,
  meshNodes: number,
  context: Context,
): Promise<{ distinct: CutEdges; ids: Int32Array }> {
  const total = edges.from.length;
  const [newest, older, ids] = [meshNodes, total, total].map((length) => context.allocate(I32, length));
  const merging = { from: edges.from, to: edges.to, newest, older, ids, warmth: 0 };
  let count = 0;
  for (let begin = 0; begin < total; begin += BATCH) {
    const end = Math.min(total, begin + BATCH);
    merging.warmth = warmItems(newest, edges.from, begin, end);
    count = mergeRun(merging, begin, end, count);
    if (begin % LIGHT_PART === 0) await context.checkpoint();
  }
  const distinct = allocateEdges(count, context);
  distinct.from.set(edges.from.subarray(0, count));
  distinct.to.set(edges.to.subarray(0, count));
  return { distinct, ids };
}

const renumber = defineJob('renumberCorners', (args: { zones: CutZones; ids: Int32Array }, { begin, end }) => {
  const { offsets, connectivity } = args.zones;
  const { ids } = args;
  let repeats = false;
  for (let zone = begin; zone < end; zone++) {
    const first = offsets[zone];
    const last = offsets[zone + 1] - 1;
    let previous = last > first ? ids[connectivity[last]] : -1;
    for (let i = first; i <= last; i++) {
      const id = ids[connectivity[i]];
      if (id === previous) repeats = true;
      connectivity[i] = previous = id;
    }
  }
  return repeats;
});

/** Puts `ids[n]` for each node n of the zones, and tells whether any zone then has the same node twice running. */
export async function renumberCorners(zones: CutZones, ids: Int32Array, context: Context): Promise<boolean> {
  return (await context.parallel(renumber, { zones, ids }, zones.shapes.length, ZONE_PART / 2)).includes(true);
}
