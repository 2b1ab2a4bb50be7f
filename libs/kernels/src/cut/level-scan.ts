import { defineJob, type Part, type TypedArray } from '@meshwire/mesh';
import code from '../../simd/level-scan.ts?wasm';
import { copyBytes, SimdModule } from '../basics/simd.js';
import { type Lattice, rowsPerPart } from '../blocks/runs.js';
import { CASE_BYTES, CASES, CORNER_COUNT, firstCase, generateCase, PIECE_COUNT } from './cases.js';
import type { LevelField } from './field.js';
import { type Filling, SHAPE_BY_DIMENSION, type Sweep } from './row-sweep.js';
import { claim, type Staging } from './staging.js';

interface Exports {
  slabPlace: () => number;
  scan32: (level: number) => number;
  scan64: (level: number) => number;
  fill: () => void;
}

const simd = new SimdModule<Exports>(code);

/** A slab takes some 40 bytes for each node of a layer, in a memory that ends at 4 GB. */
const MOST_NODES_PER_LAYER = 1 << 24;
const SLAB_NODES = 1 << 20;
/** The last run of a slab reads this far past its end at most. */
const OVERREAD_BYTES = 32 * 8;

const nodesAhead = ({ columns, rows, layers }: Lattice) => columns * (layers > 1 ? rows : 1);

export const canScan = (lattice: Lattice): boolean => simd.isAvailable && nodesAhead(lattice) <= MOST_NODES_PER_LAYER;

/** Several layers where they fit, since each slab must read the layer after it too. */
export function rowsPerSlab(lattice: Lattice): number {
  const layers = Math.max(1, Math.min(8, Math.floor(SLAB_NODES / nodesAhead(lattice))));
  return Math.max(rowsPerPart(lattice), (layers * nodesAhead(lattice)) / lattice.columns);
}

const casesOf = ({ lattice, facets, insideOut }: Sweep) =>
  firstCase(SHAPE_BY_DIMENSION[lattice.dimension], facets, +insideOut);
const codeMaskOf = ({ lattice }: Sweep) => (1 << (1 << lattice.dimension)) - 1;

/** The place of a code's case, which is then generated. */
function caseOf(sweep: Sweep, code: number): number {
  const entry = casesOf(sweep) + CASE_BYTES * (code & codeMaskOf(sweep));
  if (CASES[entry + PIECE_COUNT] === 0) generateCase(entry);
  return entry;
}

/** Sets aside the places that scanning and filling share, and then the given ones. */
function openSlab({ lattice }: Sweep, { begin, end }: Part, numbers: number[], sizes: number[]) {
  const { columns, rows, layers, runs } = lattice;
  const slabRows = Math.min(rows * layers, end + 1 + (layers > 1 ? rows : 0)) - begin;
  const shared = [4 * runs * slabRows, 4 * runs * (end - begin), 12 * slabRows];
  const { exports, buffer, places } = simd.reserve([...shared, ...sizes]);
  const [bits, cuts, edgeStarts, ...others] = places;
  const entries = [columns, rows, layers, runs, begin, end, bits, cuts, edgeStarts, slabRows, ...numbers, ...others];
  new Uint32Array(buffer, exports.slabPlace(), entries.length).set(entries);
  const copyIn = (array: TypedArray, first: number, count: number, place: number) =>
    copyBytes(
      array.buffer,
      array.byteOffset + first * array.BYTES_PER_ELEMENT,
      buffer,
      place,
      count * array.BYTES_PER_ELEMENT,
    );
  const copyOut = (array: TypedArray, first: number, count: number, place: number) =>
    copyBytes(
      buffer,
      place,
      array.buffer,
      array.byteOffset + first * array.BYTES_PER_ELEMENT,
      count * array.BYTES_PER_ELEMENT,
    );
  return { exports, buffer, slabRows, bits, cuts, edgeStarts, others, copyIn, copyOut };
}

/**
 * Does in one pass what `classifyValues` and `countRows` do, and stages the weights of the crossed edges while their
 * values are still in the processor's cache.
 */
export const scanLevel = defineJob(
  'scanLevel',
  (sweep: Sweep & { field: LevelField; staging: Staging<Float64Array> }, part) => {
    const { columns, runs } = sweep.lattice;
    const { values, level } = sweep.field;
    const { begin, end } = part;
    const mostNodes = (end - begin + 1) * columns + nodesAhead(sweep.lattice);
    const sizes = [
      mostNodes * values.BYTES_PER_ELEMENT + OVERREAD_BYTES,
      4 * 256,
      24 * columns * (end - begin),
      16 * columns,
    ];
    const slab = openSlab(sweep, part, [], sizes);
    const [valuesAt, countsAt, weightsAt] = slab.others;
    slab.copyIn(values, begin * columns, slab.slabRows * columns, valuesAt);
    new Uint8Array(slab.buffer, valuesAt + slab.slabRows * columns * values.BYTES_PER_ELEMENT, OVERREAD_BYTES).fill(0);

    const found = (values instanceof Float32Array ? slab.exports.scan32 : slab.exports.scan64)(level);

    const edges = found < 0 ? ~found : found;
    slab.copyOut(sweep.bits, runs * begin, runs * (end - begin), slab.bits);
    slab.copyOut(sweep.cuts, runs * begin, runs * (end - begin), slab.cuts);
    slab.copyOut(sweep.edgeStarts, 3 * begin, 3 * (end - begin), slab.edgeStarts);
    const at = claim(sweep.staging, edges);
    if (at >= 0) slab.copyOut(sweep.staging.space, at, edges, weightsAt);

    const counts = new Int32Array(slab.buffer, countsAt, 256);
    const codes = [...counts.keys()].filter((code) => counts[code] > 0);
    const total = (what: number) =>
      codes.reduce((sum, code) => sum + counts[code] * CASES[caseOf(sweep, code) + what], 0);
    const hasNaN = found < 0 && values.subarray(begin * columns, end * columns).includes(NaN);
    return { zones: total(PIECE_COUNT), corners: total(CORNER_COUNT), codes, at, edges, hasNaN };
  },
);

/** What each part's scan found, and where the weights go. */
export interface Scanned {
  parts: { codes: number[]; at: number; edges: number }[];
  space: Float64Array;
  weights: Float64Array;
}

/** Does what `fillRows` does, and puts the staged weights in their place. */
export const fillScanned = defineJob('fillScannedRows', (filling: Filling & { scanned: Scanned }, part) => {
  const { index, begin, end } = part;
  const { runs } = filling.lattice;
  const { codes, at, edges } = filling.scanned.parts[index];
  if (edges === 0 && codes.length === 0) return;
  const [zone, corner, edge] = [filling.zoneStarts[index], filling.cornerStarts[index], filling.edgeStarts[3 * begin]];
  const zones = filling.zoneStarts[index + 1] - zone;
  const corners = filling.cornerStarts[index + 1] - corner;
  const sizes = [256 * CASE_BYTES, 4 * edges, 4 * edges, zones, 4 * zones, 4 * zones, 4 * (corners + 2)];
  const slab = openSlab(filling, part, [codeMaskOf(filling), corner], sizes);
  const [cases, from, to, shapes, sources, offsets, connectivity] = slab.others;
  for (const code of codes) caseOf(filling, code);
  slab.copyIn(CASES, casesOf(filling), 256 * CASE_BYTES, cases);
  slab.copyIn(filling.bits, runs * begin, runs * slab.slabRows, slab.bits);
  slab.copyIn(filling.cuts, runs * begin, runs * (end - begin), slab.cuts);
  slab.copyIn(filling.edgeStarts, 3 * begin, 3 * slab.slabRows, slab.edgeStarts);

  slab.exports.fill();

  slab.copyOut(filling.edges.from, edge, edges, from);
  slab.copyOut(filling.edges.to, edge, edges, to);
  slab.copyOut(filling.zones.shapes, zone, zones, shapes);
  slab.copyOut(filling.zones.sources, zone, zones, sources);
  slab.copyOut(filling.zones.offsets, zone, zones, offsets);
  slab.copyOut(filling.zones.connectivity, corner, corners, connectivity);
  filling.scanned.weights.set(filling.scanned.space.subarray(at, at + edges), edge);
});
