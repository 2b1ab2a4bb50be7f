import {
  type Centering,
  type Context,
  F64,
  I32,
  type Lazy,
  type MappedMesh,
  type Mesh,
  type Provenance,
  type Reals,
  Shape,
  U8,
  type UnstructuredMesh,
  zoneCount,
} from '@meshwire/mesh';
import { ZONE_PART } from '../basics/parts.js';
import { ignoredItems } from '../basics/real.js';
import { ZoneCursor } from '../basics/zone-nodes.js';
import { ZoneGeometry } from '../measure/zone-geometry.js';
import { compactNodes } from './compact-nodes.js';
import { allocatePoints } from './node-reader.js';

function pointMesh(points: Reals, context: Context): UnstructuredMesh {
  const count = points.length / 3;
  const offsets = context.allocate(I32, count + 1);
  for (let i = 0; i <= count; i++) offsets[i] = i;
  const shapes = context.allocate(U8, count).fill(Shape.point);
  const connectivity = offsets.subarray(0, count);
  return { kind: 'unstructured', points, shapes, offsets, connectivity, allNodesUsed: true, ghosts: undefined };
}

/** Makes each of `count` outputs the plain mean of the sources that `eachPair` gives it. */
async function means(
  count: number,
  eachPair: (visit: (output: number, source: number) => void) => Promise<void>,
  context: Context,
): Promise<Provenance> {
  const offsets = context.zeros(I32, count + 1);
  await eachPair((output) => offsets[output + 1]++);
  for (let i = 0; i < count; i++) offsets[i + 1] += offsets[i];
  const sources = context.allocate(I32, offsets[count]);
  const weights = context.allocate(F64, offsets[count]);
  const filled = context.zeros(I32, count);
  await eachPair((output, source) => {
    const at = offsets[output] + filled[output]++;
    sources[at] = source;
    weights[at] = 1 / (offsets[output + 1] - offsets[output]);
  });
  return { kind: 'blend', offsets, sources, weights };
}

async function pointsAtNodes(mesh: Mesh, marks: Uint8Array, context: Context): Promise<MappedMesh<UnstructuredMesh>> {
  const { points, sources, numbers } = await compactNodes(mesh, marks, context);
  const cursor = new ZoneCursor(mesh);
  const eachPair = async (visit: (output: number, source: number) => void) => {
    for (let zone = 0, zones = zoneCount(mesh); zone < zones; zone++) {
      if (zone % ZONE_PART === 0) await context.checkpoint(zone / zones);
      cursor.moveTo(zone);
      for (let i = 0; i < cursor.count; i++) if (marks[cursor.nodes[i]]) visit(numbers[cursor.nodes[i]], zone);
    }
  };
  const zones = await means(sources.length, eachPair, context);
  return { mesh: pointMesh(points, context), nodes: { kind: 'pick', sources }, zones };
}

async function pointsAtZones(mesh: Mesh, marks: Uint8Array, context: Context): Promise<MappedMesh<UnstructuredMesh>> {
  const sources = context.allocate(
    I32,
    marks.reduce((sum, mark) => sum + mark, 0),
  );
  for (let zone = 0, next = 0; zone < marks.length; zone++) if (marks[zone]) sources[next++] = zone;
  const points = allocatePoints(mesh, sources.length, context);
  const geometry = new ZoneGeometry(mesh);
  const eachPair = async (visit: (output: number, source: number) => void) => {
    for (let point = 0; point < sources.length; point++) {
      if (point % ZONE_PART === 0) await context.checkpoint(point / sources.length);
      geometry.moveTo(sources[point]);
      for (let axis = 0; axis < 3; axis++) points[3 * point + axis] = geometry.center(axis);
      for (let i = 0; i < geometry.count; i++) visit(point, geometry.nodes[i]);
    }
  };
  const nodes = await means(sources.length, eachPair, context);
  return { mesh: pointMesh(points, context), nodes, zones: { kind: 'pick', sources } };
}

/**
 * A point at each real node, or at the centre of each real zone, that is marked with 1. Variables of the other centring
 * are recentred on the way.
 */
export async function extractPoints(
  source: Lazy<Mesh>,
  marks: Uint8Array,
  centering: Centering,
  context: Context,
): Promise<MappedMesh<UnstructuredMesh>> {
  const ignored = await ignoredItems(source, centering, context);
  const real = ignored ? context.allocate(U8, marks.length) : marks;
  if (ignored) for (let i = 0; i < marks.length; i++) real[i] = ignored[i] ? 0 : marks[i];
  return (centering === 'node' ? pointsAtNodes : pointsAtZones)(await context.get(source), real, context);
}
