import {
  type Context,
  derived,
  type Lazy,
  type Mesh,
  type Reals,
  SHAPES,
  type UnstructuredMesh,
  type Variable,
} from '@meshwire/mesh';
import { handedness } from '../cut/handedness.js';
import { latticeOf, type RunExtents, runExtents } from './runs.js';
import { blockExtents, blocksInOrder, isInTrails, type ZoneBlocks, zoneBlocks } from './zone-blocks.js';

export interface ZoneIndex {
  blocks: ZoneBlocks;
  extents: Reals;
  stride: number;
  hands: Int8Array;
}

/** What tells, without a look at its nodes, that a cut misses a block of zones or a structured mesh's run of nodes. */
export type BlockIndex = ({ kind: 'runs' } & RunExtents) | ({ kind: 'zones' } & ZoneIndex);

const LINEAR_SHAPES = [...new Set(SHAPES.flatMap(({ linear }) => linear))];

/** A range is cheaper to keep and to test than a box, so it pays to have more of them. */
const CORNERS_PER_RANGE = 24;
const CORNERS_PER_BOX = 32;

/** The number of nodes of each zone, where all have one shape of a fixed size; or 0. */
function strideOf({ shapes }: UnstructuredMesh): number {
  const isOther = (shape: number) => shape !== shapes[0] && shapes.includes(shape);
  return shapes.length === 0 || LINEAR_SHAPES.some(isOther) ? 0 : SHAPES[shapes[0]].nodeCount;
}

async function blocksOf(source: Lazy<Mesh>, corners: number, context: Context): Promise<ZoneBlocks> {
  const mesh = (await context.get(source)) as UnstructuredMesh;
  return context.get(
    isInTrails(mesh)
      ? derived(source, ['zoneTrails', corners], (same, task) => blocksInOrder(same as UnstructuredMesh, corners, task))
      : derived(source, 'zoneBlocks', (same, task) => zoneBlocks(same as UnstructuredMesh, task)),
  );
}

const noIndex = (): BlockIndex => ({ kind: 'runs', extents: new Float64Array(0), hasNaN: false });

/** The range of a node scalar in each block. A structured mesh has none: a SIMD scan of all its values is quicker. */
export function rangeIndex(source: Lazy<Mesh>, scalar: Lazy<Variable>): Lazy<BlockIndex> {
  return derived(scalar, ['rangeIndex', source.key], async ({ values }, context): Promise<BlockIndex> => {
    const mesh = await context.get(source);
    if (mesh.kind !== 'unstructured') return noIndex();
    const blocks = await blocksOf(source, CORNERS_PER_RANGE, context);
    return {
      kind: 'zones',
      blocks,
      stride: strideOf(mesh),
      hands: handedness(mesh),
      extents: await blockExtents(mesh, blocks, values, 1, context),
    };
  });
}

/** The bounds of each block. A grid's index is empty, since its axes serve better. */
export function boundsIndex(source: Lazy<Mesh>): Lazy<BlockIndex> {
  return derived(source, 'boundsIndex', async (mesh, context): Promise<BlockIndex> => {
    if (mesh.kind === 'curvilinear')
      return { kind: 'runs', ...(await runExtents(latticeOf(mesh), mesh.points, 3, context)) };
    if (mesh.kind !== 'unstructured') return noIndex();
    const blocks = await blocksOf(source, CORNERS_PER_BOX, context);
    return {
      kind: 'zones',
      blocks,
      stride: strideOf(mesh),
      hands: handedness(mesh),
      extents: await blockExtents(mesh, blocks, mesh.points, 3, context),
    };
  });
}
