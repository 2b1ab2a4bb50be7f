import { type Context, defineJob, ensureRoom, I32, type Mesh, nodeCount, U8, zoneCount } from '@meshwire/mesh';
import { BATCH, ZONE_PART } from '../basics/parts.js';
import { structuredZone, ZoneCursor } from '../basics/zone-nodes.js';
import { TOO_LARGE } from './patch.js';

export const DROPPED = 0;
export const WHOLE = 1;
export const CUT = 2;

export interface Survey {
  /** 1 for each zone that stays as it is, and 0 for the others. */
  whole: Uint8Array;
  wholeCount: number;
  /** The zones to cut, in rising order. */
  cut: Int32Array;
}

interface Surveying extends Omit<Survey, 'wholeCount'> {
  mesh: Mesh;
  flags: Uint8Array;
  fates: Uint8Array;
}

function joinListed(offsets: Int32Array, nodes: Int32Array, { flags, whole }: Surveying, begin: number, end: number) {
  for (let zone = begin, i = offsets[begin]; zone < end; zone++) {
    const last = offsets[zone + 1];
    let joined = 0;
    for (; i + 4 <= last; i += 4) {
      joined |= flags[nodes[i]] | flags[nodes[i + 1]] | flags[nodes[i + 2]] | flags[nodes[i + 3]];
    }
    for (; i < last; i++) joined |= flags[nodes[i]];
    whole[zone] = joined;
  }
}

function joinStructured(cursor: ZoneCursor, { flags, whole }: Surveying, begin: number, end: number) {
  const { nodes, count } = cursor;
  for (let zone = begin; zone < end; zone++) {
    cursor.moveTo(zone);
    let joined = 0;
    for (let i = 0; i < count; i++) joined |= flags[nodes[i]];
    whole[zone] = joined;
  }
}

/** `whole` comes holding each zone's flags. */
function judge({ whole, cut, fates }: Surveying, begin: number, end: number, tally: { next: number; kept: number }) {
  let { next, kept } = tally;
  for (let zone = begin; zone < end; zone++) {
    const fate = fates[whole[zone]];
    kept += whole[zone] = fate & WHOLE;
    if (fate === CUT) cut[next++] = zone;
  }
  tally.next = next;
  tally.kept = kept;
}

const surveyPart = defineJob('surveyClip', (surveying: Surveying, { begin, end }) => {
  const { mesh } = surveying;
  const cursor = new ZoneCursor(mesh);
  const tally = { next: begin | 0, kept: 0 };
  for (let first = begin | 0; first < end; first += BATCH) {
    const last = Math.min(end, first + BATCH) | 0;
    if (mesh.kind === 'unstructured') joinListed(mesh.offsets, mesh.connectivity, surveying, first, last);
    else joinStructured(cursor, surveying, first, last);
    judge(surveying, first, last, tally);
  }
  return { begin, ...tally };
});

/** Refuses a grid whose kept zones would be too large once they are listed one by one. */
function ensureRoomToList(mesh: Mesh, zones: number): void {
  if (mesh.kind === 'unstructured' || zones === zoneCount(mesh)) return;
  const entries = zones * structuredZone(mesh).corners.length;
  const nodes = Math.ceil((zones * nodeCount(mesh)) / zoneCount(mesh));
  ensureRoom({ zones, nodes, entries, bytes: 13 * zones + 4 * entries + 40 * nodes }, TOO_LARGE);
}

/** Sorts the zones by the flags that their nodes have between them. */
export async function surveyZones(
  mesh: Mesh,
  flags: Uint8Array,
  fateOf: (flags: number) => number,
  context: Context,
): Promise<Survey> {
  const zones = zoneCount(mesh);
  const whole = context.allocate(U8, zones);
  const cut = context.allocate(I32, zones);
  const fates = Uint8Array.from({ length: 256 }, (_, joined) => fateOf(joined));
  let [wholeCount, cutCount] = [0, 0];
  for (const part of await context.parallel(surveyPart, { mesh, flags, fates, whole, cut }, zones, 4 * ZONE_PART)) {
    cut.copyWithin(cutCount, part.begin, part.next);
    cutCount += part.next - part.begin;
    wholeCount += part.kept;
  }
  ensureRoomToList(mesh, wholeCount);
  return { whole, wholeCount, cut: cut.subarray(0, cutCount) };
}
