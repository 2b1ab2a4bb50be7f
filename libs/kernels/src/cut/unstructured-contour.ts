import { type Context, defineJob, I32, nodeCount, type UnstructuredMesh } from '@meshwire/mesh';
import { inBatches } from '../basics/parts.js';
import type { ZoneIndex } from '../blocks/indexes.js';
import { type Facets, shapeOfPiece } from './cases.js';
import { type Chunk, sizeOfChunk } from './chunks.js';
import { allocateZones, type CutZones, type Draft, startsOf } from './cut.js';
import type { Field } from './field.js';
import { mergeEdges } from './merge-edges.js';
import { withStaging } from './staging.js';
import { sweepZones } from './zone-sweep.js';

/** Whether cut or not. */
const ZONES_PER_PART = 1 << 16;

interface Unpacking {
  space: Int32Array;
  chunks: Chunk[];
  zones: CutZones;
  zoneStarts: number[];
  cornerStarts: number[];
}

/** One chunk on its way into the output. The places are those in the space, less those in the output. */
interface Unpacked extends CutZones {
  space: Int32Array;
  edgesAt: number;
  piecesAt: number;
  cornersAt: number;
  corner: number;
  /** 1 once a piece has the same node twice running. */
  repeats: number;
}

function unpackPieces(chunk: Unpacked, begin: number, end: number): void {
  const { space, shapes, sources, offsets, connectivity, edgesAt, piecesAt, cornersAt } = chunk;
  let { corner, repeats } = chunk;
  for (let zone = begin; zone < end; zone++) {
    const size = space[piecesAt + 2 * zone + 1];
    shapes[zone] = shapeOfPiece(size);
    sources[zone] = space[piecesAt + 2 * zone];
    offsets[zone] = corner;
    const last = corner + size;
    const first = (connectivity[corner] = space[edgesAt + 2 * space[cornersAt + corner]]);
    let previous = first;
    for (corner++; corner < last; corner++) {
      const node = (connectivity[corner] = space[edgesAt + 2 * space[cornersAt + corner]]);
      repeats |= +(node === previous);
      previous = node;
    }
    repeats |= +(first === previous) & +(size > 1);
  }
  chunk.corner = corner;
  chunk.repeats = repeats;
}

const unpackChunks = defineJob(
  'unpackCutChunks',
  ({ space, chunks, zones, zoneStarts, cornerStarts }: Unpacking, { index }) => {
    const { at, edges, pieces } = chunks[index];
    const { shapes, sources, offsets, connectivity } = zones;
    const [zone, corner] = [zoneStarts[index] | 0, cornerStarts[index] | 0];
    const piecesAt = (at + 2 * edges - 2 * zone) | 0;
    const cornersAt = (at + 2 * (edges + pieces) - corner) | 0;
    const chunk = {
      space,
      shapes,
      sources,
      offsets,
      connectivity,
      edgesAt: at | 0,
      piecesAt,
      cornersAt,
      corner,
      repeats: 0,
    };
    inBatches(unpackPieces, chunk, zone, zone + pieces);
    return chunk.repeats === 1;
  },
);

/** The contour of a mesh of linear zones. `extents` are those of the field's values, or of the points, in each block. */
export async function draftUnstructured(
  mesh: UnstructuredMesh,
  field: Field,
  { blocks, extents, stride, hands }: ZoneIndex,
  facets: Facets,
  context: Context,
): Promise<Draft> {
  const blockCount = blocks.starts.length - 1;
  const blocksPerPart = Math.ceil((ZONES_PER_PART * blockCount) / mesh.shapes.length) || 1;
  const size = { zones: mesh.shapes.length, perCutZone: 16 };
  const { space, chunks, mayRest } = await withStaging(I32, size, context, async (staging) => {
    const sweep = { mesh, field, facets, blocks, extents, hands, stride, staging };
    const parts = await context.parallel(sweepZones, sweep, blockCount, blocksPerPart);
    const all = parts.flatMap((part) => part.chunks);
    const needed = all.reduce((sum, chunk) => sum + sizeOfChunk(chunk), 0);
    return { chunks: all, needed, mayRest: parts.some((part) => part.mayRest) };
  });
  return { ...(await assemble(mesh, space, chunks, context)), mayRest };
}

async function assemble(
  mesh: UnstructuredMesh,
  space: Int32Array,
  chunks: Chunk[],
  context: Context,
): Promise<Omit<Draft, 'mayRest'>> {
  const edges = await mergeEdges(space, chunks, nodeCount(mesh), context);
  const zoneStarts = startsOf(chunks.map(({ pieces }) => pieces));
  const cornerStarts = startsOf(chunks.map(({ corners }) => corners));
  const zones = allocateZones(zoneStarts[chunks.length], cornerStarts[chunks.length], context);
  const repeats = await context.parallel(
    unpackChunks,
    { space, chunks, zones, zoneStarts, cornerStarts },
    chunks.length,
    1,
  );
  // A zone that lists a node twice, such as a wedge given as a hexahedron, crosses some edges twice.
  return { ...zones, ...edges, untidy: repeats.includes(true) };
}
