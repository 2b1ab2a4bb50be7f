import { defineJob, Shape } from '@meshwire/mesh';
import { inBatches } from '../basics/parts.js';
import { type Lattice, ZONES_PER_RUN } from '../blocks/runs.js';
import {
  CASE_BYTES,
  CASES,
  CORNER_COUNT,
  CORNER_EDGES,
  type Facets,
  firstCase,
  generateCase,
  PIECE_COUNT,
  PIECE_SIZES,
  shapeOfPiece,
} from './cases.js';
import type { CutEdges, CutZones } from './cut.js';

// Each row of nodes owns the edges along it, those to the next row and those to the next layer, and numbers the crossed
// ones in that order. So a zone finds its nodes by counting, and nothing has to be merged. In the loops, `a` holds the
// bits of a row, `b` of the next row, and `c` and `d` of those two in the next layer.

export interface Sweep {
  lattice: Lattice;
  facets: Facets;
  insideOut: boolean;
  bits: Int32Array;
  /** Per row, for each of its three kinds of edge: how many are crossed, and later the number of the first. */
  edgeStarts: Int32Array;
  /** Per run, its `cutColumns`. */
  cuts: Int32Array;
}

const ROW_BATCH = 16;
export const SHAPE_BY_DIMENSION = [Shape.point, Shape.line, Shape.quad, Shape.hexahedron];

/** What the loops of one part need, and how far its output has come. */
function partOf({ lattice, facets, insideOut, bits, edgeStarts, cuts }: Sweep, zones: number, corners: number) {
  const { dimension, columns, rows, layers, runs } = lattice;
  return {
    bits,
    edgeStarts,
    cuts,
    columns: columns | 0,
    rows: rows | 0,
    layers: layers | 0,
    runs: runs | 0,
    /** Rows and layers of zones. */
    zoneRows: Math.max(1, rows - 1) | 0,
    zoneLayers: Math.max(1, layers - 1) | 0,
    cases: firstCase(SHAPE_BY_DIMENSION[dimension], facets, +insideOut) | 0,
    codeMask: (1 << (1 << dimension)) - 1,
    zones: zones | 0,
    corners: corners | 0,
  };
}

type SweepPart = ReturnType<typeof partOf>;

/** A bit for each column of a run whose zone is cut. A row's last node counts as a zone, for the edges that it owns. */
function cutColumns(a: number, b: number, c: number, d: number, nodesLeft: number): number {
  const any = a | b | c | d;
  const all = a & b & c & d;
  return (any | (any >> 1)) & ~(all & (all >> 1)) & ~(-1 << Math.min(nodesLeft, ZONES_PER_RUN));
}

/** The case of a column's zone, with its corners in the order of a hexahedron's. */
function codeAt(a: number, b: number, c: number, d: number, bit: number): number {
  const code = ((a >> bit) & 3) | (((b >> bit) & 3) << 2) | (((c >> bit) & 3) << 4) | (((d >> bit) & 3) << 6);
  return code ^ (3 * ((code ^ (code >> 1)) & 0x44));
}

/** By code, whether the first corner's edges are crossed: along the row, plus across times 256, plus up times 65536. */
const OWN_EDGES = Int32Array.from(
  { length: 256 },
  (_, code) => ((code ^ (code >> 1)) & 1) | (((code ^ (code >> 3)) & 1) << 8) | (((code ^ (code >> 4)) & 1) << 16),
);

function countBatch(part: SweepPart, begin: number, end: number): void {
  const { bits, edgeStarts, cuts, columns, rows, layers, runs, cases, codeMask } = part;
  let { zones, corners } = part;
  for (let row = begin; row < end; row++) {
    const layer = (row / rows) | 0;
    const nextRow = +(row - layer * rows < rows - 1);
    const nextLayer = rows * +(layer < layers - 1);
    const zoneColumns = (columns - 1) * +(row - layer * rows < part.zoneRows) * +(layer < part.zoneLayers);
    let along = 0;
    let across = 0;
    let up = 0;
    const toRow = nextRow * runs;
    const toLayer = nextLayer * runs;
    for (let run = 0, at = row * runs; run < runs; run++, at++) {
      const a = bits[at];
      const b = bits[at + toRow];
      const c = bits[at + toLayer];
      const d = bits[at + toRow + toLayer];
      if (((a ^ b) | (a ^ c) | (a ^ d) | (a ^ (a >> 1))) === 0) {
        cuts[at] = 0;
        continue;
      }
      let left = cutColumns(a, b, c, d, columns - ZONES_PER_RUN * run);
      cuts[at] = left;
      const zonesLeft = zoneColumns - ZONES_PER_RUN * run;
      let edges = 0;
      for (; left !== 0; left &= left - 1) {
        const bit = 31 - Math.clz32(left & -left);
        const code = codeAt(a, b, c, d, bit);
        edges += OWN_EDGES[code];
        if (bit >= zonesLeft) continue;
        const entry = cases + CASE_BYTES * (code & codeMask);
        if (CASES[entry + PIECE_COUNT] === 0) generateCase(entry);
        zones += CASES[entry + PIECE_COUNT];
        corners += CASES[entry + CORNER_COUNT];
      }
      along += edges & 255;
      across += (edges >> 8) & 255;
      up += edges >> 16;
    }
    edgeStarts[3 * row] = along;
    edgeStarts[3 * row + 1] = across;
    edgeStarts[3 * row + 2] = up;
  }
  part.zones = zones;
  part.corners = corners;
}

export const countRows = defineJob('countContourRows', (sweep: Sweep, { begin, end }) => {
  const part = partOf(sweep, 0, 0);
  inBatches(countBatch, part, begin, end, ROW_BATCH);
  return { zones: part.zones, corners: part.corners };
});

export interface Filling extends Sweep {
  edges: CutEdges;
  zones: CutZones;
  /** Per part. */
  zoneStarts: number[];
  cornerStarts: number[];
}

interface FillingPart extends CutEdges, CutZones {
  part: SweepPart;
}

/**
 * The nodes of the zone at hand by `edgeCode`, which reads in octal as the edge's two corners. Between zones, each
 * entry holds the next number of its row and kind of edge.
 */
const IDS = new Int32Array(64);

/** Writes the crossed edges that a column's first node owns, and moves the far edges' numbers on. */
function fillEdges({ from, to }: FillingPart, code: number, node: number, toRow: number, toLayer: number): void {
  const own = OWN_EDGES[code];
  const isAbove = -(code & 1) | 0;
  if ((own & 1) !== 0) {
    from[IDS[0o01]] = node - isAbove;
    to[IDS[0o01]] = node + 1 + isAbove;
  }
  if ((own & 256) !== 0) {
    from[IDS[0o03]] = node + (toRow & isAbove);
    to[IDS[0o03]] = node + (toRow & ~isAbove);
  }
  if (own >= 65536) {
    from[IDS[0o04]] = node + (toLayer & isAbove);
    to[IDS[0o04]] = node + (toLayer & ~isAbove);
  }
  IDS[0o12] = (IDS[0o03] + ((own >> 8) & 1)) | 0;
  IDS[0o15] = (IDS[0o04] + (own >> 16)) | 0;
  IDS[0o56] = (IDS[0o47] + (((code >> 4) ^ (code >> 7)) & 1)) | 0;
  IDS[0o26] = (IDS[0o37] + (((code >> 3) ^ (code >> 7)) & 1)) | 0;
}

function moveOn(code: number): void {
  const changes = code ^ (code >> 1);
  IDS[0o01] += changes & 1;
  IDS[0o23] += (changes >> 2) & 1;
  IDS[0o45] += (changes >> 4) & 1;
  IDS[0o67] += (changes >> 6) & 1;
  IDS[0o03] = IDS[0o12];
  IDS[0o04] = IDS[0o15];
  IDS[0o47] = IDS[0o56];
  IDS[0o37] = IDS[0o26];
}

function fillPieces(
  { part, shapes, sources, offsets, connectivity }: FillingPart,
  entry: number,
  source: number,
): void {
  if (CASES[entry + PIECE_COUNT] === 0) generateCase(entry);
  let { zones: zone, corners: corner } = part;
  const edgeOf = (entry + CORNER_EDGES - corner) | 0;
  for (let piece = entry + PIECE_SIZES, stop = piece + CASES[entry + PIECE_COUNT]; piece < stop; piece++) {
    const size = CASES[piece];
    shapes[zone] = shapeOfPiece(size);
    sources[zone] = source;
    offsets[zone++] = corner;
    if (size === 3) {
      connectivity[corner] = IDS[CASES[edgeOf + corner] & 63];
      connectivity[corner + 1] = IDS[CASES[edgeOf + corner + 1] & 63];
      connectivity[corner + 2] = IDS[CASES[edgeOf + corner + 2] & 63];
      corner += 3;
    } else
      for (const last = corner + size; corner < last; corner++) connectivity[corner] = IDS[CASES[edgeOf + corner] & 63];
  }
  part.zones = zone;
  part.corners = corner;
}

function fillBatch(filling: FillingPart, begin: number, end: number): void {
  const { part } = filling;
  const { bits, edgeStarts, cuts, columns, rows, layers, runs, cases, codeMask } = part;
  for (let row = begin; row < end; row++) {
    const layer = (row / rows) | 0;
    const nextRow = +(row - layer * rows < rows - 1);
    const nextLayer = rows * +(layer < layers - 1);
    const zoneColumns = (columns - 1) * +(row - layer * rows < part.zoneRows) * +(layer < part.zoneLayers);
    IDS[0o01] = edgeStarts[3 * row];
    IDS[0o03] = edgeStarts[3 * row + 1];
    IDS[0o04] = edgeStarts[3 * row + 2];
    IDS[0o23] = edgeStarts[3 * (row + nextRow)];
    IDS[0o37] = edgeStarts[3 * (row + nextRow) + 2];
    IDS[0o45] = edgeStarts[3 * (row + nextLayer)];
    IDS[0o47] = edgeStarts[3 * (row + nextLayer) + 1];
    IDS[0o67] = edgeStarts[3 * (row + nextRow + nextLayer)];
    const toRow = nextRow * runs;
    const toLayer = nextLayer * runs;
    for (let run = 0, at = row * runs; run < runs; run++, at++) {
      if (cuts[at] === 0) continue;
      const a = bits[at];
      const b = bits[at + toRow];
      const c = bits[at + toLayer];
      const d = bits[at + toRow + toLayer];
      for (let left = cuts[at]; left !== 0; left &= left - 1) {
        const bit = 31 - Math.clz32(left & -left);
        const code = codeAt(a, b, c, d, bit);
        const column = ZONES_PER_RUN * run + bit;
        fillEdges(filling, code, row * columns + column, columns, columns * rows);
        if (column < zoneColumns) {
          fillPieces(filling, cases + CASE_BYTES * (code & codeMask), (row - layer) * (columns - 1) + column);
        }
        moveOn(code);
      }
    }
  }
}

export const fillRows = defineJob('fillContourRows', (filling: Filling, { index, begin, end }) => {
  const { from, to } = filling.edges;
  const { shapes, sources, offsets, connectivity } = filling.zones;
  const part = partOf(filling, filling.zoneStarts[index], filling.cornerStarts[index]);
  inBatches(fillBatch, { part, from, to, shapes, sources, offsets, connectivity }, begin, end, ROW_BATCH);
});
