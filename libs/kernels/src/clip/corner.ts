import {
  type Context,
  defineJob,
  F64,
  I32,
  type MappedMesh,
  type Mesh,
  nodeCount,
  nothing,
  U8,
  unchanged,
  type UnstructuredMesh,
  zoneCount,
} from '@meshwire/mesh';
import { carryIds, carryValues } from '../basics/carry.js';
import { composeMaps, composeProvenance } from '../basics/compose.js';
import { countingUp } from '../basics/join.js';
import { LIGHT_PART } from '../basics/parts.js';
import { extractZones } from '../topology/extract-zones.js';
import { assemble } from './assemble.js';
import { clip } from './clip.js';
import type { Rounding } from '../basics/rounding.js';
import { heightsOver, type Surface } from './heights.js';
import { makePatch } from './patch.js';
import { rejoinZones } from './rejoin.js';
import { asBlend, type Blend, type Moved } from './stack.js';
import { CUT, DROPPED, surveyZones, WHOLE } from './survey.js';

/** A node's flags: for each of three planes a bit for being above it and one for not being below it, and these. */
const REACHES = 3;
const OUTSIDE = 64;
const UNKNOWN = 128;

const flagNodes = defineJob(
  'flagNodes',
  ({ heights, plane, flags }: { heights: Float64Array; plane: number; flags: Uint8Array }, { begin, end }) => {
    const on = 1 << (REACHES + plane);
    const above = on | (1 << plane);
    for (let node = begin; node < end; node++) {
      const height = heights[node];
      flags[node] |= height > 0 ? above : height < 0 ? OUTSIDE : height === 0 ? on : UNKNOWN;
    }
  },
);

/** Of a zone or cell whose nodes have these flags between them. */
function fateOf(flags: number, planes: number): number {
  const all = (1 << planes) - 1;
  if (flags & UNKNOWN) return DROPPED;
  if (((flags >> REACHES) & all) !== all) return WHOLE;
  if (flags & OUTSIDE) return CUT;
  return (flags & all) === all ? DROPPED : WHOLE;
}

/** Splits zones by every plane. A new node takes its flags for earlier planes from its edge, and is on this one. */
async function splitByAll(start: MappedMesh, planes: Surface[], rounding: Rounding, context: Context) {
  let map = start;
  let flags = context.zeros(U8, nodeCount(map.mesh));
  for (const [plane, surface] of planes.entries()) {
    const before = await heightsOver(map.mesh, surface, rounding, context);
    const step = await clip(map.mesh, before, 'all', context);
    let heights = before;
    if (step.nodes.kind !== 'same') {
      const { offsets, sources } = asBlend(step.nodes, context);
      const carried = context.allocate(U8, offsets.length - 1);
      heights = context.allocate(F64, carried.length);
      for (let node = 0; node < carried.length; node++) {
        const low = sources[offsets[node]];
        const high = sources[offsets[node + 1] - 1];
        carried[node] = flags[low] | flags[high];
        heights[node] = low === high ? before[low] : 0;
      }
      flags = carried;
    }
    await context.parallel(flagNodes, { heights, plane, flags }, flags.length, LIGHT_PART);
    map = composeMaps(map, step, context);
  }
  return { map, flags };
}

/** Lists the cells by the zone that they are part of. `owners` are among `zones`, which rise. */
function groupCells(owners: Int32Array, zones: Int32Array, context: Context) {
  const places = context.allocate(I32, zones[zones.length - 1] + 1);
  zones.forEach((zone, place) => (places[zone] = place));
  const cellStarts = context.zeros(I32, zones.length + 2);
  for (const owner of owners) cellStarts[places[owner] + 2]++;
  for (let i = 2; i < cellStarts.length; i++) cellStarts[i] += cellStarts[i - 1];
  const cells = context.allocate(I32, owners.length);
  owners.forEach((owner, cell) => (cells[cellStarts[places[owner] + 1]++] = cell));
  return { cells, cellStarts };
}

/** Of the nodes that splitting made, only those on the region's surface are needed. */
function chooseNodes(support: Blend, flags: Uint8Array, context: Context) {
  const numbers = carryIds(undefined, support, flags.length, context);
  const isOutside = context.allocate(U8, flags.length);
  const isNeedless = context.allocate(U8, flags.length);
  const needed = context.allocate(I32, flags.length);
  let count = 0;
  for (let node = 0; node < flags.length; node++) {
    isOutside[node] = +((flags[node] & OUTSIDE) !== 0);
    isNeedless[node] = isOutside[node] & +(numbers[node] < 0);
    if (numbers[node] >= 0 || isNeedless[node] === 1) continue;
    numbers[node] = ~count;
    needed[count++] = node;
  }
  return { numbers, isOutside, isNeedless, needed: needed.subarray(0, count) };
}

/**
 * Removes from a mesh of linear zones what lies above all of two or three planes, and leaves sharp edges. The zones
 * near that region are split by each plane, and what remains of each is joined up again, so it may be concave.
 */
export function removeCorner(mesh: Mesh, planes: Surface[], rounding: Rounding, context: Context): Promise<MappedMesh> {
  return context.scope(async (scope): Promise<MappedMesh> => {
    const meshFlags = scope.zeros(U8, nodeCount(mesh));
    for (const [plane, surface] of planes.entries()) {
      await scope.scope(async (inner) => {
        const heights = await heightsOver(mesh, surface, rounding, inner);
        await inner.parallel(flagNodes, { heights, plane, flags: meshFlags }, heights.length, LIGHT_PART);
      });
    }
    const fate = (flags: number) => fateOf(flags, planes.length);
    const { whole, wholeCount, cut: zones } = await surveyZones(mesh, meshFlags, fate, scope);
    if (wholeCount === zoneCount(mesh)) return unchanged(mesh);
    if (zones.length === 0) return wholeCount === 0 ? nothing() : extractZones(mesh, whole, scope);

    const isNear = scope.zeros(U8, whole.length);
    for (const zone of zones) isNear[zone] = 1;
    const { map, flags } = await splitByAll(await extractZones(mesh, isNear, scope), planes, rounding, scope);
    const split = map.mesh as UnstructuredMesh;
    const support = asBlend(map.nodes as Moved, scope);
    const removed = await surveyZones(split, flags, (joined) => (fate(joined) === DROPPED ? WHOLE : DROPPED), scope);
    const { needed, ...nodes } = chooseNodes(support, flags, scope);
    const cells = groupCells(carryIds(undefined, map.zones, zoneCount(split), scope), zones, scope);
    const rejoining = { mesh, zones, whole, split, support, isRemoved: removed.whole, ...cells, ...nodes };
    const patch = await makePatch(rejoinZones, rejoining, zones.length, scope);

    const pick = { kind: 'pick', sources: needed } as const;
    const added = {
      points: await carryValues(split.points, 3, pick, scope),
      provenance: composeProvenance(support, pick, scope) as Moved,
      numbers: countingUp(needed.length, scope),
      areAllUsed: false,
    };
    return assemble(mesh, whole, patch, added, scope);
  });
}
