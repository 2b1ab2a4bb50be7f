import { type Context, I32 } from '@meshwire/mesh';
import { ZONE_PART } from '../basics/parts.js';
import { shapeOfPiece } from './cases.js';
import { type Cut, DROPPED } from './cut.js';
import { renumberCorners } from './merge-edges.js';

/** For each node of a cut, the first that is at the same node of the input; otherwise itself. */
function weldTies({ from, to }: Cut, context: Context): Int32Array {
  const ids = context.allocate(I32, from.length);
  let ties = 0;
  for (let node = 0; node < from.length; node++) if (from[node] === to[node]) ties++;
  const bits = 33 - Math.clz32(ties);
  const table = context.allocate(I32, 2 ** bits).fill(-1);
  for (let node = 0; node < from.length; node++) {
    ids[node] = node;
    if (from[node] !== to[node]) continue;
    let slot = Math.imul(to[node], 0x9e3779b1) >>> (32 - bits);
    while (table[slot] >= 0 && to[table[slot]] !== to[node]) slot = (slot + 1) & (table.length - 1);
    if (table[slot] < 0) table[slot] = node;
    ids[node] = table[slot];
  }
  return ids;
}

interface Kept {
  zones: number;
  corners: number;
}

/** Moves the zones that keep their dimension to the front, with their nodes welded, and marks those nodes with 1. */
function packZones(cut: Cut, welded: Int32Array, used: Int32Array, begin: number, end: number, kept: Kept): void {
  const { shapes, offsets, connectivity, sources } = cut;
  let { zones, corners } = kept;
  for (let zone = begin; zone < end; zone++) {
    if (shapes[zone] === DROPPED) continue;
    const first = offsets[zone];
    const size = offsets[zone + 1] - first;
    let previous = size > 1 ? welded[connectivity[first + size - 1]] : -1;
    let left = 0;
    for (let i = first; i < first + size; i++) {
      const node = welded[connectivity[i]];
      if (node !== previous) connectivity[corners + left++] = previous = node;
    }
    if (left < size && left < 3) continue;
    for (let i = corners; i < corners + left; i++) used[connectivity[i]] = 1;
    shapes[zones] = shapeOfPiece(left);
    sources[zones] = sources[zone];
    offsets[zones++] = corners;
    corners += left;
  }
  kept.zones = zones;
  kept.corners = corners;
}

/** Moves the marked nodes to the front, puts their new numbers for the marks, and counts them. */
function packNodes({ from, to, weights, points }: Cut, marks: Int32Array): number {
  let count = 0;
  for (let node = 0; node < marks.length; node++) {
    if (marks[node] === 0) continue;
    from[count] = from[node];
    to[count] = to[node];
    weights[count] = weights[node];
    points[3 * count] = points[3 * node];
    points[3 * count + 1] = points[3 * node + 1];
    points[3 * count + 2] = points[3 * node + 2];
    marks[node] = count++;
  }
  return count;
}

/**
 * Welds the nodes that fell on one node of the input, and removes zones that collapse or are `DROPPED`, and then the
 * nodes that nothing uses. It works in place, so the cut must be the caller's own.
 */
export async function tidy(cut: Cut, context: Context): Promise<Cut> {
  const welded = weldTies(cut, context);
  const ids = context.zeros(I32, welded.length);
  const kept = { zones: 0, corners: 0 };
  for (let begin = 0; begin < cut.shapes.length; begin += ZONE_PART) {
    packZones(cut, welded, ids, begin, Math.min(cut.shapes.length, begin + ZONE_PART), kept);
    await context.checkpoint();
  }
  cut.offsets[kept.zones] = kept.corners;
  const nodes = packNodes(cut, ids);
  const zones = {
    shapes: cut.shapes.subarray(0, kept.zones),
    offsets: cut.offsets.subarray(0, kept.zones + 1),
    connectivity: cut.connectivity.subarray(0, kept.corners),
    sources: cut.sources.subarray(0, kept.zones),
  };
  await renumberCorners(zones, ids, context);
  return {
    ...zones,
    from: cut.from.subarray(0, nodes),
    to: cut.to.subarray(0, nodes),
    points: cut.points.subarray(0, 3 * nodes),
    weights: cut.weights.subarray(0, nodes),
  };
}
