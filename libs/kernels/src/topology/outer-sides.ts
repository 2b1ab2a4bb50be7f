import {
  type Context,
  defineJob,
  F64,
  type Mesh,
  nodeCount,
  Shape,
  SHAPE_DIMENSIONS,
  SOLID_FACES,
  type StructuredMesh,
  type UnstructuredMesh,
  zoneDims,
} from '@meshwire/mesh';
import { ZONE_PART } from '../basics/parts.js';
import { startsOf } from './compact-nodes.js';
import { cornerHash, dropRepeatedCorners, ringKey, sideCount, SideReader } from './side-reader.js';
import { TupleTable } from './tuple-table.js';

/** A side is named by one number: its zone times this, plus its place in the zone. */
export const SIDES_PER_ZONE = 2 ** 21;
export const zoneOfSide = (side: number): number => Math.floor(side / SIDES_PER_ZONE);

/** The places of the low and high side along each axis of a structured zone. */
// prettier-ignore
const ENDS = { 2: [[3, 1], [0, 2]], 3: [[0, 1], [2, 3], [4, 5]] };

function structuredSides(mesh: StructuredMesh, dimension: 2 | 3, context: Context): Float64Array {
  const sizes = zoneDims(mesh);
  const strides = [1, sizes[0], sizes[0] * sizes[1]];
  const axes = [0, 1, 2].filter((axis) => mesh.dims[axis] > 1);
  if (axes.length !== dimension) return context.allocate(F64, 0);
  const zones = strides[2] * sizes[2];
  const sides = context.allocate(F64, 2 * axes.reduce((sum, axis) => sum + zones / sizes[axis], 0));
  let count = 0;
  axes.forEach((axis, i) => {
    const [u, v] = [0, 1, 2].filter((other) => other !== axis);
    ENDS[dimension][i].forEach((place, isHigh) => {
      for (let row = 0; row < sizes[v]; row++) {
        const first = isHigh * (sizes[axis] - 1) * strides[axis] + row * strides[v];
        for (let j = 0, zone = first; j < sizes[u]; j++, zone += strides[u]) {
          if (!mesh.ghosts?.[zone]) sides[count++] = zone * SIDES_PER_ZONE + place;
        }
      }
    });
  });
  return sides.subarray(0, count);
}

const HEXAHEDRON_FACES = Int32Array.from(SOLID_FACES[Shape.hexahedron].flat());

/** `ringKey` and `toggle` for a triangle, spelled out for speed. */
function toggleTriangle(table: TupleTable, a: number, b: number, c: number, value: number): void {
  const least = Math.min(a, b, c);
  const most = Math.max(a, b, c);
  table.toggle(least, a ^ b ^ c ^ least ^ most, most, value);
}

/** Likewise for a quad. */
function toggleQuad(table: TupleTable, a: number, b: number, c: number, d: number, value: number): void {
  const low = a < c ? a : c;
  const high = a ^ c ^ low;
  const otherLow = b < d ? b : d;
  const otherHigh = b ^ d ^ otherLow;
  if (low < otherLow) table.toggle(low, otherLow, (otherHigh + cornerHash(high - low)) | 0, value);
  else table.toggle(otherLow, low, (high + cornerHash(otherHigh - otherLow)) | 0, value);
}

/** Files sides in a table, where one that comes twice drops out. */
class Pairing {
  readonly table: TupleTable;
  private readonly reader: SideReader;
  private readonly key = new Int32Array(3);

  constructor(
    private readonly mesh: UnstructuredMesh,
    expected: number,
  ) {
    this.table = new TupleTable(expected);
    this.reader = new SideReader(mesh);
  }

  addSide(zone: number, place: number, value: number): void {
    const { reader, key } = this;
    if (!reader.read(zone, place)) return;
    // A collapsed quadratic face still has its repeated corners.
    ringKey(reader.nodes, dropRepeatedCorners(reader.nodes, reader.corners), key);
    this.table.toggle(key[0], key[1], key[2], value);
  }

  /** Files the faces under `value` and the numbers after it. */
  addHexahedron(zone: number, value: number): void {
    const { table } = this;
    const { connectivity, offsets } = this.mesh;
    const start = offsets[zone];
    for (let place = 0; place < 6; place++) {
      const a = connectivity[start + HEXAHEDRON_FACES[4 * place]];
      const b = connectivity[start + HEXAHEDRON_FACES[4 * place + 1]];
      const c = connectivity[start + HEXAHEDRON_FACES[4 * place + 2]];
      const d = connectivity[start + HEXAHEDRON_FACES[4 * place + 3]];
      if (a === b || b === c || c === d || d === a || a === c || b === d) this.addSide(zone, place, value + place);
      else toggleQuad(table, a, b, c, d, value + place);
    }
  }

  addTetrahedron(zone: number, value: number): void {
    const { table } = this;
    const { connectivity, offsets } = this.mesh;
    const start = offsets[zone];
    const a = connectivity[start];
    const b = connectivity[start + 1];
    const c = connectivity[start + 2];
    const d = connectivity[start + 3];
    // A collapsed tetrahedron has two faces that cancel and two of no area.
    if (a === b || a === c || a === d || b === c || b === d || c === d) return;
    toggleTriangle(table, a, c, b, value);
    toggleTriangle(table, a, b, d, value + 1);
    toggleTriangle(table, b, c, d, value + 2);
    toggleTriangle(table, c, a, d, value + 3);
  }
}

const PART = 4 * ZONE_PART;
const PLACE_BITS = 8;
const PLACE_MASK = 2 ** PLACE_BITS - 1;

/** Files each side under its zone and place in one int32. Those that do not fit are listed in `crowded` instead. */
function pairZones(
  pairing: Pairing,
  mesh: UnstructuredMesh,
  dimension: number,
  begin: number,
  end: number,
  crowded: number[],
): void {
  const { shapes } = mesh;
  for (let zone = begin; zone < end; zone++) {
    const shape = shapes[zone];
    if (SHAPE_DIMENSIONS[shape] !== dimension) continue;
    const first = (zone - begin) << PLACE_BITS;
    if (shape === Shape.hexahedron) pairing.addHexahedron(zone, first);
    else if (shape === Shape.tetrahedron) pairing.addTetrahedron(zone, first);
    else {
      for (let place = 0, count = sideCount(mesh, zone, shape); place < count; place++) {
        pairing.addSide(
          zone,
          place,
          place <= PLACE_MASK ? first + place : -crowded.push(zone * SIDES_PER_ZONE + place),
        );
      }
    }
  }
}

/** Gives the sides that found no partner within the part, bucket by bucket of their least node. */
const pairWithinPart = defineJob(
  'pairWithinPart',
  ({ mesh, dimension, buckets }: { mesh: UnstructuredMesh; dimension: number; buckets: number }, { begin, end }) => {
    const pairing = new Pairing(mesh, end - begin);
    const crowded: number[] = [];
    pairZones(pairing, mesh, dimension, begin, end, crowded);
    const sizes = new Array<number>(buckets).fill(0);
    const nodesPerBucket = Math.ceil(nodeCount(mesh) / buckets);
    pairing.table.forEach((_, least) => sizes[(least / nodesPerBucket) | 0]++);
    const starts = startsOf(sizes);
    const next = [...starts];
    const sides = new Float64Array(starts[buckets]);
    pairing.table.forEach((value, least) => {
      sides[next[(least / nodesPerBucket) | 0]++] =
        value < 0 ? crowded[~value] : (begin + (value >> PLACE_BITS)) * SIDES_PER_ZONE + (value & PLACE_MASK);
    });
    return sizes.map((_, bucket) => sides.subarray(starts[bucket], starts[bucket + 1]));
  },
);

const pairWithinBucket = defineJob(
  'pairWithinBucket',
  ({ mesh, sides, starts }: { mesh: UnstructuredMesh; sides: Float64Array; starts: number[] }, { index }) => {
    const pairing = new Pairing(mesh, (starts[index + 1] - starts[index]) / 2);
    for (let i = starts[index]; i < starts[index + 1]; i++) {
      const zone = zoneOfSide(sides[i]);
      pairing.addSide(zone, sides[i] - zone * SIDES_PER_ZONE, i);
    }
    const outer: number[] = [];
    pairing.table.forEach((i) => {
      if (!mesh.ghosts?.[zoneOfSide(sides[i])]) outer.push(sides[i]);
    });
    return Float64Array.from(outer);
  },
);

function joined(lists: Float64Array[], context: Context): Float64Array {
  const starts = startsOf(lists.map((list) => list.length));
  const all = context.allocate(F64, starts[lists.length]);
  lists.forEach((list, i) => all.set(list, starts[i]));
  return all;
}

/**
 * In a mesh of any sensible order most sides meet their partner within a run of zones, in a table that fits the cache.
 * The rest are bucketed by their least node, so that partners meet in one bucket. Both steps use all threads.
 */
async function unstructuredSides(mesh: UnstructuredMesh, dimension: 2 | 3, context: Context): Promise<Float64Array> {
  const zones = mesh.shapes.length;
  const buckets = Math.min(255, Math.ceil(zones / (2 * ZONE_PART)));
  const parts = await context.parallel(pairWithinPart, { mesh, dimension, buckets }, zones, PART);
  const byBucket = Array.from({ length: buckets }, (_, bucket) => parts.map((lists) => lists[bucket]));
  const starts = startsOf(byBucket.map((lists) => lists.reduce((sum, list) => sum + list.length, 0)));
  const sides = joined(byBucket.flat(), context);
  return joined(await context.parallel(pairWithinBucket, { mesh, sides, starts }, buckets, 1), context).sort();
}

/** The sides of the real zones of that dimension which no other zone of the mesh has, ghosts included. */
export function outerSides(mesh: Mesh, dimension: 2 | 3, context: Context): Float64Array | Promise<Float64Array> {
  return mesh.kind === 'unstructured'
    ? unstructuredSides(mesh, dimension, context)
    : structuredSides(mesh, dimension, context);
}
