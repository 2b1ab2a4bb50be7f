import { type Context, defineJob, I32, nodeCount, type Reals, type UnstructuredMesh } from '@meshwire/mesh';
import { warmZones } from '../blocks/warm.js';
import type { ZoneBlocks } from '../blocks/zone-blocks.js';
import { caseTable, type Facets, shapeOfPiece } from './cases.js';
import { allocateEdges, allocateZones, type CutEdges, type CutZones, type Draft, startsOf } from './cut.js';
import { type Field, heightsOf } from './field.js';
import { findCrossedBlocks, findCutZones, type Finding, TRACED, ZONE_BATCH } from './find-zones.js';
import { handedness, isInsideOut } from './handedness.js';
import { mergeEdges, renumberCorners } from './merge-edges.js';
import { Tracer } from './tracer.js';

/** Whether cut or not. */
const ZONES_PER_PART = 1 << 16;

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
  let warmth = 0;
  for (let first = begin; first < end; first += ZONE_BATCH) {
    const last = Math.min(end, first + ZONE_BATCH);
    warmth ^= warmZones(mesh, filling.found, 2 * first, 2 * last, 2);
    fillFound(filling, tracer, first, last, tally);
  }
  return warmth;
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
