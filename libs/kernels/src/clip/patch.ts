import { type Context, ensureRoom, I32, type Job, type PolyhedronFaces, U8 } from '@meshwire/mesh';
import type { Pieces } from './pieces.js';

/** The pieces of all cut zones. A node is one of the input's, or `~n` for the nth new one. */
export interface Patch extends PolyhedronFaces {
  shapes: Uint8Array;
  offsets: Int32Array;
  connectivity: Int32Array;
  /** The input's zone that each is a piece of. */
  sources: Int32Array;
  /** The ends of the input's edge that each new node lies on, below the cut and above it. */
  from: Int32Array;
  to: Int32Array;
}

const COUNTED = ['zones', 'entries', 'faces', 'faceEntries', 'edges'] as const;
export type Tally = Record<(typeof COUNTED)[number], number>;
const noTally = (): Tally => ({ zones: 0, entries: 0, faces: 0, faceEntries: 0, edges: 0 });

/** Absent in the round that only counts. */
export interface Patching {
  target?: { patch: Patch; starts: Tally[] };
}

/** Counts one part's pieces, or writes them where the count left room. */
export class PatchWriter {
  readonly tally = noTally();
  private readonly patch?: Patch;

  constructor({ target }: Patching, part: number) {
    this.patch = target?.patch;
    if (target) for (const name of COUNTED) this.tally[name] = target.starts[part][name] | 0;
  }

  /** @param numbers the patch's number for each node of the pieces */
  add(pieces: Pieces, numbers: Int32Array, source: number): void {
    const { tally, patch } = this;
    if (patch) write(pieces, numbers, source, patch, tally);
    tally.zones += pieces.shapes.length;
    tally.entries += pieces.nodes.length;
    tally.faces += pieces.faces.count;
    tally.faceEntries += pieces.faces.nodes.length;
    tally.edges += pieces.edges.length >> 1;
  }
}

function write(pieces: Pieces, numbers: Int32Array, source: number, patch: Patch, at: Tally): void {
  const { shapes, nodes, nodeEnds, faces, faceEnds, edges } = pieces;
  for (let i = 0; i < shapes.length; i++) {
    patch.shapes[at.zones + i] = shapes.items[i];
    patch.sources[at.zones + i] = source;
    patch.offsets[at.zones + i + 1] = at.entries + nodeEnds.items[i];
    patch.zoneFaces[at.zones + i + 1] = at.faces + faceEnds.items[i];
  }
  for (let i = 0; i < nodes.length; i++) patch.connectivity[at.entries + i] = numbers[nodes.items[i]];
  for (let i = 1; i <= faces.count; i++) patch.faceOffsets[at.faces + i] = at.faceEntries + faces.start(i);
  for (let i = 0; i < faces.nodes.length; i++) patch.faceNodes[at.faceEntries + i] = numbers[faces.nodes.items[i]];
  for (let i = 0; i < edges.length; i += 2) {
    patch.from[at.edges + (i >> 1)] = numbers[edges.items[i]];
    patch.to[at.edges + (i >> 1)] = numbers[edges.items[i + 1]];
  }
}

export const TOO_LARGE = 'Cut a smaller or coarser part of the data.';

const CUT_ZONES_PER_PART = 1 << 12;

/** Runs a job over the cut zones twice: to count their pieces, and to write them. */
export async function makePatch<Args extends Patching>(
  job: Job<Args, Tally>,
  args: Args,
  cutZones: number,
  context: Context,
): Promise<Patch> {
  const total = noTally();
  const starts = (await context.parallel(job, args, cutZones, CUT_ZONES_PER_PART)).map((counts) => {
    const start = { ...total };
    for (const name of COUNTED) total[name] += counts[name];
    return start;
  });
  const { zones, entries, faces, faceEntries, edges } = total;
  const bytes = 13 * zones + 4 * (entries + faces + faceEntries) + 8 * edges;
  ensureRoom({ zones, nodes: edges, entries: Math.max(entries, faceEntries), bytes }, TOO_LARGE);
  const startsFor = (count: number) => context.allocate(I32, count + 1).fill(0, 0, 1);
  const patch = {
    shapes: context.allocate(U8, zones),
    sources: context.allocate(I32, zones),
    offsets: startsFor(zones),
    connectivity: context.allocate(I32, entries),
    zoneFaces: startsFor(zones),
    faceOffsets: startsFor(faces),
    faceNodes: context.allocate(I32, faceEntries),
    from: context.allocate(I32, edges),
    to: context.allocate(I32, edges),
  };
  await context.parallel(job, { ...args, target: { patch, starts } }, cutZones, CUT_ZONES_PER_PART);
  return patch;
}
