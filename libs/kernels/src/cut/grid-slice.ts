import { type Context, defineJob, type GridMesh, I32 } from '@meshwire/mesh';
import { inBatches } from '../basics/parts.js';
import { type Lattice, latticeOf } from '../blocks/runs.js';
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
import { accumulate, allocateEdges, allocateZones, type CutEdges, type CutZones, type Draft, startsOf } from './cut.js';
import type { PlaneField } from './field.js';
import { isLeftHanded } from './handedness.js';
import { findCrossings, slopeOfRows } from './row-crossings.js';
import { SHAPE_BY_DIMENSION } from './row-sweep.js';

// A plane crosses each row of a grid once at most, so the column at which it does tells all: the edges between two rows
// are crossed from the one's column up to the other's. In the loops, `a` is that column in a row, `b` in the next row,
// and `c` and `d` in those two of the next layer. Edges are numbered as in the sweep of rows.

const ROWS_PER_PART = 1 << 12;
const ROW_BATCH = 64;

interface Slicing {
  lattice: Lattice;
  /** The first case of the zones' shape. */
  cases: number;
  /** -1 where rows begin above the plane, else 0. */
  falling: number;
  crossings: Int32Array;
  /** Per row, how many of its edges are crossed, and later the number of the first. */
  edgeStarts: Int32Array;
}

function partOf({ lattice, cases, falling, crossings, edgeStarts }: Slicing, zones: number, corners: number) {
  const { dimension, columns, rows, layers } = lattice;
  return {
    crossings,
    edgeStarts,
    columns: columns | 0,
    rows: rows | 0,
    layers: layers | 0,
    zoneRows: Math.max(1, rows - 1) | 0,
    zoneLayers: Math.max(1, layers - 1) | 0,
    cases: cases | 0,
    falling: falling | 0,
    codeMask: (1 << (1 << dimension)) - 1,
    zones: zones | 0,
    corners: corners | 0,
  };
}

type SlicePart = ReturnType<typeof partOf>;

/** A bit for each corner of a column's zone, in the order of a hexahedron's, that is past its row's crossing. */
function codeAt(a: number, b: number, c: number, d: number, column: number): number {
  const next = column + 1;
  const near = +(column >= a) | (+(next >= a) << 1) | (+(next >= b) << 2) | (+(column >= b) << 3);
  return near | (+(column >= c) << 4) | (+(next >= c) << 5) | (+(next >= d) << 6) | (+(column >= d) << 7);
}

const isCrossed = (crossing: number, columns: number) => +(crossing > 0) & +(crossing < columns);

function countBatch(part: SlicePart, begin: number, end: number): void {
  const { crossings, edgeStarts, columns, rows, layers, cases, falling, codeMask } = part;
  let { zones, corners } = part;
  for (let row = begin; row < end; row++) {
    const layer = (row / rows) | 0;
    const nextRow = +(row - layer * rows < rows - 1);
    const nextLayer = rows * +(layer < layers - 1);
    const a = crossings[row];
    const b = crossings[row + nextRow];
    const c = crossings[row + nextLayer];
    const d = crossings[row + nextRow + nextLayer];
    edgeStarts[row] = isCrossed(a, columns) + Math.abs(a - b) + Math.abs(a - c);
    const zoneColumns = (columns - 1) * (+(row - layer * rows < part.zoneRows) & +(layer < part.zoneLayers));
    const stop = Math.min(zoneColumns, Math.max(Math.max(a, b), Math.max(c, d)));
    for (let column = Math.max(0, Math.min(Math.min(a, b), Math.min(c, d)) - 1); column < stop; column++) {
      const entry = cases + CASE_BYTES * ((codeAt(a, b, c, d, column) ^ falling) & codeMask);
      if (CASES[entry + PIECE_COUNT] === 0) generateCase(entry);
      zones += CASES[entry + PIECE_COUNT];
      corners += CASES[entry + CORNER_COUNT];
    }
  }
  part.zones = zones;
  part.corners = corners;
}

const countRows = defineJob('countSliceRows', (slicing: Slicing, { begin, end }) => {
  const part = partOf(slicing, 0, 0);
  inBatches(countBatch, part, begin, end, ROW_BATCH);
  return { zones: part.zones, corners: part.corners };
});

interface FillingPart extends CutEdges, CutZones {
  part: SlicePart;
}

/** By `edgeCode`, which reads in octal as an edge's two corners: the edge's number in the zone of column 0. */
const FIRST_IDS = new Int32Array(64);
/** All bits for the edges whose number rises with the column, which is all but those along the rows. */
const RISES = new Int32Array(64).fill(-1);
for (const along of [0o01, 0o23, 0o45, 0o67]) RISES[along] = 0;

/** Writes the edges from the nodes of a row to those `step` on, between its crossing and theirs. */
function fillEdges(
  { from, to, part }: FillingPart,
  edge: number,
  row: number,
  step: number,
  own: number,
  other: number,
): void {
  const isAbove = (0 - +(own < other)) ^ part.falling;
  const first = row * part.columns + Math.min(own, other);
  for (let i = 0, count = Math.abs(own - other); i < count; i++) {
    from[edge + i] = first + i + (step & isAbove);
    to[edge + i] = first + i + (step & ~isAbove);
  }
}

function fillBatch(filling: FillingPart, begin: number, end: number): void {
  const { part, from, to, shapes, sources, offsets, connectivity } = filling;
  const { crossings, edgeStarts, columns, rows, layers, cases, falling, codeMask } = part;
  let { zones: zone, corners: corner } = part;
  for (let row = begin; row < end; row++) {
    const layer = (row / rows) | 0;
    const nextRow = +(row - layer * rows < rows - 1);
    const nextLayer = rows * +(layer < layers - 1);
    const a = crossings[row];
    const b = crossings[row + nextRow];
    const c = crossings[row + nextLayer];
    const d = crossings[row + nextRow + nextLayer];
    const least = Math.min(Math.min(a, b), Math.min(c, d));
    const most = Math.max(Math.max(a, b), Math.max(c, d));
    if (most === 0 || least === columns) continue;

    const along = edgeStarts[row];
    const across = along + isCrossed(a, columns);
    const up = across + Math.abs(a - b);
    if (across > along) {
      from[along] = row * columns + a - 1 - falling;
      to[along] = row * columns + a + falling;
    }
    fillEdges(filling, across, row, columns, a, b);
    fillEdges(filling, up, row, columns * rows, a, c);

    FIRST_IDS[0o01] = along;
    FIRST_IDS[0o23] = edgeStarts[row + nextRow];
    FIRST_IDS[0o45] = edgeStarts[row + nextLayer];
    FIRST_IDS[0o67] = edgeStarts[row + nextRow + nextLayer];
    FIRST_IDS[0o12] = (FIRST_IDS[0o03] = across - Math.min(a, b)) + 1;
    FIRST_IDS[0o15] = (FIRST_IDS[0o04] = up - Math.min(a, c)) + 1;
    FIRST_IDS[0o56] = (FIRST_IDS[0o47] = FIRST_IDS[0o45] + isCrossed(c, columns) - Math.min(c, d)) + 1;
    // A row's edges to the next layer are its last.
    FIRST_IDS[0o26] = (FIRST_IDS[0o37] = edgeStarts[row + nextRow + 1] - Math.max(b, d)) + 1;

    const zoneColumns = (columns - 1) * (+(row - layer * rows < part.zoneRows) & +(layer < part.zoneLayers));
    for (let column = Math.max(0, least - 1), stop = Math.min(zoneColumns, most); column < stop; column++) {
      const entry = cases + CASE_BYTES * ((codeAt(a, b, c, d, column) ^ falling) & codeMask);
      if (CASES[entry + PIECE_COUNT] === 0) generateCase(entry);
      const edgeOf = entry + CORNER_EDGES - corner;
      for (let piece = entry + PIECE_SIZES, last = piece + CASES[entry + PIECE_COUNT]; piece < last; piece++) {
        shapes[zone] = shapeOfPiece(CASES[piece]);
        sources[zone] = (row - layer) * (columns - 1) + column;
        offsets[zone++] = corner;
        for (const after = corner + CASES[piece]; corner < after; corner++) {
          const edge = CASES[edgeOf + corner] & 63;
          connectivity[corner] = FIRST_IDS[edge] + (column & RISES[edge]);
        }
      }
    }
  }
  part.zones = zone;
  part.corners = corner;
}

type Filling = Slicing & CutEdges & CutZones & { zoneStarts: number[]; cornerStarts: number[] };

const fillRows = defineJob('fillSliceRows', (filling: Filling, { index, begin, end }) => {
  const { from, to, shapes, sources, offsets, connectivity } = filling;
  const part = partOf(filling, filling.zoneStarts[index], filling.cornerStarts[index]);
  inBatches(fillBatch, { part, from, to, shapes, sources, offsets, connectivity }, begin, end, ROW_BATCH);
});

/** The slice of a grid, in time that goes with the number of its rows. */
export async function draftGridSlice(
  mesh: GridMesh,
  field: PlaneField,
  facets: Facets,
  context: Context,
): Promise<Draft> {
  const lattice = latticeOf(mesh);
  const rows = lattice.rows * lattice.layers;
  const crossings = context.allocate(I32, rows);
  const ties = await context.parallel(findCrossings, { mesh, lattice, field, crossings }, rows, 4 * ROWS_PER_PART);

  const cases = firstCase(
    SHAPE_BY_DIMENSION[lattice.dimension],
    facets,
    +(lattice.dimension === 3 && isLeftHanded(mesh)),
  );
  const falling = slopeOfRows(mesh, lattice, field) < 0 ? -1 : 0;
  const slicing = { lattice, cases, falling, crossings, edgeStarts: context.allocate(I32, rows + 1) };
  const counts = await context.parallel(countRows, slicing, rows, ROWS_PER_PART);
  const zoneStarts = startsOf(counts.map(({ zones }) => zones));
  const cornerStarts = startsOf(counts.map(({ corners }) => corners));
  const zones = allocateZones(zoneStarts[counts.length], cornerStarts[counts.length], context);
  slicing.edgeStarts[rows] = 0;
  const edges = allocateEdges(accumulate(slicing.edgeStarts), context);
  await context.parallel(fillRows, { ...slicing, ...edges, ...zones, zoneStarts, cornerStarts }, rows, ROWS_PER_PART);

  // A whole grid is convex: with any zone below the plane, there is one under each face on it.
  const isBacked = !mesh.ghosts && zones.shapes.length > 0;
  return {
    ...zones,
    ...edges,
    untidy: false,
    mayRest: !isBacked && ties.reduce((sum, count) => sum + count, 0) >= lattice.dimension,
  };
}
