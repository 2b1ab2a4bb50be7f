import { defineJob, Shape } from '@meshwire/mesh';
import type { Lattice } from '../blocks/runs.js';
import { type CaseTable, caseTable, type Facets } from './cases.js';
import type { CutEdges, CutZones } from './cut.js';

// Each row of nodes owns the edges along it, those to the next row and those to the next layer, and numbers the crossed
// ones in that order. So a zone finds its nodes by counting, and nothing has to be merged. In the loops, `a` holds the
// bits of a row, `b` of the next row, `c` and `d` of those two in the next layer, and `a1` to `d1` of the next column.

interface Sweep {
  lattice: Lattice;
  facets: Facets;
  bits: Int32Array;
  crossings: Int32Array | undefined;
  /** Per row, for each of its three kinds of edge: how many are crossed, and later the number of the first. */
  edgeStarts: Int32Array;
  /** Per row, the first run with a crossing and the one after the last. */
  spans: Int32Array;
}

/** How far the output has come. */
interface Tally {
  zones: number;
  corners: number;
}

const ROW_BATCH = 16;
const SHAPE_BY_DIMENSION = [Shape.point, Shape.line, Shape.quad, Shape.hexahedron];

const firstBits = (count: number) => (count >= 32 ? -1 : ~(-1 << count));

function countBatch(sweep: Sweep, table: CaseTable, begin: number, end: number, tally: Tally): void {
  const { bits, crossings, edgeStarts, spans } = sweep;
  const { dimension, columns, rows, layers, runs } = sweep.lattice;
  const { pieceStarts, cornerStarts } = table;
  const base = table.firstCase[SHAPE_BY_DIMENSION[dimension]];
  const codeMask = (1 << (1 << dimension)) - 1;
  let { zones, corners } = tally;
  for (let row = begin; row < end; row++) {
    const nextRow = row % rows < rows - 1 ? 1 : 0;
    const nextLayer = row < rows * (layers - 1) ? rows : 0;
    let run = 0;
    let stop = runs;
    if (crossings !== undefined) {
      const near = crossings[row];
      const far = crossings[row + nextRow + nextLayer];
      const least = Math.min(near, crossings[row + nextRow], crossings[row + nextLayer], far);
      const most = Math.max(near, crossings[row + nextRow], crossings[row + nextLayer], far);
      run = Math.max(0, least - 1) >> 5;
      stop = most === 0 || least === columns ? 0 : ((most - 1) >> 5) + 1;
    }
    const hasZones = (nextRow > 0 || dimension < 2) && (nextLayer > 0 || dimension < 3);
    const toRow = nextRow * runs;
    const toLayer = nextLayer * runs;
    let along = 0;
    let across = 0;
    let up = 0;
    let firstRun = 0;
    let endRun = 0;
    for (let at = row * runs + run; run < stop; run++, at++) {
      const a = bits[at];
      const b = bits[at + toRow];
      const c = bits[at + toLayer];
      const d = bits[at + toRow + toLayer];
      // A row's last run repeats its last bit.
      const more = run + 1 < runs;
      const a1 = more ? (a >>> 1) | (bits[at + 1] << 31) : a >> 1;
      const b1 = more ? (b >>> 1) | (bits[at + toRow + 1] << 31) : b >> 1;
      const c1 = more ? (c >>> 1) | (bits[at + toLayer + 1] << 31) : c >> 1;
      const d1 = more ? (d >>> 1) | (bits[at + toRow + toLayer + 1] << 31) : d >> 1;
      const mixed = (a ^ a1) | (a ^ b) | (a ^ b1) | (a ^ c) | (a ^ c1) | (a ^ d) | (a ^ d1);
      if (mixed === 0) continue;
      if (endRun === 0) firstRun = run;
      endRun = run + 1;
      const last = columns - 1 - 32 * run;
      for (let left = mixed & firstBits(last + 1); left !== 0; left &= left - 1) {
        const bit = 31 - Math.clz32(left & -left);
        const low = ((a >> bit) & 1) | (((a1 >> bit) & 1) << 1) | (((b1 >> bit) & 1) << 2) | (((b >> bit) & 1) << 3);
        const high = ((c >> bit) & 1) | (((c1 >> bit) & 1) << 1) | (((d1 >> bit) & 1) << 2) | (((d >> bit) & 1) << 3);
        along += (low ^ (low >> 1)) & 1;
        across += (low ^ (low >> 3)) & 1;
        up += (low ^ high) & 1;
        if (!hasZones || bit === last) continue;
        const entry = base + ((low | (high << 4)) & codeMask);
        zones += pieceStarts[entry + 1] - pieceStarts[entry];
        corners += cornerStarts[entry + 1] - cornerStarts[entry];
      }
    }
    edgeStarts[3 * row] = along;
    edgeStarts[3 * row + 1] = across;
    edgeStarts[3 * row + 2] = up;
    spans[2 * row] = firstRun;
    spans[2 * row + 1] = endRun;
  }
  tally.zones = zones;
  tally.corners = corners;
}

export const countRows = defineJob('countContourRows', (sweep: Sweep, { begin, end }) => {
  const table = caseTable(sweep.facets);
  const tally = { zones: 0, corners: 0 };
  for (let row = begin; row < end; row += ROW_BATCH)
    countBatch(sweep, table, row, Math.min(end, row + ROW_BATCH), tally);
  return tally;
});

interface Filling extends Sweep {
  edges: CutEdges;
  zones: CutZones;
  /** Per part. */
  zoneStarts: number[];
  cornerStarts: number[];
  insideOut: boolean;
}

/** @param ids is scratch for a zone's nodes by `edgeCode`, which reads in octal as the edge's two corners */
function fillBatch(
  filling: Filling,
  table: CaseTable,
  ids: Int32Array,
  begin: number,
  end: number,
  tally: Tally,
): void {
  const { bits, edgeStarts, spans } = filling;
  const { dimension, columns, rows, layers, runs } = filling.lattice;
  const { from, to } = filling.edges;
  const { shapes, offsets, connectivity, sources } = filling.zones;
  const { pieceStarts, pieceSizes, pieceShapes, cornerStarts } = table;
  const cornerEdges = filling.insideOut ? table.mirroredEdges : table.cornerEdges;
  const base = table.firstCase[SHAPE_BY_DIMENSION[dimension]];
  const codeMask = (1 << (1 << dimension)) - 1;
  const perLayer = columns * rows;
  let { zones: zone, corners: corner } = tally;
  for (let row = begin; row < end; row++) {
    if (spans[2 * row + 1] === 0) continue;
    const layer = (row / rows) | 0;
    const nextRow = row - layer * rows < rows - 1 ? 1 : 0;
    const nextLayer = layer < layers - 1 ? rows : 0;
    const hasZones = (nextRow > 0 || dimension < 2) && (nextLayer > 0 || dimension < 3);
    const toRow = nextRow * runs;
    const toLayer = nextLayer * runs;
    const firstZone = (row - layer) * (columns - 1);
    let alongA = edgeStarts[3 * row];
    let alongB = edgeStarts[3 * (row + nextRow)];
    let alongC = edgeStarts[3 * (row + nextLayer)];
    let alongD = edgeStarts[3 * (row + nextRow + nextLayer)];
    let acrossA = edgeStarts[3 * row + 1];
    let acrossC = edgeStarts[3 * (row + nextLayer) + 1];
    let upA = edgeStarts[3 * row + 2];
    let upB = edgeStarts[3 * (row + nextRow) + 2];
    for (let run = spans[2 * row], endRun = spans[2 * row + 1], at = row * runs + run; run < endRun; run++, at++) {
      const a = bits[at];
      const b = bits[at + toRow];
      const c = bits[at + toLayer];
      const d = bits[at + toRow + toLayer];
      const more = run + 1 < runs;
      const a1 = more ? (a >>> 1) | (bits[at + 1] << 31) : a >> 1;
      const b1 = more ? (b >>> 1) | (bits[at + toRow + 1] << 31) : b >> 1;
      const c1 = more ? (c >>> 1) | (bits[at + toLayer + 1] << 31) : c >> 1;
      const d1 = more ? (d >>> 1) | (bits[at + toRow + toLayer + 1] << 31) : d >> 1;
      const mixed = (a ^ a1) | (a ^ b) | (a ^ b1) | (a ^ c) | (a ^ c1) | (a ^ d) | (a ^ d1);
      const last = columns - 1 - 32 * run;
      for (let left = mixed & firstBits(last + 1); left !== 0; left &= left - 1) {
        const bit = 31 - Math.clz32(left & -left);
        const low = ((a >> bit) & 1) | (((a1 >> bit) & 1) << 1) | (((b1 >> bit) & 1) << 2) | (((b >> bit) & 1) << 3);
        const high = ((c >> bit) & 1) | (((c1 >> bit) & 1) << 1) | (((d1 >> bit) & 1) << 2) | (((d >> bit) & 1) << 3);
        ids[0o01] = alongA;
        ids[0o03] = acrossA;
        ids[0o04] = upA;
        const node = row * columns + 32 * run + bit;
        const isAbove = -(low & 1) | 0;
        if (((low ^ (low >> 1)) & 1) !== 0) {
          from[alongA] = node - isAbove;
          to[alongA++] = node + 1 + isAbove;
        }
        if (((low ^ (low >> 3)) & 1) !== 0) {
          from[acrossA] = node + (columns & isAbove);
          to[acrossA++] = node + (columns & ~isAbove);
        }
        if (((low ^ high) & 1) !== 0) {
          from[upA] = node + (perLayer & isAbove);
          to[upA++] = node + (perLayer & ~isAbove);
        }
        if (!hasZones || bit === last) continue;

        ids[0o12] = acrossA;
        ids[0o15] = upA;
        ids[0o23] = alongB;
        ids[0o45] = alongC;
        ids[0o67] = alongD;
        ids[0o47] = acrossC;
        ids[0o37] = upB;
        ids[0o56] = acrossC += (high ^ (high >> 3)) & 1;
        ids[0o26] = upB += (low ^ high) >> 3;
        alongB += ((low >> 2) ^ (low >> 3)) & 1;
        alongC += (high ^ (high >> 1)) & 1;
        alongD += ((high >> 2) ^ (high >> 3)) & 1;

        const entry = base + ((low | (high << 4)) & codeMask);
        const source = firstZone + 32 * run + bit;
        for (let piece = pieceStarts[entry], stop = pieceStarts[entry + 1], offset = corner; piece < stop; piece++) {
          shapes[zone] = pieceShapes[piece];
          sources[zone] = source;
          offsets[zone++] = offset;
          offset += pieceSizes[piece];
        }
        for (let i = cornerStarts[entry], stop = cornerStarts[entry + 1]; i < stop; i++)
          connectivity[corner++] = ids[cornerEdges[i]];
      }
    }
  }
  tally.zones = zone;
  tally.corners = corner;
}

export const fillRows = defineJob('fillContourRows', (filling: Filling, { index, begin, end }) => {
  const table = caseTable(filling.facets);
  const ids = new Int32Array(64);
  const tally = { zones: filling.zoneStarts[index] | 0, corners: filling.cornerStarts[index] | 0 };
  for (let row = begin; row < end; row += ROW_BATCH)
    fillBatch(filling, table, ids, row, Math.min(end, row + ROW_BATCH), tally);
});
