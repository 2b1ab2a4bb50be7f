import { type Context, defineJob, I32, precisionOf, type Reals, type UnstructuredMesh } from '@meshwire/mesh';
import { inBatches, LIGHT_PART, ZONE_PART } from '../basics/parts.js';

/** Zones in small groups that lie close together, whatever their order in the mesh. */
export interface ZoneBlocks {
  /** Block b has the zones from `starts[b]` up to `starts[b + 1]` of `zones`. */
  starts: Int32Array;
  /** Undefined where the mesh's own order serves. */
  zones: Int32Array | undefined;
}

const ZONES_PER_BIN = 32;
export const MOST_ZONES_PER_BLOCK = 96;
/** A bin with more zones than this, as where a mesh is refined, is divided again. */
const CROWDED = 512;
const MOST_DIVISIONS = 4;
const SAMPLES = 4096;

/** One of `count` items. Steps of the golden ratio never fall into step with a mesh's rows. */
export const sampled = (sample: number, count: number) => Math.floor(((sample * 0.6180339887498949) % 1) * count);

/** Equal boxes, x running fastest. What lies outside belongs to the nearest. */
interface Bins {
  min: number[];
  perLength: number[];
  counts: number[];
}

/** About cubic bins for some zones, going by a sample of them. Without `zones`, they are the mesh's first `count`. */
function chooseBins(mesh: UnstructuredMesh, zones: Int32Array | undefined, count: number): Bins {
  const { points, offsets, connectivity } = mesh;
  const [min, max] = [Infinity, -Infinity].map((value) => [value, value, value]);
  for (let sample = 0; sample < Math.min(SAMPLES, count / 8); sample++) {
    const item = sampled(sample, count);
    const node = connectivity[offsets[zones ? zones[item] : item]];
    for (let axis = 0; axis < 3; axis++) {
      const value = points[3 * node + axis];
      if (value < min[axis]) min[axis] = value;
      if (value > max[axis]) max[axis] = value;
    }
  }
  const sizes = min.map((least, axis) => (max[axis] - least < Infinity ? Math.max(0, max[axis] - least) : 0));
  const counts = [1, 1, 1];
  while (counts[0] * counts[1] * counts[2] < count / ZONES_PER_BIN) {
    const sides = sizes.map((size, axis) => size / counts[axis]);
    const longest = sides.indexOf(Math.max(...sides));
    counts[longest] += 1 + (counts[longest] >> 5);
  }
  return { min, counts, perLength: sizes.map((size, axis) => (size > 0 ? counts[axis] / size : 0)) };
}

interface Binning {
  mesh: UnstructuredMesh;
  zones?: Int32Array;
  bins: Bins;
  keys: Int32Array;
}

const findBins = defineJob('findBins', ({ mesh, zones, bins, keys }: Binning, { begin, end }) => {
  const { points, offsets, connectivity } = mesh;
  const [x0, y0, z0] = bins.min;
  const [perX, perY, perZ] = bins.perLength;
  const [nx, ny, nz] = bins.counts;
  for (let item = begin; item < end; item++) {
    const at = 3 * connectivity[offsets[zones === undefined ? item : zones[item]]];
    const i = Math.max(0, Math.min(nx - 1, ((points[at] - x0) * perX) | 0));
    const j = Math.max(0, Math.min(ny - 1, ((points[at + 1] - y0) * perY) | 0));
    const k = Math.max(0, Math.min(nz - 1, ((points[at + 2] - z0) * perZ) | 0));
    keys[item] = i + nx * (j + ny * k);
  }
});

/** A stable counting sort of `zones` into `sorted`. It returns where each bin ends. */
function sortByKey(keys: Int32Array, binCount: number, zones: Int32Array | undefined, sorted: Int32Array): Int32Array {
  const next = new Int32Array(binCount + 1);
  for (let item = 0; item < keys.length; item++) next[keys[item] + 1]++;
  for (let bin = 0; bin < binCount; bin++) next[bin + 1] += next[bin];
  for (let item = 0; item < keys.length; item++) sorted[next[keys[item]]++] = zones === undefined ? item : zones[item];
  return next.subarray(0, binCount);
}

/** Whether most zones touch the next one. Such an order beats any other, since memory is then read straight through. */
export function isInTrails({ offsets, connectivity, shapes }: UnstructuredMesh): boolean {
  const samples = Math.min(256, shapes.length - 1);
  let touching = 0;
  for (let sample = 0; sample < samples; sample++) {
    const zone = sampled(sample, shapes.length - 1);
    const next = connectivity.subarray(offsets[zone + 1], offsets[zone + 2]);
    if (connectivity.subarray(offsets[zone], offsets[zone + 1]).some((node) => next.includes(node))) touching++;
  }
  return touching >= 0.9 * samples;
}

/** Blocks of zones that follow each other, with about `corners` corners to a block. */
export function blocksInOrder(
  { shapes, connectivity }: UnstructuredMesh,
  corners: number,
  context: Context,
): ZoneBlocks {
  const wanted = Math.round((corners * shapes.length) / Math.max(1, connectivity.length));
  const size = Math.min(MOST_ZONES_PER_BLOCK, Math.max(2, wanted));
  const starts = context.allocate(I32, Math.ceil(shapes.length / size) + 1);
  for (let block = 0; block < starts.length; block++) starts[block] = Math.min(shapes.length, block * size);
  return { starts, zones: undefined };
}

/** Blocks made by sorting the zones in space. */
export async function zoneBlocks(mesh: UnstructuredMesh, context: Context): Promise<ZoneBlocks> {
  const sorted = context.allocate(I32, mesh.shapes.length);
  const allKeys = context.allocate(I32, sorted.length);
  const starts: number[] = [];

  async function divide(begin: number, end: number, depth: number): Promise<void> {
    const count = end - begin;
    const zones = depth === 0 ? undefined : sorted.subarray(begin, end);
    const bins = chooseBins(mesh, zones, count);
    const keys = allKeys.subarray(0, count);
    await context.parallel(findBins, { mesh, zones, bins, keys }, count, LIGHT_PART / 2);
    const binCount = bins.counts[0] * bins.counts[1] * bins.counts[2];
    const ends = sortByKey(keys, binCount, zones?.slice(), sorted.subarray(begin, end));
    await context.checkpoint();
    for (let bin = 0, first = begin; bin < binCount; first = begin + ends[bin++]) {
      const size = begin + ends[bin] - first;
      if (size > CROWDED && depth < MOST_DIVISIONS) await divide(first, first + size, depth + 1);
      else {
        const blocks = Math.ceil(size / MOST_ZONES_PER_BLOCK);
        for (let block = 0; block < blocks; block++) starts.push(first + Math.floor((block * size) / blocks));
      }
    }
  }

  await divide(0, sorted.length, 0);
  const packed = context.allocate(I32, starts.push(sorted.length));
  packed.set(starts);
  return { starts: packed, zones: sorted };
}

interface Spanning {
  mesh: UnstructuredMesh;
  blocks: ZoneBlocks;
  values: Reals;
  width: number;
  extents: Reals;
}

/** Widens the range at `extents[at]` by the nodes listed from `first` up to `end`. */
function widenRange({ mesh, values, extents }: Spanning, at: number, first: number, end: number): void {
  const { connectivity } = mesh;
  let min = extents[at];
  let max = extents[at + 1];
  for (let i = first; i < end; i++) {
    const value = values[connectivity[i]];
    if (value < min) min = value;
    if (value > max) max = value;
  }
  extents[at] = min;
  extents[at + 1] = max;
}

function widenBounds({ mesh, values, extents }: Spanning, at: number, first: number, end: number): void {
  const { connectivity } = mesh;
  let x0 = extents[at];
  let y0 = extents[at + 1];
  let z0 = extents[at + 2];
  let x1 = extents[at + 3];
  let y1 = extents[at + 4];
  let z1 = extents[at + 5];
  for (let i = first; i < end; i++) {
    const point = 3 * connectivity[i];
    const x = values[point];
    const y = values[point + 1];
    const z = values[point + 2];
    if (x < x0) x0 = x;
    if (x > x1) x1 = x;
    if (y < y0) y0 = y;
    if (y > y1) y1 = y;
    if (z < z0) z0 = z;
    if (z > z1) z1 = z;
  }
  extents[at] = x0;
  extents[at + 1] = y0;
  extents[at + 2] = z0;
  extents[at + 3] = x1;
  extents[at + 4] = y1;
  extents[at + 5] = z1;
}

function spanBatch(spanning: Spanning, begin: number, end: number): void {
  const { width, extents } = spanning;
  const { offsets } = spanning.mesh;
  const { starts, zones } = spanning.blocks;
  const widen = width === 1 ? widenRange : widenBounds;
  for (let block = begin; block < end; block++) {
    const at = 2 * width * block;
    for (let c = at; c < at + width; c++) {
      extents[c] = Infinity;
      extents[c + width] = -Infinity;
    }
    if (zones === undefined) widen(spanning, at, offsets[starts[block]], offsets[starts[block + 1]]);
    else
      for (let i = starts[block]; i < starts[block + 1]; i++)
        widen(spanning, at, offsets[zones[i]], offsets[zones[i] + 1]);
  }
}

const spanBlocks = defineJob('spanBlocks', (spanning: Spanning, { begin, end }) =>
  inBatches(spanBatch, spanning, begin, end, 64),
);

/** The range of a node scalar (`width` 1), or the bounds of the points (3), in each block: least, then greatest. */
export async function blockExtents(
  mesh: UnstructuredMesh,
  blocks: ZoneBlocks,
  values: Reals,
  width: 1 | 3,
  context: Context,
): Promise<Reals> {
  const count = blocks.starts.length - 1;
  const extents = context.allocate(precisionOf(values), 2 * width * count);
  await context.parallel(spanBlocks, { mesh, blocks, values, width, extents }, count, ZONE_PART / 8);
  return extents;
}
