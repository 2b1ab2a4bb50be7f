import {
  type Context,
  defineJob,
  F64,
  I32,
  type MappedMesh,
  type Mesh,
  nothing,
  type Reals,
  U8,
  unchanged,
  zoneCount,
} from '@meshwire/mesh';
import { BATCH, LIGHT_PART, ZONE_PART } from '../basics/parts.js';
import { extractZones } from '../topology/extract-zones.js';
import { allocatePoints, NodeReader } from '../topology/node-reader.js';
import { TupleTable } from '../topology/tuple-table.js';
import { assemble, type NewNodes } from './assemble.js';
import { cutZones } from './cut-zones.js';
import { ABOVE, BELOW, BOTH, ON, weightOf } from './face-splitter.js';
import { makePatch, type Patch } from './patch.js';
import { CUT, DROPPED, surveyZones, WHOLE } from './survey.js';

/** How the heights of what is kept compare with 0. Equality matters only to zones that lie wholly at 0. */
export type Kept = '<' | '<=' | '>' | '>=' | 'all';

const SIDES: Record<Kept, number> = { '<': BELOW, '<=': BELOW, '>': ABOVE, '>=': ABOVE, all: BOTH };
const UNKNOWN = 4;

function findSides(heights: Float64Array, sides: Uint8Array, begin: number, end: number): void {
  for (let node = begin; node < end; node++) {
    const height = heights[node];
    sides[node] = +(height < 0) * BELOW + +(height > 0) * ABOVE + +(height !== height) * UNKNOWN;
  }
}

const sortNodes = defineJob('sortNodes', (args: { heights: Float64Array; sides: Uint8Array }, { begin, end }) => {
  for (let first = begin; first < end; first += BATCH) {
    findSides(args.heights, args.sides, first, Math.min(end, first + BATCH));
  }
});

function fateOf(reached: number, kept: Kept): number {
  if (reached & UNKNOWN) return DROPPED;
  if (reached === BOTH) return CUT;
  return (reached === ON ? kept !== '<' && kept !== '>' : reached & SIDES[kept]) ? WHOLE : DROPPED;
}

interface Placing {
  mesh: Mesh;
  heights: Float64Array;
  from: Int32Array;
  to: Int32Array;
  weights: Float64Array;
  points: Reals;
}

// Edges run from below to above whatever their nodes' numbers, so two domains do the same sums along their seam.
const placeNodes = defineJob('placeClipNodes', (placing: Placing, { begin, end }) => {
  const { heights, from, to, weights, points } = placing;
  const reader = new NodeReader(placing.mesh);
  const ends = new Float64Array(6);
  const place = (node: number) => {
    const weight = (weights[node] = weightOf(heights[from[node]], heights[to[node]]));
    reader.read(from[node], ends, 0);
    reader.read(to[node], ends, 3);
    for (let axis = 0; axis < 3; axis++) points[3 * node + axis] = ends[axis] + weight * (ends[3 + axis] - ends[axis]);
  };
  for (let node = begin; node < end; node++) place(node);
});

/** One node for each distinct edge of the patch, whose lists of edges it overwrites. */
async function nodesOnEdges(mesh: Mesh, heights: Float64Array, patch: Patch, context: Context): Promise<NewNodes> {
  const numbers = context.allocate(I32, patch.from.length);
  const seen = new TupleTable(numbers.length / 2);
  const merge = (begin: number, end: number, distinct: number) => {
    const { from, to } = patch;
    let next = distinct;
    for (let edge = begin; edge < end; edge++) {
      numbers[edge] = seen.intern(from[edge], to[edge], from[edge], next);
      if (numbers[edge] !== next) continue;
      from[next] = from[edge];
      to[next++] = to[edge];
    }
    return next;
  };
  let count = 0;
  for (let begin = 0; begin < numbers.length; begin += BATCH) {
    count = merge(begin, Math.min(numbers.length, begin + BATCH), count);
    if (begin % LIGHT_PART === 0) await context.checkpoint();
  }
  const [from, to] = [patch.from.subarray(0, count), patch.to.subarray(0, count)];
  const weights = context.allocate(F64, count);
  const points = allocatePoints(mesh, count, context);
  await context.parallel(placeNodes, { mesh, heights, from, to, weights, points }, count, ZONE_PART);
  return { points, provenance: { kind: 'edge', from, to, weights }, numbers, areAllUsed: true };
}

/**
 * Cuts a mesh of linear zones where the nodes' heights pass 0. Zones that do not reach both sides stay whole or go,
 * and so come first; a cut zone gives one piece for each connected part, a polyhedron unless it is a plain shape.
 * Zones with a NaN node go. The map's nodes are never a `blend`.
 */
export function clip(mesh: Mesh, heights: Float64Array, kept: Kept, context: Context): Promise<MappedMesh> {
  return context.scope(async (scope): Promise<MappedMesh> => {
    const sides = scope.allocate(U8, heights.length);
    await scope.parallel(sortNodes, { heights, sides }, sides.length, LIGHT_PART);
    const { whole, wholeCount, cut } = await surveyZones(mesh, sides, (reached) => fateOf(reached, kept), scope);
    if (wholeCount === zoneCount(mesh)) return unchanged(mesh);
    if (cut.length === 0) return wholeCount === 0 ? nothing() : extractZones(mesh, whole, scope);
    const patch = await makePatch(cutZones, { mesh, heights, sides, zones: cut, kept: SIDES[kept] }, cut.length, scope);
    return assemble(mesh, whole, patch, await nodesOnEdges(mesh, heights, patch, scope), scope);
  });
}
