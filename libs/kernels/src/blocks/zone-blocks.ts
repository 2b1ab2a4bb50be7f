import { type Context, defineJob, F64, I32, type Reals, type UnstructuredMesh } from '@meshwire/mesh';
import { LIGHT_PART, ZONE_PART } from '../basics/parts.js';

/** Zones in small groups that lie close together, whatever their order in the mesh. */
export interface ZoneBlocks {
  /** Block b has the zones from `starts[b]` up to `starts[b + 1]` of `zones`. */
  starts: Int32Array;
  zones: Int32Array;
}

const ZONES_PER_BIN = 32;
const MOST_ZONES_PER_BLOCK = 96;
/** A bin with more zones than this, as where a mesh is refined, is divided again. */
const CROWDED = 512;
const MOST_DIVISIONS = 4;
const SAMPLES = 4096;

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
    // Steps of the golden ratio never fall into step with a mesh's rows.
    const item = Math.floor(((sample * 0.6180339887498949) % 1) * count);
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
  extents: Float64Array;
}

const rangeBlocks = defineJob('rangeBlocks', ({ mesh, blocks, values, extents }: Spanning, { begin, end }) => {
  const { offsets, connectivity } = mesh;
  const { starts, zones } = blocks;
  for (let block = begin; block < end; block++) {
    let min = Infinity;
    let max = -Infinity;
    for (let item = starts[block], last = starts[block + 1]; item < last; item++) {
      for (let i = offsets[zones[item]], stop = offsets[zones[item] + 1]; i < stop; i++) {
        const value = values[connectivity[i]];
        if (value < min) min = value;
        if (value > max) max = value;
      }
    }
    extents[2 * block] = min;
    extents[2 * block + 1] = max;
  }
});

const boundBlocks = defineJob('boundBlocks', ({ mesh, blocks, values, extents }: Spanning, { begin, end }) => {
  const { offsets, connectivity } = mesh;
  const { starts, zones } = blocks;
  for (let block = begin; block < end; block++) {
    let x0 = Infinity;
    let y0 = Infinity;
    let z0 = Infinity;
    let x1 = -Infinity;
    let y1 = -Infinity;
    let z1 = -Infinity;
    for (let item = starts[block], last = starts[block + 1]; item < last; item++) {
      for (let i = offsets[zones[item]], stop = offsets[zones[item] + 1]; i < stop; i++) {
        const at = 3 * connectivity[i];
        const x = values[at];
        const y = values[at + 1];
        const z = values[at + 2];
        if (x < x0) x0 = x;
        if (x > x1) x1 = x;
        if (y < y0) y0 = y;
        if (y > y1) y1 = y;
        if (z < z0) z0 = z;
        if (z > z1) z1 = z;
      }
    }
    const at = 6 * block;
    extents[at] = x0;
    extents[at + 1] = y0;
    extents[at + 2] = z0;
    extents[at + 3] = x1;
    extents[at + 4] = y1;
    extents[at + 5] = z1;
  }
});

/** The range of a node scalar (`width` 1), or the bounds of the points (3), in each block: least, then greatest. */
export async function blockExtents(
  mesh: UnstructuredMesh,
  blocks: ZoneBlocks,
  values: Reals,
  width: 1 | 3,
  context: Context,
): Promise<Float64Array> {
  const count = blocks.starts.length - 1;
  const extents = context.allocate(F64, 2 * width * count);
  const job = width === 1 ? rangeBlocks : boundBlocks;
  await context.parallel(job, { mesh, blocks, values, extents }, count, ZONE_PART / ZONES_PER_BIN);
  return extents;
}
