import {
  centerOf,
  type Context,
  type Dataset,
  derived,
  type Domain,
  I32,
  type MappedMesh,
  Shape,
  SHAPE_DIMENSIONS,
  U32,
  U8,
  type UnstructuredMesh,
  type Vec3,
} from '@meshwire/mesh';
import { datasetBounds } from '../basics/bounds.js';
import { composeMaps } from '../basics/compose.js';
import { ZONE_PART } from '../basics/parts.js';
import { faceNormals } from '../draw/face-normals.js';
import { localPoints } from '../draw/local-points.js';
import { earsOf, fanFits } from '../draw/tessellate.js';
import { compactNodes } from '../topology/compact-nodes.js';
import { listsOf } from './lists.js';
import { TopologyGuard } from './topology-guard.js';
import { linearSurface, type WholeSurface, wholeSurface } from './whole-surface.js';

interface Triangles {
  /** Three nodes for each, in the order of their domains. */
  corners: Uint32Array;
  /** The zone that each stands for. */
  zones: Int32Array;
}

async function triangulate({ mesh, twins }: WholeSurface, context: Context): Promise<Triangles> {
  const { shapes, offsets, connectivity } = mesh;
  const normals = await faceNormals(mesh, context);
  let most = 0;
  for (let zone = 0; zone < shapes.length; zone++) most += Math.max(0, offsets[zone + 1] - offsets[zone] - 2);
  const corners = context.allocate(U32, 3 * most);
  const zones = context.allocate(I32, most);
  let count = 0;
  for (let zone = 0; zone < shapes.length; zone++) {
    const [start, end] = [offsets[zone], offsets[zone + 1]];
    const isConcave = end - start > 3 && !fanFits(mesh, start, end, normals, zone);
    const ears = isConcave ? earsOf(mesh, start, end, normals.subarray(3 * zone, 3 * zone + 3)) : undefined;
    for (let piece = 0; piece < (ears ? ears.length / 3 : end - start - 2); piece++) {
      const a = (corners[3 * count] = connectivity[start + (ears ? ears[3 * piece] : 0)]);
      const b = (corners[3 * count + 1] = connectivity[start + (ears ? ears[3 * piece + 1] : piece + 1)]);
      const c = (corners[3 * count + 2] = connectivity[start + (ears ? ears[3 * piece + 2] : piece + 2)]);
      if (twins[a] !== twins[b] && twins[b] !== twins[c] && twins[c] !== twins[a]) zones[count++] = zone;
    }
  }
  return { corners: corners.subarray(0, 3 * count), zones: zones.subarray(0, count) };
}

/** The share of the triangles that a step keeps. A bold one may remove a neck without trace; a meek one leaves a pinch. */
const BOLDEST_STEP = 1 / 4;
const CAREFUL_STEP = 1 / 2;
const MEEKEST_STEP = 0.95;
const STALLED = 0.99;
const MOST_TRIES = 40;

/** The simplifier takes nodes at one place for a seam, and shortens both its sides alike. */
async function simplify(
  { mesh, twins }: WholeSurface,
  points: Float32Array,
  triangles: Uint32Array,
  target: number,
  context: Context,
): Promise<Uint32Array> {
  const { MeshoptSimplifier: simplifier } = await import('meshoptimizer/simplifier');
  await simplifier.ready;
  const guard = new TopologyGuard(triangles, twins, context);
  mesh.shapes.forEach((shape, zone) => {
    if (SHAPE_DIMENSIONS[shape] === 2) return;
    for (let i = mesh.offsets[zone]; i < mesh.offsets[zone + 1]; i++) guard.locks[mesh.connectivity[i]] = 1;
  });
  const lastingLocks = guard.locks.slice();
  const none = new Float32Array(0);
  let kept = triangles;
  let step = BOLDEST_STEP;
  for (let tries = 0; kept.length > 3 * target && tries < MOST_TRIES; tries++) {
    await context.checkpoint(1 - kept.length / triangles.length);
    const aim = 3 * Math.max(target, Math.floor((step * kept.length) / 3));
    const [fewer] = simplifier.simplifyWithAttributes(kept, points, 3, none, 0, [], guard.locks, aim, 1);
    if (fewer.length === kept.length) break;
    if (await context.scope((scope) => guard.accepts(fewer, scope))) {
      if (fewer.length > STALLED * kept.length) return fewer;
      [kept, tries] = [fewer, -1];
      guard.locks.set(lastingLocks);
    } else if (guard.lockFaults(kept)) step = Math.max(step, CAREFUL_STEP);
    else if (step < MEEKEST_STEP) step = Math.sqrt(aim / kept.length);
    else guard.lockPieces(kept);
  }
  return kept;
}

/** For each new triangle, the zone beneath its middle: found by walking there over the old ones, within its domain. */
async function zonesBeneath(corners: Uint32Array, old: Triangles, points: Float32Array, context: Context) {
  const { starts, entries } = listsOf(
    points.length / 3,
    (add) => old.corners.forEach((node, i) => add(node, (i / 3) | 0)),
    context,
  );
  const sum = (nodes: Uint32Array, at: number, axis: number) =>
    points[3 * nodes[at] + axis] + points[3 * nodes[at + 1] + axis] + points[3 * nodes[at + 2] + axis];
  const zones = context.allocate(I32, corners.length / 3);
  for (let triangle = 0; triangle < zones.length; triangle++) {
    if (triangle % ZONE_PART === 0) await context.checkpoint();
    const x = sum(corners, 3 * triangle, 0);
    const y = sum(corners, 3 * triangle, 1);
    const z = sum(corners, 3 * triangle, 2);
    let best = entries[starts[corners[3 * triangle]]];
    for (let from = -1, least = Infinity; from !== best;) {
      from = best;
      for (let corner = 3 * from; corner < 3 * from + 3; corner++) {
        const node = old.corners[corner];
        for (let i = starts[node]; i < starts[node + 1]; i++) {
          const at = 3 * entries[i];
          const gap =
            (sum(old.corners, at, 0) - x) ** 2 +
            (sum(old.corners, at, 1) - y) ** 2 +
            (sum(old.corners, at, 2) - z) ** 2;
          if (!(gap < least)) continue;
          least = gap;
          best = entries[i];
        }
      }
    }
    zones[triangle] = old.zones[best];
  }
  return zones;
}

async function decimateWhole(
  surface: WholeSurface,
  reduction: number,
  origin: Vec3,
  context: Context,
): Promise<Triangles> {
  const all = await triangulate(surface, context);
  const count = all.zones.length;
  const target = Math.round((1 - reduction) * count);
  if (target === count) return all;
  const points = localPoints(surface.mesh.points, undefined, origin, context);
  const corners = await simplify(surface, points, all.corners, target, context);
  const reached = 1 - corners.length / 3 / count;
  if (reached < reduction - 0.02) {
    context.warn(`Only ${Math.round(100 * reached)}% of the triangles could be removed with the topology kept.`);
  }
  const pooled = context.allocate(U32, corners.length);
  pooled.set(corners);
  return { corners: pooled, zones: await zonesBeneath(corners, all, points, context) };
}

/** The triangles that stand for zones of `mesh`, which is the part of the whole from `first` on; then its lines and points. */
async function domainPart(
  mesh: UnstructuredMesh,
  first: { node: number; zone: number },
  { corners, zones }: Triangles,
  context: Context,
): Promise<MappedMesh> {
  const begin = firstAtLeast(zones, first.zone);
  const count = firstAtLeast(zones, first.zone + mesh.shapes.length) - begin;
  const thin: number[] = [];
  mesh.shapes.forEach((shape, zone) => SHAPE_DIMENSIONS[shape] < 2 && thin.push(zone));
  const shapes = context.allocate(U8, count + thin.length).fill(Shape.triangle);
  const sources = context.allocate(I32, shapes.length);
  const offsets = context.allocate(I32, shapes.length + 1).fill(0, 0, 1);
  const room = context.allocate(I32, 3 * shapes.length);
  let at = 0;
  for (let zone = 0; zone < shapes.length; offsets[++zone] = at) {
    const source = (sources[zone] = zone < count ? zones[begin + zone] - first.zone : thin[zone - count]);
    if (zone < count) for (; at < 3 * zone + 3; at++) room[at] = corners[3 * begin + at] - first.node;
    else {
      shapes[zone] = mesh.shapes[source];
      for (let i = mesh.offsets[source]; i < mesh.offsets[source + 1]; i++) room[at++] = mesh.connectivity[i];
    }
  }
  const connectivity = room.subarray(0, at);
  const used = context.zeros(U8, mesh.points.length / 3);
  for (let i = 0; i < at; i++) used[connectivity[i]] = 1;
  const kept = await compactNodes(mesh, used, context);
  for (let i = 0; i < at; i++) connectivity[i] = kept.numbers[connectivity[i]];
  return {
    mesh: {
      kind: 'unstructured',
      points: kept.points,
      shapes,
      offsets,
      connectivity,
      allNodesUsed: true,
      ghosts: undefined,
    },
    nodes: { kind: 'pick', sources: kept.sources },
    zones: { kind: 'pick', sources },
  };
}

/** The zones need only rise from domain to domain, where `zone` is the first of one. */
function firstAtLeast(zones: Int32Array, zone: number): number {
  let low = 0;
  for (let high = zones.length; low < high;) {
    const middle = (low + high) >> 1;
    if (zones[middle] < zone) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A domain's part of the surface of all domains, with a share of its triangles removed. Nodes that stay do not move. */
export async function decimateDomain(
  dataset: Dataset,
  domain: Domain,
  reduction: number,
  context: Context,
): Promise<MappedMesh> {
  const whole = await wholeSurface(dataset, context);
  const triangles = await context.get(
    derived(whole, ['decimated', reduction], async (surface, task) =>
      decimateWhole(surface, reduction, centerOf(await datasetBounds(dataset, task)), task),
    ),
  );
  const { nodeStarts, zoneStarts } = await context.get(whole);
  const own = await context.get(await linearSurface(dataset, domain, context));
  const first = { node: nodeStarts[domain.index], zone: zoneStarts[domain.index] };
  const part = await domainPart(own.mesh, first, triangles, context);
  return { ...composeMaps(own, part, context), makesWholeZones: true };
}
