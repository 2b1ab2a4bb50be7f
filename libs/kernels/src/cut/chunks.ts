import { CASES, CORNER_COUNT, CORNER_EDGES, CROSSED_EDGES, EDGE_COUNT, PIECE_COUNT, PIECE_SIZES } from './cases.js';
import { claim, type Staging } from './staging.js';
import type { Tracer } from './tracer.js';

// A thread gathers its pieces here, so that each zone is visited once and nothing is counted beforehand. The arrays are
// constants of the module because V8 then reaches them with no checks, which halves the work. No part outlives its call.

const CAPACITY = 1 << 16;
/** The node below and the node above, for each edge. */
const EDGES = new Int32Array(4 * CAPACITY);
/** The source zone and the number of corners, for each piece. */
const PIECES = new Int32Array(4 * CAPACITY);
/** Which edge each corner of a piece lies on. */
const CORNERS = new Int32Array(2 * CAPACITY);
/** By a hash of its nodes, a recent edge. A miss costs only a repeat, which the merge removes. */
const RECENT = new Int32Array(1 << 12);
const IDS = new Int32Array(64);

/** From `at` on in the staging space: the pairs of its edges, the pairs of its pieces, and its corners. */
export interface Chunk {
  at: number;
  edges: number;
  pieces: number;
  corners: number;
}

export const sizeOfChunk = ({ edges, pieces, corners }: Chunk): number =>
  2 * (edges + pieces) + corners + (corners & 1);

export class ChunkWriter {
  readonly chunks: Chunk[] = [];
  private edges = 0;
  private pieces = 0;
  private corners = 0;

  constructor(private readonly staging: Staging<Int32Array>) {}

  /** Adds the pieces of a generated case, for the zone whose nodes begin at `nodes[first]`. */
  addCase(entry: number, zone: number, nodes: Int32Array, first: number): void {
    let { edges, pieces, corners } = this;
    for (let at = entry + CROSSED_EDGES, end = at + 2 * CASES[entry + EDGE_COUNT]; at < end; at += 2) {
      const below = nodes[first + (CASES[at] >> 3)];
      const above = nodes[first + (CASES[at] & 7)];
      const slot = Math.imul(below + Math.imul(above, 0x85ebca6b), 0x9e3779b1) >>> 20;
      const recent = RECENT[slot];
      const isNew = +(((EDGES[2 * recent] ^ below) | (EDGES[2 * recent + 1] ^ above)) !== 0) | +(recent >= edges);
      EDGES[2 * edges] = below;
      EDGES[2 * edges + 1] = above;
      IDS[CASES[at + 1] & 63] = RECENT[slot] = recent ^ ((recent ^ edges) & (0 - isNew));
      edges += isNew;
    }
    for (let at = entry + PIECE_SIZES, end = at + CASES[entry + PIECE_COUNT]; at < end; at++) {
      PIECES[2 * pieces] = zone;
      PIECES[2 * pieces++ + 1] = CASES[at];
    }
    for (let at = entry + CORNER_EDGES, end = at + CASES[entry + CORNER_COUNT]; at < end; at++) {
      CORNERS[corners++] = IDS[CASES[at] & 63];
    }
    this.edges = edges;
    this.pieces = pieces;
    this.corners = corners;
  }

  addTraced(tracer: Tracer, zone: number): void {
    if (tracer.corners > CAPACITY / 2) throw new Error(`Zone ${zone} is cut at more than ${CAPACITY / 2} edges.`);
    for (let piece = 0; piece < tracer.pieces; piece++) {
      PIECES[2 * this.pieces] = zone;
      PIECES[2 * this.pieces++ + 1] = tracer.sizes[piece];
    }
    for (let corner = 0; corner < tracer.corners; corner++) {
      EDGES[2 * this.edges] = tracer.from[corner];
      EDGES[2 * this.edges + 1] = tracer.to[corner];
      CORNERS[this.corners++] = this.edges++;
    }
    this.makeRoom();
  }

  /** Leaves room for a batch of cases, and then for one traced zone. */
  makeRoom(): void {
    if (this.corners >= CAPACITY) this.flush();
  }

  flush(): void {
    const { space } = this.staging;
    const { edges, pieces, corners } = this;
    if (pieces === 0) return;
    const chunk = { at: 0, edges, pieces, corners };
    // Chunks begin at even places, since V8 copies into shared memory byte by byte unless both ends are aligned alike.
    chunk.at = claim(this.staging, sizeOfChunk(chunk));
    if (chunk.at >= 0) {
      space.set(EDGES.subarray(0, 2 * edges), chunk.at);
      space.set(PIECES.subarray(0, 2 * pieces), chunk.at + 2 * edges);
      space.set(CORNERS.subarray(0, corners), chunk.at + 2 * (edges + pieces));
    }
    this.chunks.push(chunk);
    this.edges = this.pieces = this.corners = 0;
  }
}
