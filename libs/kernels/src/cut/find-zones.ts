import { defineJob, type Reals, Shape, SHAPE_DIMENSIONS, type UnstructuredMesh } from '@meshwire/mesh';
import { BATCH } from '../basics/parts.js';
import { warmNodes, warmZones } from '../blocks/warm.js';
import type { ZoneBlocks } from '../blocks/zone-blocks.js';
import { type CaseTable, caseTable, type Facets } from './cases.js';
import { type Field, type Heights, heightsOf, PlaneGauge, UNSURE } from './field.js';
import { Tracer } from './tracer.js';

/** In place of a case, for a zone that the tracer must cut. */
export const TRACED = -1;
export const ZONE_BATCH = 64;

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

export const findCrossedBlocks = defineJob('findCrossedBlocks', (search: Search, { begin, end }) => {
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

export interface Finding extends Search {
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
  private readonly leaders = new Int32Array(ZONE_BATCH);
  warmth = NaN;

  constructor(
    private readonly finding: Finding,
    private readonly firstFound: number,
  ) {
    this.table = caseTable(finding.facets);
    this.heights = heightsOf(finding.field, finding.mesh.points);
    this.tracer = new Tracer(finding.mesh, this.heights);
  }

  /** Searches up to `ZONE_BATCH` of the crossed blocks. */
  search(begin: number, end: number): void {
    const { mesh, field, crossed } = this.finding;
    const { starts, zones } = this.finding.blocks;
    const { leaders } = this;
    for (let item = begin; item < end; item++) {
      const member = starts[crossed[item]];
      leaders[item - begin] = zones === undefined ? member : zones[member];
    }
    const isPlane = field.kind === 'plane';
    this.warmth = warmZones(mesh, leaders, 0, end - begin, 1);
    this.warmth += warmNodes(mesh, leaders, end - begin, isPlane ? mesh.points : field.values, isPlane ? 3 : 1);
    for (let item = begin; item < end; item++) this.searchBlock(crossed[item]);
  }

  private searchBlock(block: number): void {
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

export const findCutZones = defineJob('findCutZones', (finding: Finding, { index, begin }) => {
  const finder = new ZoneFinder(finding, finding.foundStarts[index] | 0);
  const end = begin + finding.crossedCounts[index];
  for (let first = begin; first < end; first += ZONE_BATCH) finder.search(first, Math.min(end, first + ZONE_BATCH));
  return finder.counts;
});
