import {
  type Centering,
  type Context,
  defineJob,
  ensureRoom,
  F64,
  I32,
  isGrid,
  isStructured,
  type Lazy,
  lazy,
  type MappedMesh,
  type Mesh,
  nodeCount,
  normalize,
  type Reals,
  scale,
  type StructuredMesh,
  type Turns,
  U8,
  type UnstructuredMesh,
  type Vec3,
  zoneCount,
} from '@meshwire/mesh';
import { composeMaps } from '../basics/compose.js';
import { countingUp } from '../basics/join.js';
import { LIGHT_PART } from '../basics/parts.js';
import { ZoneGeometry } from '../measure/zone-geometry.js';
import { allocatePoints, NodeReader } from '../topology/node-reader.js';
import { flipZones } from './flip.js';
import { rotation } from './matrices.js';
import { facing, SweptLayer } from './swept-layer.js';

/** About an axis through 0, 0, 0, in degrees. */
export interface Revolution {
  axis: Vec3;
  startAngle: number;
  endAngle: number;
  steps: number;
}

/** The output has all `nodes` of the input at the start, and then the `moving` ones once for each further ring. */
interface Rings {
  nodes: number;
  moving: number;
  /** A full turn has one for each step, since it ends on the first. */
  count: number;
}

export const isFullTurn = ({ startAngle, endAngle }: Revolution): boolean =>
  Math.abs(Math.abs(endAngle - startAngle) - 360) < 1e-9;

/** Numbers the nodes that are off the axis, and gives -1 to those that only rounding keeps from it. */
function rankNodes(mesh: Mesh, axis: Vec3, context: Context): { ranks: Int32Array; moving: Int32Array } {
  const [x, y, z] = normalize(axis);
  const radii = context.allocate(F64, nodeCount(mesh));
  const ranks = context.allocate(I32, radii.length);
  const moving = context.allocate(I32, radii.length);
  const reader = new NodeReader(mesh);
  const p = new Float64Array(3);
  let widest = 0;
  for (let node = 0; node < radii.length; node++) {
    reader.read(node, p, 0);
    radii[node] = Math.sqrt((y * p[2] - z * p[1]) ** 2 + (z * p[0] - x * p[2]) ** 2 + (x * p[1] - y * p[0]) ** 2);
    if (radii[node] > widest) widest = radii[node];
  }
  const slack = widest * (!isGrid(mesh) && mesh.points instanceof Float32Array ? 2 ** -22 : 2 ** -44);
  let count = 0;
  radii.forEach((radius, node) => {
    ranks[node] = radius <= slack ? -1 : count;
    if (ranks[node] >= 0) moving[count++] = node;
  });
  return { ranks, moving: moving.subarray(0, count) };
}

/** The turn at each of `count` places that are a step apart, from `first` steps on. */
function rotations({ axis, startAngle, endAngle, steps }: Revolution, first: number, count: number, context: Context) {
  const matrices = context.allocate(F64, 9 * count);
  for (let i = 0; i < count; i++)
    matrices.set(rotation(axis, startAngle + ((endAngle - startAngle) * (first + i)) / steps), 9 * i);
  return matrices;
}

const placeRings = defineJob(
  'placeRings',
  (
    args: { mesh: Mesh; moving: Int32Array; matrices: Float64Array; points: Reals; sources: Int32Array },
    { begin, end },
  ) => {
    const { moving, matrices: m, points, sources } = args;
    const reader = new NodeReader(args.mesh);
    const own = nodeCount(args.mesh);
    const p = new Float64Array(3);
    for (let node = begin; node < end; node++) {
      const ring = node < own ? 0 : 1 + Math.floor((node - own) / moving.length);
      sources[node] = ring === 0 ? node : moving[node - own - (ring - 1) * moving.length];
      reader.read(sources[node], p, 0);
      for (let row = 0, at = 9 * ring; row < 3; row++, at += 3)
        points[3 * node + row] = m[at] * p[0] + m[at + 1] * p[1] + m[at + 2] * p[2];
    }
  },
);

const numberCorners = defineJob(
  'numberCorners',
  (args: { corners: Int32Array; ranks: Int32Array; rings: Rings; out: Int32Array }, { begin, end }) => {
    const { corners, ranks, out } = args;
    const { nodes, moving, count } = args.rings;
    for (let at = begin, step = Math.floor(begin / corners.length), i = begin % corners.length; at < end; at++) {
      const node = corners[i] >> 1;
      const ring = step + (corners[i] & 1);
      out[at] = ring === 0 || ring === count || ranks[node] < 0 ? node : nodes + (ring - 1) * moving + ranks[node];
      if (++i < corners.length) continue;
      i = 0;
      step++;
    }
  },
);

function repeated<T extends Uint8Array | Int32Array>(values: ArrayLike<number>, out: T): T {
  if (out.length > 0) out.set(values);
  for (let done = values.length; done < out.length; done *= 2) out.copyWithin(done, 0, done);
  return out;
}

async function stackLayers(
  layer: SweptLayer,
  steps: number,
  ranks: Int32Array,
  rings: Rings,
  points: Reals,
  context: Context,
) {
  const offsetsOf = (offsets: number[]) => {
    const lists = offsets.length - 1;
    const out = context.allocate(I32, steps * lists + 1).fill(0, 0, 1);
    for (let step = 0, at = 1; step < steps; step++) {
      for (let i = 1; i <= lists; i++) out[at++] = step * offsets[lists] + offsets[i];
    }
    return out;
  };
  const nodesOf = async (list: number[]) => {
    const corners = repeated(list, context.allocate(I32, list.length));
    const out = context.allocate(I32, steps * list.length);
    await context.parallel(numberCorners, { corners, ranks, rings, out }, out.length, LIGHT_PART);
    return out;
  };
  const mesh: UnstructuredMesh = {
    kind: 'unstructured',
    points,
    shapes: repeated(layer.shapes, context.allocate(U8, steps * layer.shapes.length)),
    offsets: offsetsOf(layer.offsets),
    connectivity: await nodesOf(layer.corners),
  };
  if (layer.faceCorners.length === 0) return mesh;
  const [zoneFaces, faceOffsets] = [layer.zoneFaces, layer.faceOffsets].map(offsetsOf);
  return { ...mesh, polyhedra: { zoneFaces, faceOffsets, faceNodes: await nodesOf(layer.faceCorners) } };
}

function stackStructured({ dims }: StructuredMesh, rings: Rings, points: Reals): Mesh {
  const [nx, ny = 1, nz = 1] = [...dims.filter((count) => count > 1), rings.count];
  return { kind: 'curvilinear', dims: [nx, ny, nz], points };
}

/** A node turns with its ring, and a zone with the middle of its layer. */
function turnsOf(revolution: Revolution, rings: Rings, zonesPerLayer: number, centering: Centering): Lazy<Turns> {
  const [count, first, each] =
    centering === 'node' ? [rings.count, rings.nodes, rings.moving] : [revolution.steps, zonesPerLayer, zonesPerLayer];
  return lazy(['revolved turns', revolution, centering, first, each], (context) => {
    const choices = context.zeros(I32, first + (count - 1) * each);
    for (let i = 1; i < count; i++) choices.fill(i, first + (i - 1) * each, first + i * each);
    return { matrices: rotations(revolution, centering === 'node' ? 0 : 0.5, count, context), choices };
  });
}

/**
 * Sweeps linear zones of up to two dimensions about an axis. A structured mesh stays one, unless it must share nodes
 * with itself: on the axis, or where a full turn closes.
 */
export async function revolveMesh(mesh: Mesh, revolution: Revolution, context: Context): Promise<MappedMesh> {
  const { steps, startAngle, endAngle } = revolution;
  const axis = scale(revolution.axis, Math.sign(endAngle - startAngle));
  const { ranks, moving } = rankNodes(mesh, axis, context);
  const rings = { nodes: ranks.length, moving: moving.length, count: isFullTurn(revolution) ? steps : steps + 1 };
  const structured = isStructured(mesh) && rings.count > steps && rings.moving === rings.nodes ? mesh : undefined;
  const layer = new SweptLayer(ranks);
  if (!structured) await layer.sweep(mesh, axis, context);
  const layerSources = structured ? countingUp(zoneCount(mesh), context) : layer.sources;

  const nodes = rings.nodes + (rings.count - 1) * rings.moving;
  const zones = steps * layerSources.length;
  const [corners, faceCorners] = [steps * layer.corners.length, steps * layer.faceCorners.length];
  const bytes = 28 * nodes + 13 * zones + 4 * corners + 5 * faceCorners + 72 * steps;
  ensureRoom({ nodes, zones, entries: Math.max(corners, faceCorners), bytes }, 'Lower "steps".');

  const points = allocatePoints(mesh, nodes, context);
  const sources = context.allocate(I32, nodes);
  const matrices = rotations(revolution, 0, rings.count, context);
  await context.parallel(placeRings, { mesh, moving, matrices, points, sources }, nodes, LIGHT_PART / 4);
  let map: MappedMesh = {
    mesh: structured
      ? stackStructured(structured, rings, points)
      : await stackLayers(layer, steps, ranks, rings, points, context),
    nodes: { kind: 'pick', sources },
    zones: { kind: 'pick', sources: repeated(layerSources, context.allocate(I32, zones)) },
  };
  if (structured) {
    const geometry = new ZoneGeometry(mesh);
    geometry.moveTo(zoneCount(mesh) >> 1);
    // Flipping keeps every node and zone in its layer.
    if (geometry.count === 4 && facing(geometry, axis) < 0)
      map = composeMaps(map, await flipZones(map.mesh, context), context);
  }
  return { ...map, makesWholeZones: true, turns: turnsOf.bind(undefined, revolution, rings, layerSources.length) };
}
