import { type Context, defineJob, F64, I32, type Part, partAt, precisionOf, U8 } from '@meshwire/mesh';
import { ZONE_PART } from '../basics/parts.js';
import { shapeOfPiece } from './cases.js';
import { allocateEdges, allocateZones, copyShifted, type Cut, DROPPED, startsOf } from './cut.js';
import { isAllTriangles, patchTriangles } from './patch-triangles.js';

/** Small, so that a few ties leave most parts to be copied whole. */
const PART = ZONE_PART / 4;

/** With fewer ties than one in this many nodes, mending in place beats packing a copy. */
const FEW_TIES = 64;

interface Welding {
  cut: Cut;
  welded: Int32Array;
  isTie: Uint8Array;
  used: Uint8Array;
  tiesOnly: boolean;
}

const findTies = defineJob('findTies', ({ cut, welded, isTie, used, tiesOnly }: Welding, { begin, end }) => {
  const { from, to } = cut;
  const ties: number[] = [];
  isTie.fill(0, begin, end);
  // No zone collapses altogether at a node that is not a tie.
  used.fill(+tiesOnly, begin, end);
  for (let node = begin; node < end; node++) {
    welded[node] = node;
    if (from[node] !== to[node]) continue;
    ties.push(node);
    isTie[node] = 1;
    used[node] = 0;
  }
  return ties;
});

/** Points each tie at the first that is at the same node of the input. */
function weldTies(parts: number[][], to: Int32Array, welded: Int32Array, context: Context): void {
  const bits = 33 - Math.clz32(parts.reduce((sum, ties) => sum + ties.length, 0));
  const table = context.allocate(I32, 2 ** bits).fill(-1);
  for (const ties of parts) {
    for (const node of ties) {
      let slot = Math.imul(to[node], 0x9e3779b1) >>> (32 - bits);
      while (table[slot] >= 0 && to[table[slot]] !== to[node]) slot = (slot + 1) & (table.length - 1);
      if (table[slot] < 0) table[slot] = node;
      welded[node] = table[slot];
    }
  }
}

/** Welds a zone's corners and packs them at its start, with -1 after the last if fewer are left. Returns how many are. */
function weldZone({ cut, welded, used }: Welding, zone: number): number {
  const { shapes, offsets, connectivity } = cut;
  if (shapes[zone] === DROPPED) return 0;
  const first = offsets[zone];
  const end = offsets[zone + 1];
  let previous = end - first > 1 ? welded[connectivity[end - 1]] : -1;
  let next = first;
  for (let i = first; i < end; i++) {
    const node = welded[connectivity[i]];
    if (node !== previous) connectivity[next++] = previous = node;
  }
  if (next < end) {
    connectivity[next] = -1;
    shapes[zone] = next - first < 3 ? DROPPED : shapeOfPiece(next - first);
    if (next - first < 3) return 0;
  }
  // Threads may mark the same node at once, which is harmless.
  for (let i = first; i < next; i++) used[connectivity[i]] = 1;
  return next - first;
}

function hasAny(marks: Uint8Array, items: Int32Array, begin: number, end: number): boolean {
  for (let i = begin; i < end; i++) if (marks[items[i]] !== 0) return true;
  return false;
}

const weldZones = defineJob('weldZones', (welding: Welding, { begin, end }) => {
  const { offsets, connectivity } = welding.cut;
  if (welding.tiesOnly && !hasAny(welding.isTie, connectivity, offsets[begin], offsets[end])) {
    return { zones: end - begin, corners: offsets[end] - offsets[begin], isWelded: false };
  }
  const kept = { zones: 0, corners: 0, isWelded: true };
  for (let zone = begin; zone < end; zone++) {
    const corners = weldZone(welding, zone);
    if (corners > 0) kept.zones++;
    kept.corners += corners;
  }
  return kept;
});

/** Gives the used nodes their new numbers and the others -1, and counts the former. */
function numberUsed(used: Uint8Array, ids: Int32Array): number {
  let count = 0;
  for (let node = 0; node < used.length; node++) ids[node] = used[node] === 0 ? -1 : count++;
  return count;
}

interface Packing {
  cut: Cut;
  packed: Cut;
  ids: Int32Array;
  /** Per part of the zones. */
  zoneStarts: number[];
  cornerStarts: number[];
}

function packSomeZones(packing: Packing, { index, begin, end }: Part): void {
  const { ids } = packing;
  const { shapes, offsets, connectivity, sources } = packing.cut;
  const { shapes: newShapes, offsets: newOffsets, connectivity: newConnectivity, sources: newSources } = packing.packed;
  let next = packing.zoneStarts[index] | 0;
  let corner = packing.cornerStarts[index] | 0;
  for (let zone = begin; zone < end; zone++) {
    if (shapes[zone] === DROPPED) continue;
    newShapes[next] = shapes[zone];
    newSources[next] = sources[zone];
    newOffsets[next++] = corner;
    for (let i = offsets[zone], last = offsets[zone + 1]; i < last; i++) {
      const node = connectivity[i];
      if (node < 0) break;
      newConnectivity[corner++] = ids[node];
    }
  }
}

function copyRenumbered(source: Int32Array, target: Int32Array, at: number, ids: Int32Array): void {
  for (let i = 0; i < source.length; i++) target[at + i] = ids[source[i]];
}

const packZones = defineJob('packCutZones', (packing: Packing, part) => {
  const { cut, packed, ids, zoneStarts, cornerStarts } = packing;
  const { index, begin, end } = part;
  const corners = cut.connectivity.subarray(cut.offsets[begin], cut.offsets[end]);
  if (cornerStarts[index + 1] - cornerStarts[index] < corners.length) return packSomeZones(packing, part);
  packed.shapes.set(cut.shapes.subarray(begin, end), zoneStarts[index]);
  packed.sources.set(cut.sources.subarray(begin, end), zoneStarts[index]);
  copyShifted(
    cut.offsets.subarray(begin, end),
    packed.offsets,
    zoneStarts[index],
    cornerStarts[index] - cut.offsets[begin],
  );
  copyRenumbered(corners, packed.connectivity, cornerStarts[index], ids);
});

const packNodes = defineJob('packCutNodes', ({ cut, packed, ids }: Packing, { begin, end }) => {
  const { from, to, weights, points } = cut;
  if (ids[begin] >= 0 && ids[end - 1] - ids[begin] === end - 1 - begin) {
    for (const name of ['from', 'to', 'weights'] as const) packed[name].set(cut[name].subarray(begin, end), ids[begin]);
    return packed.points.set(points.subarray(3 * begin, 3 * end), 3 * ids[begin]);
  }
  const { from: newFrom, to: newTo, weights: newWeights, points: newPoints } = packed;
  for (let node = begin; node < end; node++) {
    const id = ids[node];
    if (id < 0) continue;
    newFrom[id] = from[node];
    newTo[id] = to[node];
    newWeights[id] = weights[node];
    newPoints[3 * id] = points[3 * node];
    newPoints[3 * id + 1] = points[3 * node + 1];
    newPoints[3 * id + 2] = points[3 * node + 2];
  }
});

/**
 * Welds the nodes that fell on one node of the input, and removes zones that collapse or are `DROPPED`, and then the
 * nodes that nothing uses. It spoils `cut`, which must be the caller's own.
 *
 * @param tiesOnly promises that nothing but ties is amiss, so that zones without them need no look
 */
export async function tidy(cut: Cut, context: Context, tiesOnly = false): Promise<Cut> {
  const [nodes, zones] = [cut.from.length, cut.shapes.length];
  const ids = context.allocate(I32, nodes);
  const used = context.allocate(U8, nodes);
  const welding = { cut, welded: ids, isTie: context.allocate(U8, nodes), used, tiesOnly };
  const ties = await context.parallel(findTies, welding, nodes, ZONE_PART);
  weldTies(ties, cut.to, ids, context);
  const tieCount = ties.reduce((sum, part) => sum + part.length, 0);
  const mayPatch = tiesOnly && tieCount * FEW_TIES < nodes && isAllTriangles(cut);
  // The last nodes may be moved, so the zones that use them must be looked at too.
  if (mayPatch) welding.isTie.fill(1, nodes - tieCount);
  const kept = await context.parallel(weldZones, welding, zones, PART);

  if (mayPatch) {
    const spans = kept.flatMap(({ isWelded }, index) => (isWelded ? [partAt(index, zones, PART)] : []));
    return patchTriangles(cut, used, spans);
  }

  const zoneStarts = startsOf(kept.map((part) => part.zones));
  const cornerStarts = startsOf(kept.map((part) => part.corners));
  const keptNodes = numberUsed(used, ids);
  const packed: Cut = {
    ...allocateZones(zoneStarts[kept.length], cornerStarts[kept.length], context),
    ...allocateEdges(keptNodes, context),
    points: context.allocate(precisionOf(cut.points), 3 * keptNodes),
    weights: context.allocate(F64, keptNodes),
  };
  const packing = { cut, packed, ids, zoneStarts, cornerStarts };
  await context.parallel(packZones, packing, zones, PART);
  await context.parallel(packNodes, packing, nodes, PART);
  return packed;
}
