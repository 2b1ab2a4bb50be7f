import {
  type Context,
  type Dataset,
  defineJob,
  derived,
  type Domain,
  F64,
  I32,
  length,
  type MappedMesh,
  precisionOf,
  SHAPE_DIMENSIONS,
  subtract,
  U8,
} from '@meshwire/mesh';
import { datasetBounds } from '../basics/bounds.js';
import { ZONE_PART } from '../basics/parts.js';
import { cosineBetween, faceNormals, hasNormal } from '../draw/face-normals.js';
import { TupleTable } from '../topology/tuple-table.js';
import { type Lists, listsOf } from './lists.js';
import { linearSurface, type WholeSurface, wholeSurface } from './whole-surface.js';

export interface Smoothing {
  iterations: number;
  relaxation: number;
  /** It stops after a pass in which no node moves further than this share of the data's size. */
  convergence: number;
  boundary: 'free' | 'slide' | 'fixed';
  keepFeatures: boolean;
  /** In degrees: faces that meet at more than this make a feature edge. */
  featureAngle: number;
  /** In degrees: where a feature edge or a sliding boundary turns by more than this, its node stays. */
  edgeAngle: number;
}

const [LINE, OPEN, PLAIN, SHARP] = [0, 1, 2, 3];
const cosineOf = (degrees: number) => Math.cos((degrees * Math.PI) / 180);

/** Each edge once: its two nodes, and what kind it is. */
async function edgesOf({ mesh, twins }: WholeSurface, featureAngle: number, context: Context) {
  const { shapes, offsets, connectivity } = mesh;
  const normals = await faceNormals(mesh, context);
  const leastCosine = cosineOf(featureAngle) - 1e-6;
  const table = new TupleTable(connectivity.length / 2);
  const ends = context.allocate(I32, 2 * connectivity.length);
  const kinds = context.allocate(U8, connectivity.length).fill(LINE);
  const firstFaces = context.allocate(I32, connectivity.length);
  let count = 0;
  for (let zone = 0; zone < shapes.length; zone++) {
    if (zone % ZONE_PART === 0) await context.checkpoint();
    const end = offsets[zone + 1];
    for (let i = offsets[zone], a = twins[connectivity[end - 1]]; i < end; a = twins[connectivity[i++]]) {
      const b = twins[connectivity[i]];
      if (a === b) continue;
      const edge = table.intern(Math.min(a, b), Math.max(a, b), 0, count);
      if (edge === count) count++;
      if (kinds[edge] === LINE) {
        ends[2 * edge] = a;
        ends[2 * edge + 1] = b;
        firstFaces[edge] = zone;
        if (SHAPE_DIMENSIONS[shapes[zone]] === 2) kinds[edge] = OPEN;
      } else if (SHAPE_DIMENSIONS[shapes[zone]] === 2) {
        const other = firstFaces[edge];
        // Two faces that walk their edge the same way are wound against each other.
        const cosine = cosineBetween(normals, zone, other) * (ends[2 * edge] === a ? -1 : 1);
        const isBent = cosine < leastCosine && hasNormal(normals, zone) && hasNormal(normals, other);
        kinds[edge] = isBent || kinds[edge] !== OPEN ? SHARP : PLAIN;
      }
    }
  }
  return { ends, kinds: kinds.subarray(0, count) };
}

function cosineOfTurn(points: ArrayLike<number>, from: number, node: number, to: number): number {
  let dot = 0;
  let before = 0;
  let after = 0;
  for (let axis = 0; axis < 3; axis++) {
    const u = points[3 * node + axis] - points[3 * from + axis];
    const v = points[3 * to + axis] - points[3 * node + axis];
    dot += u * v;
    before += u * u;
    after += v * v;
  }
  return dot / Math.sqrt(before * after);
}

/** For each node, those that it moves towards. One that stays has none. */
async function findPulls(surface: WholeSurface, smoothing: Smoothing, context: Context): Promise<Lists> {
  const { boundary, keepFeatures } = smoothing;
  const { ends, kinds } = await edgesOf(surface, smoothing.featureAngle, context);
  const pulls = (counts: (node: number, kind: number) => boolean) =>
    listsOf(
      surface.twins.length,
      (add) => {
        for (let end = 0; end < 2 * kinds.length; end++)
          if (counts(ends[end], kinds[end >> 1])) add(ends[end], ends[end ^ 1]);
      },
      context,
    );
  if (boundary === 'free' && !keepFeatures) return pulls(() => true);

  const isRail = (kind: number) => (kind === OPEN && boundary !== 'free') || (kind === SHARP && keepFeatures);
  const all = pulls(() => true);
  const rails = pulls((_, kind) => isRail(kind));
  const degree = ({ starts }: Lists, node: number) => starts[node + 1] - starts[node];
  const leastCosine = cosineOf(smoothing.edgeAngle) - 1e-9;
  const stays = context.zeros(U8, surface.twins.length);
  for (let node = 0; node < stays.length; node++) {
    const count = degree(rails, node);
    const at = rails.starts[node];
    if (count === 0) stays[node] = +(boundary !== 'free' && degree(all, node) === 1);
    else if (count !== 2) stays[node] = 1;
    else
      stays[node] = +(cosineOfTurn(surface.mesh.points, rails.entries[at], node, rails.entries[at + 1]) < leastCosine);
  }
  if (boundary === 'fixed')
    for (let end = 0; end < 2 * kinds.length; end++) if (kinds[end >> 1] === OPEN) stays[ends[end]] = 1;
  return pulls((node, kind) => stays[node] === 0 && (isRail(kind) || degree(rails, node) === 0));
}

/** One pass. It gives the square of the longest move. */
const relaxNodes = defineJob(
  'relaxNodes',
  (args: Lists & { from: Float64Array; to: Float64Array; relaxation: number }, { begin, end }) => {
    const { starts, entries, from, to, relaxation } = args;
    let longest = 0;
    for (let node = begin; node < end; node++) {
      const at = 3 * node;
      let x = 0;
      let y = 0;
      let z = 0;
      for (let i = starts[node]; i < starts[node + 1]; i++) {
        const other = 3 * entries[i];
        x += from[other] - from[at];
        y += from[other + 1] - from[at + 1];
        z += from[other + 2] - from[at + 2];
      }
      const share = relaxation / (starts[node + 1] - starts[node] || 1);
      to[at] = from[at] + share * x;
      to[at + 1] = from[at + 1] + share * y;
      to[at + 2] = from[at + 2] + share * z;
      longest = Math.max(longest, share * share * (x * x + y * y + z * z));
    }
    return longest;
  },
);

async function relax(surface: WholeSurface, smoothing: Smoothing, size: number, context: Context) {
  const { iterations, relaxation, convergence } = smoothing;
  const pulls = await findPulls(surface, smoothing, context);
  const { points } = surface.mesh;
  let [from, to] = [context.allocate(F64, points.length), context.allocate(F64, points.length)];
  from.set(points);
  for (let pass = 0; pass < iterations; pass++) {
    await context.checkpoint(pass / iterations);
    const moves = await context.parallel(relaxNodes, { ...pulls, from, to, relaxation }, points.length / 3, ZONE_PART);
    [from, to] = [to, from];
    if (moves.every((squared) => Math.sqrt(squared) <= convergence * size)) break;
  }
  return from;
}

/** A domain's part of the smoothed surface of all domains. */
export async function smoothDomain(
  dataset: Dataset,
  domain: Domain,
  smoothing: Smoothing,
  context: Context,
): Promise<MappedMesh> {
  const whole = await wholeSurface(dataset, context);
  const smoothed = await context.get(
    derived(whole, ['smoothed', smoothing], async (surface, task) => {
      const { min, max } = await datasetBounds(dataset, task);
      return relax(surface, smoothing, length(subtract(max, min)), task);
    }),
  );
  const { twins, nodeStarts } = await context.get(whole);
  const own = await context.get(await linearSurface(dataset, domain, context));
  const points = context.allocate(precisionOf(own.mesh.points), own.mesh.points.length);
  for (let at = 0, node = nodeStarts[domain.index]; at < points.length; node++) {
    for (let axis = 0; axis < 3; axis++) points[at++] = smoothed[3 * twins[node] + axis];
  }
  return { ...own, mesh: { ...own.mesh, points } };
}
