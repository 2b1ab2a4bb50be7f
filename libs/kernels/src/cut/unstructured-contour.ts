import {
  type Context,
  defineJob,
  I32,
  nodeCount,
  type Reals,
  Shape,
  SHAPE_DIMENSIONS,
  type UnstructuredMesh,
} from '@meshwire/mesh';
import { BATCH } from '../basics/parts.js';
import type { ZoneBlocks } from '../blocks/zone-blocks.js';
import { type CaseTable, caseTable, type Facets, shapeOfPiece } from './cases.js';
import { allocateEdges, allocateZones, type CutEdges, type CutZones, type Draft, startsOf } from './cut.js';
import { type Field, type Heights, heightsOf, PlaneGauge, UNSURE } from './field.js';
import { mergeEdges, renumberCorners } from './merge-edges.js';
import { handedness, isInsideOut } from './handedness.js';
import { Tracer } from './tracer.js';

/** Whether cut or not. */
const ZONES_PER_PART = 1 << 16;
/** In place of a case, for a zone that the tracer must cut. */
const TRACED = -1;

interface Search {
  mesh: UnstructuredMesh;
  field: Field;
  facets: Facets;
  blocks: ZoneBlocks;
  extents: Reals;
  /** The crossed blocks. A part's begin at the number of its first block. */
  crossed: Int32Array;
}

/** Lists from `crossed[place]` on the blocks that reach a field's 0 from below, and returns the next free place. */
function listBlocks(
  { field, extents, crossed }: Search,
  gauge: PlaneGauge | undefined,
  begin: number,
  end: number,
  place: number,
) {
  const level = field.kind === 'level' ? field.level : 0;
  let next = place;
  for (let block = begin; block < end; block++) {
    const isCrossed =
      gauge === undefined
        ? extents[2 * block] < level && extents[2 * block + 1] >= level
        : gauge.sideOfBox(extents, 6 * block) === 0;
    if (isCrossed) crossed[next++] = block;
  }
  return next;
}

const findCrossedBlocks = defineJob('findCrossedBlocks', (search: Search, { begin, end }) => {
  const { field, crossed } = search;
  const { starts } = search.blocks;
  const gauge = field.kind === 'plane' ? new PlaneGauge(field) : undefined;
  let place = begin;
  for (let first = begin; first < end; first += BATCH)
    place = listBlocks(search, gauge, first, Math.min(end, first + BATCH), place);
  let zones = 0;
  for (let item = begin; item < place; item++) zones += starts[crossed[item] + 1] - starts[crossed[item]];
  return { blocks: place - begin, zones };
});

interface Finding extends Search {
  /** Each cut zone and its case. A part's begin at `2 * foundStarts[part]`. */
  found: Int32Array;
  /** Per part. */
  foundStarts: number[];
  crossedCounts: number[];
}

/** Finds the cut zones of one part's blocks, and counts what they will give. */
class ZoneFinder {
  readonly counts = { cut: 0, edges: 0, zones: 0, corners: 0, mayRest: false };
  private readonly table: CaseTable;
  private readonly heights: Heights;
  private readonly tracer: Tracer;

  constructor(
    private readonly finding: Finding,
    private readonly firstFound: number,
  ) {
    this.table = caseTable(finding.facets);
    this.heights = heightsOf(finding.field, finding.mesh.points);
    this.tracer = new Tracer(finding.mesh, this.heights);
  }

  searchBlock(block: number): void {
    const { offsets, connectivity } = this.finding.mesh;
    const { starts, zones } = this.finding.blocks;
    const { heights } = this;
    for (let member = starts[block], last = starts[block + 1]; member < last; member++) {
      const zone = zones === undefined ? member : zones[member];
      const first = offsets[zone];
      const size = offsets[zone + 1] - first;
      const code = size > 8 ? UNSURE : heights.codeOf(connectivity, first, size);
      if (code === UNSURE) this.examine(zone);
      else if (code !== 0 && code !== (1 << size) - 1) this.add(zone, code);
    }
  }

  /** For a zone with many nodes, or with one that is NaN or may be at 0. */
  private examine(zone: number): void {
    const { shapes, offsets, connectivity } = this.finding.mesh;
    const size = offsets[zone + 1] - offsets[zone];
    let code = 0;
    let above = 0;
    let ties = 0;
    for (let i = 0; i < size; i++) {
      const height = this.heights.at(connectivity[offsets[zone] + i]);
      if (Number.isNaN(height)) return;
      code |= +(height >= 0) << i;
      above += +(height >= 0);
      ties += +(height === 0);
    }
    // A concave zone may both be cut and rest on the level.
    const mayRest = above === size || this.table.firstCase[shapes[zone]] < 0;
    if (mayRest && ties > 0 && ties >= SHAPE_DIMENSIONS[shapes[zone]]) this.counts.mayRest = true;
    if (above > 0 && above < size) this.add(zone, code);
  }

  private add(zone: number, code: number): void {
    const { counts, tracer } = this;
    const { found, mesh } = this.finding;
    const { firstCase, edgeStarts, pieceStarts, cornerStarts } = this.table;
    const shape = mesh.shapes[zone];
    const isTraced = firstCase[shape] < 0 || (shape === Shape.quad && (code === 0b0101 || code === 0b1010));
    const entry = isTraced ? TRACED : firstCase[shape] + code;
    if (isTraced) tracer.trace(zone);
    counts.edges += isTraced ? tracer.corners : edgeStarts[entry + 1] - edgeStarts[entry];
    counts.zones += isTraced ? tracer.pieces : pieceStarts[entry + 1] - pieceStarts[entry];
    counts.corners += isTraced ? tracer.corners : cornerStarts[entry + 1] - cornerStarts[entry];
    const place = 2 * (this.firstFound + counts.cut++);
    found[place] = zone;
    found[place + 1] = entry;
  }
}

const findCutZones = defineJob('findCutZones', (finding: Finding, { index, begin }) => {
  const finder = new ZoneFinder(finding, finding.foundStarts[index] | 0);
  const { crossed } = finding;
  for (let item = begin, end = begin + finding.crossedCounts[index]; item < end; item++)
    finder.searchBlock(crossed[item]);
  return finder.counts;
});

type Tally = Record<'edges' | 'zones' | 'corners', number>;

interface Filling extends Finding {
  edges: CutEdges;
  zones: CutZones;
  hands: Int8Array;
  /** Per part. */
  cutCounts: number[];
  starts: Record<keyof Tally, number[]>;
}

function fillTraced({ edges, zones }: Filling, tracer: Tracer, source: number, tally: Tally): void {
  tracer.trace(source);
  for (let piece = 0, traced = 0; piece < tracer.pieces; piece++) {
    zones.shapes[tally.zones] = shapeOfPiece(tracer.sizes[piece]);
    zones.sources[tally.zones] = source;
    zones.offsets[tally.zones++] = tally.corners;
    for (let i = 0; i < tracer.sizes[piece]; i++) {
      edges.from[tally.edges] = tracer.from[traced];
      edges.to[tally.edges] = tracer.to[traced++];
      zones.connectivity[tally.corners++] = tally.edges++;
    }
  }
}

// Each zone lists its own crossed edges, and its pieces point into that list until the edges are merged.
function fillFound(filling: Filling, tracer: Tracer, begin: number, end: number, tally: Tally): void {
  const { found, hands } = filling;
  const { from, to } = filling.edges;
  const { shapes, offsets, connectivity, sources } = filling.zones;
  const table = caseTable(filling.facets);
  const { edgeStarts, below, above, pieceStarts, pieceSizes, pieceShapes, cornerStarts } = table;
  const { points, connectivity: nodes, offsets: nodeStarts, shapes: sourceShapes } = filling.mesh;
  for (let item = begin; item < end; item++) {
    const source = found[2 * item];
    const entry = found[2 * item + 1];
    if (entry === TRACED) {
      fillTraced(filling, tracer, source, tally);
      continue;
    }
    let { edges: edge, zones: zone, corners: corner } = tally;
    const first = nodeStarts[source];
    const shape = sourceShapes[source];
    const insideOut = hands[shape] === 0 ? isInsideOut(points, shape, nodes, first) : hands[shape] < 0;
    const corners = insideOut ? table.mirroredCorners : table.corners;
    for (let piece = pieceStarts[entry], last = pieceStarts[entry + 1], offset = corner; piece < last; piece++) {
      shapes[zone] = pieceShapes[piece];
      sources[zone] = source;
      offsets[zone++] = offset;
      offset += pieceSizes[piece];
    }
    for (let i = cornerStarts[entry], last = cornerStarts[entry + 1]; i < last; i++)
      connectivity[corner++] = edge + corners[i];
    for (let i = edgeStarts[entry], last = edgeStarts[entry + 1]; i < last; i++) {
      from[edge] = nodes[first + below[i]];
      to[edge++] = nodes[first + above[i]];
    }
    tally.edges = edge;
    tally.zones = zone;
    tally.corners = corner;
  }
}

const fillCutZones = defineJob('fillCutZones', (filling: Filling, { index }) => {
  const { mesh, starts } = filling;
  const tracer = new Tracer(mesh, heightsOf(filling.field, mesh.points));
  const tally = { edges: starts.edges[index] | 0, zones: starts.zones[index] | 0, corners: starts.corners[index] | 0 };
  const begin = filling.foundStarts[index] | 0;
  const end = begin + filling.cutCounts[index];
  for (let first = begin; first < end; first += BATCH / 8)
    fillFound(filling, tracer, first, Math.min(end, first + BATCH / 8), tally);
});

/** The contour of a mesh of linear zones. `extents` are those of the field's values, or of the points, in each block. */
export async function draftUnstructured(
  mesh: UnstructuredMesh,
  field: Field,
  { blocks, extents }: { blocks: ZoneBlocks; extents: Reals },
  facets: Facets,
  context: Context,
): Promise<Draft> {
  const blockCount = blocks.starts.length - 1;
  const part = Math.ceil((ZONES_PER_PART * blockCount) / mesh.shapes.length) || 1;
  const search = { mesh, field, facets, blocks, extents, crossed: context.allocate(I32, blockCount) };
  const candidates = await context.parallel(findCrossedBlocks, search, blockCount, part);
  const parts = candidates.length;
  const foundStarts = startsOf(candidates.map(({ zones }) => zones));
  const found = context.allocate(I32, 2 * foundStarts[parts]);
  const finding = { ...search, found, foundStarts, crossedCounts: candidates.map(({ blocks }) => blocks) };
  const counts = await context.parallel(findCutZones, finding, blockCount, part);

  const startsBy = (name: keyof Filling['starts']) => startsOf(counts.map((count) => count[name]));
  const starts = { edges: startsBy('edges'), zones: startsBy('zones'), corners: startsBy('corners') };
  const zones = allocateZones(starts.zones[parts], starts.corners[parts], context);
  const edges = allocateEdges(starts.edges[parts], context);
  const cutCounts = counts.map(({ cut }) => cut);
  await context.parallel(
    fillCutZones,
    { ...finding, edges, zones, hands: handedness(mesh), cutCounts, starts },
    parts,
    1,
  );

  const { distinct, ids } = await mergeEdges(edges, nodeCount(mesh), context);
  // A zone that lists a node twice, such as a wedge given as a hexahedron, crosses some edges twice.
  const untidy = await renumberCorners(zones, ids, context);
  return { ...zones, ...distinct, untidy, mayRest: counts.some(({ mayRest }) => mayRest) };
}
