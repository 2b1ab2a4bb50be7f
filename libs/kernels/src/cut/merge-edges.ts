import { type Context, I32 } from '@meshwire/mesh';
import { inBatches } from '../basics/parts.js';
import type { Chunk } from './chunks.js';
import { allocateEdges, type CutEdges } from './cut.js';

interface Merging extends CutEdges {
  space: Int32Array;
  /** Per node of the mesh, the newest distinct edge from it; or rubbish, which `from` shows up. */
  newest: Int32Array;
  /** Per distinct edge, the one before it from the same node, or -1. */
  older: Int32Array;
  count: number;
  readAhead: number;
}

/** For the pairs of nodes from `2 * begin` up to `2 * end` of the space. */
function mergeRun(merging: Merging, begin: number, end: number): void {
  const { space, from, to, newest, older } = merging;
  let { count } = merging;
  // A short loop first has many reads from far memory under way at once.
  let sum = 0;
  for (let edge = begin; edge < end; edge++) sum ^= newest[space[2 * edge]];
  merging.readAhead = sum;
  for (let edge = begin; edge < end; edge++) {
    const low = space[2 * edge];
    const high = space[2 * edge + 1];
    let head = newest[low];
    if (head >>> 0 >= count || from[head] !== low) head = -1;
    let id = head;
    while (id >= 0 && to[id] !== high) id = older[id];
    if (id < 0) {
      id = newest[low] = count++;
      from[id] = low;
      to[id] = high;
      older[id] = head;
    }
    space[2 * edge] = id;
  }
  merging.count = count;
}

/**
 * Numbers the distinct edges of the chunks in the order in which they first come, and puts each edge's number in place
 * of its first node. The time goes with the number of edges: nothing of the mesh's size is cleared.
 */
export async function mergeEdges(
  space: Int32Array,
  chunks: Chunk[],
  meshNodes: number,
  context: Context,
): Promise<CutEdges> {
  const total = chunks.reduce((sum, { edges }) => sum + edges, 0);
  const { from, to } = allocateEdges(total, context);
  const [newest, older] = [meshNodes, total].map((length) => context.allocate(I32, length));
  const merging = { space, from, to, newest, older, count: 0, readAhead: 0 };
  for (const { at, edges } of chunks) {
    inBatches(mergeRun, merging, at >> 1, (at >> 1) + edges);
    await context.checkpoint();
  }
  return { from: from.subarray(0, merging.count), to: to.subarray(0, merging.count) };
}
