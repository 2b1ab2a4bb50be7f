import { defineJob, type Reals, Shape, SHAPE_DIMENSIONS, type UnstructuredMesh } from '@meshwire/mesh';
import { BATCH, inBatches } from '../basics/parts.js';
import { MOST_ZONES_PER_BLOCK, type ZoneBlocks } from '../blocks/zone-blocks.js';
import { CASE_BYTES, CASES, type Facets, firstCase, generateCase, hasCases, PIECE_COUNT } from './cases.js';
import { ChunkWriter } from './chunks.js';
import { type Field, type Heights, heightsOf, PlaneGauge, UNSURE } from './field.js';
import { isInsideOut } from './handedness.js';
import type { Staging } from './staging.js';
import { Tracer } from './tracer.js';

interface Sweep {
  mesh: UnstructuredMesh;
  field: Field;
  facets: Facets;
  blocks: ZoneBlocks;
  extents: Reals;
  hands: Int8Array;
  /** The number of nodes that every zone has, with one shape; or 0. It saves two reads from far memory for each. */
  stride: number;
  staging: Staging<Int32Array>;
}

const CROSSED = new Int32Array(BATCH + 1);
/** The zones of crossed blocks that wait to be looked at, and where their nodes begin. */
const ZONES = new Int32Array(BATCH + MOST_ZONES_PER_BLOCK);
const STARTS = new Int32Array(ZONES.length);
/** What is read ahead goes here, or the compiler would leave the reads out. */
const READ_AHEAD = new Float64Array(16);

/** Cuts the zones of one part's blocks. */
class ZoneSweeper {
  readonly writer: ChunkWriter;
  /** Zones may rest on the level with a whole face, and lie above it otherwise. */
  mayRest = false;
  private waiting = 0;
  private readonly heights: Heights;
  private readonly tracer: Tracer;
  private readonly gauge: PlaneGauge | undefined;
  private readonly level: number = NaN;

  constructor(private readonly sweep: Sweep) {
    const { mesh, field, staging } = sweep;
    this.writer = new ChunkWriter(staging);
    this.heights = heightsOf(field, mesh.points);
    this.tracer = new Tracer(mesh, this.heights);
    if (field.kind === 'plane') this.gauge = new PlaneGauge(field);
    else this.level = field.level;
  }

  static searchBlocks(this: void, sweeper: ZoneSweeper, begin: number, end: number): void {
    const { extents, blocks } = sweeper.sweep;
    const { gauge, level } = sweeper;
    let crossed = 0;
    if (gauge !== undefined) crossed = gauge.listBoxesMet(extents, begin, end, CROSSED);
    else {
      for (let block = begin; block < end; block++) {
        CROSSED[crossed] = block;
        crossed += +(extents[2 * block] < level) & +(extents[2 * block + 1] >= level);
      }
    }
    const { starts, zones } = blocks;
    for (let i = 0; i < crossed; i++) {
      let { waiting } = sweeper;
      for (let member = starts[CROSSED[i]], last = starts[CROSSED[i] + 1]; member < last; member++) {
        ZONES[waiting++] = zones === undefined ? member : zones[member];
      }
      sweeper.waiting = waiting;
      if (waiting >= BATCH) sweeper.cutWaiting();
    }
  }

  cutWaiting(): void {
    inBatches(ZoneSweeper.readAhead, this, 0, this.waiting, ZONES.length);
    inBatches(ZoneSweeper.cutZones, this, 0, this.waiting, ZONES.length);
    this.waiting = 0;
    this.writer.makeRoom();
  }

  /** A loop full of branches waits for each read from far memory in turn, while these have many under way at once. */
  private static readAhead(this: void, { sweep }: ZoneSweeper, begin: number, end: number): void {
    const { mesh, field, stride } = sweep;
    const { offsets, connectivity } = mesh;
    const values = field.kind === 'plane' ? mesh.points : field.values;
    const width = field.kind === 'plane' ? 3 : 1;
    const last = Math.max(0, stride - 2);
    let sum = 0;
    for (let i = begin; i < end; i++) STARTS[i] = stride === 0 ? offsets[ZONES[i]] : stride * ZONES[i];
    for (let i = begin; i < end; i++) sum ^= connectivity[STARTS[i] + last];
    READ_AHEAD[0] = sum;
    for (let i = begin; i < end; i += 2) READ_AHEAD[1] = values[width * connectivity[STARTS[i] + last]];
  }

  private static cutZones(this: void, sweeper: ZoneSweeper, begin: number, end: number): void {
    const { stride, mesh } = sweeper.sweep;
    const { offsets, connectivity, shapes } = mesh;
    const { heights } = sweeper;
    for (let i = begin; i < end; i++) {
      const zone = ZONES[i];
      const first = STARTS[i];
      const size = stride === 0 ? offsets[zone + 1] - first : stride;
      const code = size > 8 ? UNSURE : heights.codeOf(connectivity, first, size);
      if (code === UNSURE) sweeper.examine(zone);
      else if (code !== 0 && code !== (1 << size) - 1) sweeper.add(zone, shapes[stride === 0 ? zone : 0], first, code);
    }
  }

  /** For a zone with many nodes, or with one that is NaN or may be at 0. */
  private examine(zone: number): void {
    const { shapes, offsets, connectivity } = this.sweep.mesh;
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
    const mayRest = above === size || !hasCases(shapes[zone]);
    if (mayRest && ties > 0 && ties >= SHAPE_DIMENSIONS[shapes[zone]]) this.mayRest = true;
    if (above > 0 && above < size) this.add(zone, shapes[zone], offsets[zone], code);
  }

  private add(zone: number, shape: number, first: number, code: number): void {
    if (!hasCases(shape) || (shape === Shape.quad && (code === 0b0101 || code === 0b1010))) {
      this.tracer.trace(zone);
      return this.writer.addTraced(this.tracer, zone);
    }
    const { mesh, hands, facets } = this.sweep;
    const mirrored = hands[shape] === 0 ? isInsideOut(mesh.points, shape, mesh.connectivity, first) : hands[shape] < 0;
    const entry = firstCase(shape, facets, +mirrored) + CASE_BYTES * code;
    if (CASES[entry + PIECE_COUNT] === 0) generateCase(entry);
    this.writer.addCase(entry, zone, mesh.connectivity, first);
  }
}

export const sweepZones = defineJob('sweepZones', (sweep: Sweep, { begin, end }) => {
  const sweeper = new ZoneSweeper(sweep);
  inBatches(ZoneSweeper.searchBlocks, sweeper, begin, end);
  sweeper.cutWaiting();
  sweeper.writer.flush();
  return { chunks: sweeper.writer.chunks, mayRest: sweeper.mayRest };
});
