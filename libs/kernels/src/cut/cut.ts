import {
  type ArrayType,
  type Context,
  F64,
  I32,
  type MappedMesh,
  precisionOf,
  type Reals,
  U8,
  type UnstructuredMesh,
} from '@meshwire/mesh';

/** The zones of a contour. Zone z lies in the input's zone `sources[z]`. */
export interface CutZones {
  shapes: Uint8Array;
  offsets: Int32Array;
  connectivity: Int32Array;
  sources: Int32Array;
}

/** Edges of the input, each from its node below the level to the other. */
export interface CutEdges {
  from: Int32Array;
  to: Int32Array;
}

/** A contour whose nodes are known by their edges, and have no positions yet. */
export interface Draft extends CutZones, CutEdges {
  /** How far along its edge each node lies, where that is known already. */
  weights?: Float64Array;
  /** Some zones have the shape `DROPPED`, or a node twice. */
  untidy: boolean;
  /** Zones may rest on the level with a whole face, and lie above it otherwise. */
  mayRest: boolean;
}

/** A finished contour. A node that is one of the input's has that node as both `from` and `to`. */
export interface Cut extends CutZones, CutEdges {
  points: Reals;
  weights: Float64Array;
}

/** In place of a shape, for a zone that `tidy` is to remove. */
export const DROPPED = 0;

export function allocateZones(zones: number, corners: number, context: Context): CutZones {
  if (corners >= 2 ** 31) throw new Error(`The contour would have ${zones} zones, too many for one domain.`);
  const offsets = context.allocate(I32, zones + 1);
  offsets[zones] = corners;
  return {
    shapes: context.allocate(U8, zones),
    offsets,
    connectivity: context.allocate(I32, corners),
    sources: context.allocate(I32, zones),
  };
}

export const allocateEdges = (count: number, context: Context): CutEdges => ({
  from: context.allocate(I32, count),
  to: context.allocate(I32, count),
});

/** Where each part's items begin, and last of all their total. */
export function startsOf(counts: number[]): number[] {
  const starts = [0];
  for (const count of counts) starts.push(starts[starts.length - 1] + count);
  return starts;
}

/** Turns counts into starts, and returns their sum. */
export function accumulate(counts: Int32Array): number {
  let sum = 0;
  for (let i = 0; i < counts.length; i++) {
    const count = counts[i];
    counts[i] = sum;
    sum += count;
  }
  return sum;
}

export function copyShifted(source: Int32Array, target: Int32Array, at: number, shift: number): void {
  for (let i = 0; i < source.length; i++) target[at + i] = source[i] + shift;
}

/** Cuts of one mesh, one after the other. There must be at least one. */
export async function joinCuts(all: Cut[], context: Context): Promise<Cut> {
  const cuts = all.filter(({ shapes }) => shapes.length > 0);
  if (cuts.length <= 1) return cuts.at(0) ?? all[0];
  const nodeStarts = startsOf(cuts.map(({ from }) => from.length));
  const zoneStarts = startsOf(cuts.map(({ shapes }) => shapes.length));
  const cornerStarts = startsOf(cuts.map(({ connectivity }) => connectivity.length));
  const nodes = nodeStarts[cuts.length];
  const Points: ArrayType<Reals> = precisionOf(cuts[0].points);
  const joined: Cut = {
    ...allocateZones(zoneStarts[cuts.length], cornerStarts[cuts.length], context),
    ...allocateEdges(nodes, context),
    points: context.allocate(Points, 3 * nodes),
    weights: context.allocate(F64, nodes),
  };
  for (const [index, cut] of cuts.entries()) {
    for (const name of ['from', 'to', 'weights'] as const) joined[name].set(cut[name], nodeStarts[index]);
    for (const name of ['shapes', 'sources'] as const) joined[name].set(cut[name], zoneStarts[index]);
    joined.points.set(cut.points, 3 * nodeStarts[index]);
    copyShifted(cut.offsets, joined.offsets, zoneStarts[index], cornerStarts[index]);
    copyShifted(cut.connectivity, joined.connectivity, cornerStarts[index], nodeStarts[index]);
    await context.checkpoint();
  }
  return joined;
}

export function mappedCut(cut: Cut): MappedMesh<UnstructuredMesh> {
  const { points, shapes, offsets, connectivity, from, to, weights, sources } = cut;
  return {
    mesh: { kind: 'unstructured', points, shapes, offsets, connectivity, allNodesUsed: true },
    nodes: { kind: 'edge', from, to, weights },
    zones: { kind: 'pick', sources },
  };
}

/** Turns round the corners from `first` up to `end`. */
export function reverseCorners(connectivity: Int32Array, first: number, end: number): void {
  for (let i = first, j = end - 1; i < j; i++, j--) {
    const node = connectivity[i];
    connectivity[i] = connectivity[j];
    connectivity[j] = node;
  }
}
