import {
  type Context,
  defineJob,
  gridAxes,
  I32,
  isGrid,
  type Part,
  type Reals,
  Shape,
  type StructuredMesh,
  zoneCount,
} from '@meshwire/mesh';
import { ZONE_PART } from '../basics/parts.js';
import { ZoneCursor } from '../basics/zone-nodes.js';
import { type Lattice, latticeOf, type RunExtents, rowsPerPart } from '../blocks/runs.js';
import { caseTable, type Facets, shapeOfPiece } from './cases.js';
import { classifyNodes } from './classify.js';
import { allocateEdges, allocateZones, type CutEdges, type CutZones, type Draft, DROPPED, startsOf } from './cut.js';
import type { Field } from './field.js';
import { isInsideOut } from './positions.js';

// Each row of nodes owns the edges along it, those to the next row and those to the next layer, and numbers the crossed
// ones in that order. So a zone finds its nodes by counting, and nothing has to be merged. In the loops, `a` holds the
// bits of a row, `b` of the next row, `c` and `d` of those two in the next layer, and `a1` to `d1` of the next column.

interface Sweep {
  lattice: Lattice;
  facets: Facets;
  bits: Int32Array;
  /** Per row, for each of its three kinds of edge: how many are crossed, and later the number of the first. */
  edgeStarts: Int32Array;
  /** Per row, the first run with a crossing and the one after the last. */
  spans: Int32Array;
}

const SHAPE_BY_DIMENSION = [Shape.point, Shape.line, Shape.quad, Shape.hexahedron];

function countBits(word: number): number {
  const pairs = (word - ((word >>> 1) & 0x55555555)) | 0;
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

const lowestBit = (word: number) => 31 - Math.clz32(word & -word);
const firstBits = (count: number) => (count >= 32 ? -1 : ~(-1 << count));
const bitAt = (word: number, bit: number) => (word >> bit) & 1;

/** The bits of the nodes one column on. `more` is 0 in a row's last run, which then repeats its last bit. */
const nextColumn = (bits: Int32Array, at: number, more: number) =>
  more === 0 ? bits[at] >> 1 : (bits[at] >>> 1) | (bits[at + 1] << 31);

const countRows = defineJob('countContourRows', (sweep: Sweep, { begin, end }) => {
  const { bits, edgeStarts, spans } = sweep;
  const { dimension, columns, rows, layers, runs } = sweep.lattice;
  const { firstCase, pieceStarts, cornerStarts } = caseTable(sweep.facets);
  const base = firstCase[SHAPE_BY_DIMENSION[dimension]];
  const codeMask = firstBits(1 << dimension);
  let zones = 0;
  let corners = 0;
  for (let row = begin; row < end; row++) {
    const toRow = row % rows < rows - 1 ? runs : 0;
    const toLayer = row < rows * (layers - 1) ? rows * runs : 0;
    const hasZones = (toRow > 0 || dimension < 2) && (toLayer > 0 || dimension < 3);
    let along = 0;
    let across = 0;
    let up = 0;
    let firstRun = 0;
    let endRun = 0;
    for (let run = 0, at = row * runs; run < runs; run++, at++) {
      const more = runs - 1 - run;
      const a = bits[at];
      const b = bits[at + toRow];
      const c = bits[at + toLayer];
      const d = bits[at + toRow + toLayer];
      const a1 = nextColumn(bits, at, more);
      const b1 = nextColumn(bits, at + toRow, more);
      const c1 = nextColumn(bits, at + toLayer, more);
      const d1 = nextColumn(bits, at + toRow + toLayer, more);
      const mixed = (a ^ a1) | (a ^ b) | (a ^ b1) | (a ^ c) | (a ^ c1) | (a ^ d) | (a ^ d1);
      if (mixed === 0) continue;
      if (endRun === 0) firstRun = run;
      endRun = run + 1;
      const nodes = firstBits(columns - 32 * run);
      along += countBits(a ^ a1);
      across += countBits((a ^ b) & nodes);
      up += countBits((a ^ c) & nodes);
      if (!hasZones) continue;
      for (let left = mixed & firstBits(columns - 1 - 32 * run); left !== 0; left &= left - 1) {
        const bit = lowestBit(left);
        const low = bitAt(a, bit) | (bitAt(a1, bit) << 1) | (bitAt(b1, bit) << 2) | (bitAt(b, bit) << 3);
        const high = bitAt(c, bit) | (bitAt(c1, bit) << 1) | (bitAt(d1, bit) << 2) | (bitAt(d, bit) << 3);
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
  return { zones, corners };
});

interface Filling extends Sweep {
  edges: CutEdges;
  zones: CutZones;
  /** Per part. */
  zoneStarts: number[];
  cornerStarts: number[];
  insideOut: boolean;
}

/** Lists the `crossed` edges from the nodes of one run to those `step` further on, and returns the next free place. */
function listEdges({ from, to }: CutEdges, place: number, crossed: number, above: number, first: number, step: number) {
  let next = place;
  for (let left = crossed; left !== 0; left &= left - 1) {
    const bit = lowestBit(left);
    const turn = step & -bitAt(above, bit);
    from[next] = first + bit + turn;
    to[next++] = first + bit + step - turn;
  }
  return next;
}

function fillEdges({ lattice, bits, edgeStarts, spans, edges }: Filling, { begin, end }: Part): void {
  const { columns, rows, layers, runs } = lattice;
  for (let row = begin; row < end; row++) {
    const toRow = row % rows < rows - 1 ? runs : 0;
    const toLayer = row < rows * (layers - 1) ? rows * runs : 0;
    let along = edgeStarts[3 * row];
    let across = edgeStarts[3 * row + 1];
    let up = edgeStarts[3 * row + 2];
    for (let run = spans[2 * row], endRun = spans[2 * row + 1]; run < endRun; run++) {
      const at = row * runs + run;
      const a = bits[at];
      const first = row * columns + 32 * run;
      const nodes = firstBits(columns - 32 * run);
      along = listEdges(edges, along, a ^ nextColumn(bits, at, runs - 1 - run), a, first, 1);
      across = listEdges(edges, across, (a ^ bits[at + toRow]) & nodes, a, first, columns);
      up = listEdges(edges, up, (a ^ bits[at + toLayer]) & nodes, a, first, columns * rows);
    }
  }
}

function fillZones(filling: Filling, { index, begin, end }: Part): void {
  const { bits, edgeStarts, spans, insideOut } = filling;
  const { dimension, columns, rows, layers, runs } = filling.lattice;
  const { shapes, offsets, connectivity, sources } = filling.zones;
  const { firstCase, pieceStarts, pieceSizes, cornerStarts, cornerEdges } = caseTable(filling.facets);
  const base = firstCase[SHAPE_BY_DIMENSION[dimension]];
  const codeMask = firstBits(1 << dimension);
  const nextRow = dimension > 1 ? 1 : 0;
  const nextLayer = dimension > 2 ? rows : 0;
  // By `edgeCode`, which reads in octal as the edge's two corners.
  const ids = new Int32Array(64);
  let zone = filling.zoneStarts[index] | 0;
  let corner = filling.cornerStarts[index] | 0;
  for (let row = begin; row < end; row++) {
    const layer = (row / rows) | 0;
    if (row - layer * rows + nextRow >= rows || row + nextLayer >= rows * layers) continue;
    const firstZone = (row - layer) * (columns - 1);
    let alongA = edgeStarts[3 * row];
    let alongB = edgeStarts[3 * (row + nextRow)];
    let alongC = edgeStarts[3 * (row + nextLayer)];
    let alongD = edgeStarts[3 * (row + nextRow + nextLayer)];
    let acrossA = edgeStarts[3 * row + 1];
    let acrossC = edgeStarts[3 * (row + nextLayer) + 1];
    let upA = edgeStarts[3 * row + 2];
    let upB = edgeStarts[3 * (row + nextRow) + 2];
    for (let run = spans[2 * row], endRun = spans[2 * row + 1]; run < endRun; run++) {
      const more = runs - 1 - run;
      const at = row * runs + run;
      const a = bits[at];
      const b = bits[at + nextRow * runs];
      const c = bits[at + nextLayer * runs];
      const d = bits[at + (nextRow + nextLayer) * runs];
      const a1 = nextColumn(bits, at, more);
      const b1 = nextColumn(bits, at + nextRow * runs, more);
      const c1 = nextColumn(bits, at + nextLayer * runs, more);
      const d1 = nextColumn(bits, at + (nextRow + nextLayer) * runs, more);
      const mixed = (a ^ a1) | (a ^ b) | (a ^ b1) | (a ^ c) | (a ^ c1) | (a ^ d) | (a ^ d1);
      for (let left = mixed & firstBits(columns - 1 - 32 * run); left !== 0; left &= left - 1) {
        const bit = lowestBit(left);
        const low = bitAt(a, bit) | (bitAt(a1, bit) << 1) | (bitAt(b1, bit) << 2) | (bitAt(b, bit) << 3);
        const high = bitAt(c, bit) | (bitAt(c1, bit) << 1) | (bitAt(d1, bit) << 2) | (bitAt(d, bit) << 3);
        ids[0o01] = alongA;
        ids[0o23] = alongB;
        ids[0o45] = alongC;
        ids[0o67] = alongD;
        ids[0o03] = acrossA;
        ids[0o47] = acrossC;
        ids[0o04] = upA;
        ids[0o37] = upB;
        ids[0o12] = acrossA += bitAt(a ^ b, bit);
        ids[0o56] = acrossC += bitAt(c ^ d, bit);
        ids[0o15] = upA += bitAt(a ^ c, bit);
        ids[0o26] = upB += bitAt(b ^ d, bit);
        alongA += bitAt(a ^ a1, bit);
        alongB += bitAt(b ^ b1, bit);
        alongC += bitAt(c ^ c1, bit);
        alongD += bitAt(d ^ d1, bit);

        const entry = base + ((low | (high << 4)) & codeMask);
        let from = cornerStarts[entry];
        for (let piece = pieceStarts[entry], last = pieceStarts[entry + 1]; piece < last; piece++) {
          const size = pieceSizes[piece];
          shapes[zone] = shapeOfPiece(size);
          sources[zone] = firstZone + 32 * run + bit;
          offsets[zone++] = corner;
          for (let i = 0; i < size; i++)
            connectivity[corner++] = ids[cornerEdges[from + (insideOut ? size - 1 - i : i)]];
          from += size;
        }
      }
    }
  }
}

const fillRows = defineJob('fillContourRows', (filling: Filling, part) => {
  fillEdges(filling, part);
  fillZones(filling, part);
});

const dropZonesWithNaN = defineJob(
  'dropZonesWithNaN',
  (args: { mesh: StructuredMesh; values: Reals; width: number; zones: CutZones }, { begin, end }) => {
    const { values, width, zones } = args;
    const cursor = new ZoneCursor(args.mesh);
    for (let zone = begin; zone < end; zone++) {
      cursor.moveTo(zones.sources[zone]);
      for (let i = 0; i < cursor.count; i++) {
        const first = width * cursor.nodes[i];
        for (let c = first; c < first + width; c++) if (Number.isNaN(values[c])) zones.shapes[zone] = DROPPED;
      }
    }
  },
);

/** Whether the indices of a mesh of solids run left-handed. A curvilinear mesh goes by a vote of some zones. */
function isLeftHanded(mesh: StructuredMesh): boolean {
  if (isGrid(mesh)) return gridAxes(mesh).filter((axis) => axis[axis.length - 1] < axis[0]).length % 2 === 1;
  const cursor = new ZoneCursor(mesh);
  const votes = [0.13, 0.29, 0.5, 0.71, 0.93].filter((share) => {
    cursor.moveTo(Math.floor(share * zoneCount(mesh)));
    return isInsideOut(mesh.points, Shape.hexahedron, cursor.nodes, 0);
  });
  return votes.length > 2;
}

/** Turns counts into starts, and returns their sum. */
function accumulate(counts: Int32Array): number {
  let sum = 0;
  for (let i = 0; i < counts.length; i++) {
    const count = counts[i];
    counts[i] = sum;
    sum += count;
  }
  return sum;
}

/** `extents` are those of the field's values, or of the points, in each run. */
export async function draftStructured(
  mesh: StructuredMesh,
  field: Field,
  { extents, hasNaN }: RunExtents,
  facets: Facets,
  context: Context,
): Promise<Draft> {
  const lattice = latticeOf(mesh);
  const rows = lattice.rows * lattice.layers;
  const { bits, ties } = await classifyNodes(mesh, field, extents, context);
  const [edgeStarts, spans] = [3, 2].map((width) => context.allocate(I32, width * rows));
  const sweep = { lattice, facets, bits, edgeStarts, spans };
  const counts = await context.parallel(countRows, sweep, rows, rowsPerPart(lattice));

  const zoneStarts = startsOf(counts.map(({ zones }) => zones));
  const cornerStarts = startsOf(counts.map(({ corners }) => corners));
  const zones = allocateZones(zoneStarts[counts.length], cornerStarts[counts.length], context);
  const edges = allocateEdges(accumulate(edgeStarts), context);
  const insideOut = lattice.dimension === 3 && isLeftHanded(mesh);
  const filling = { ...sweep, edges, zones, zoneStarts, cornerStarts, insideOut };
  await context.parallel(fillRows, filling, rows, rowsPerPart(lattice));

  const checked =
    field.kind === 'level' ? { values: field.values, width: 1 } : !isGrid(mesh) && { values: mesh.points, width: 3 };
  if (hasNaN && checked)
    await context.parallel(dropZonesWithNaN, { mesh, ...checked, zones }, zones.shapes.length, ZONE_PART);
  // A whole grid is convex: with any zone below the plane, there is one under each face on it.
  const isBacked = isGrid(mesh) && !mesh.ghosts && zones.shapes.length > 0;
  return { ...zones, ...edges, untidy: hasNaN, mayRest: ties >= lattice.dimension && !isBacked };
}
