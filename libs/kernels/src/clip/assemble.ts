import { type Context, defineJob, I32, type Mesh, nodeCount, type Reals, sharedArray } from '@meshwire/mesh';
import { LIGHT_PART } from '../basics/parts.js';
import { extractZones } from '../topology/extract-zones.js';
import { allocatePoints, NodeReader } from '../topology/node-reader.js';
import type { Patch } from './patch.js';
import { IntList } from './rings.js';
import { type Listed, type Moved, stackNumbered } from './stack.js';

/** The nodes that a cut made. */
export interface NewNodes {
  points: Reals;
  provenance: Moved;
  /** Which of them the patch means by `~n`. */
  numbers: Int32Array;
  areAllUsed: boolean;
}

const invert = defineJob('invertPicks', (args: { sources: Int32Array; numbers: Int32Array }, { begin, end }) => {
  const { sources, numbers } = args;
  for (let i = begin; i < end; i++) numbers[sources[i]] = i;
});

const renumber = defineJob(
  'renumberPatch',
  (args: { list: Int32Array; old: Int32Array; added: Int32Array; firstAdded: number }, { begin, end }) => {
    const { list, old, added, firstAdded } = args;
    for (let i = begin; i < end; i++) list[i] = list[i] < 0 ? firstAdded + added[~list[i]] : old[list[i]];
  },
);

/** Numbers the input's nodes that only pieces use, on from those of the whole zones, and returns them. */
function numberStrays({ connectivity }: Patch, numbers: Int32Array, first: number): Int32Array {
  const strays = new IntList();
  for (let i = 0; i < connectivity.length; i++) {
    const node = connectivity[i];
    if (node < 0 || numbers[node] >= 0) continue;
    numbers[node] = first + strays.length;
    strays.push(node);
  }
  return strays.items.subarray(0, strays.length);
}

/** The zones that stay whole, followed by the pieces of the others. It overwrites the patch. */
export async function assemble(
  mesh: Mesh,
  whole: Uint8Array,
  patch: Patch,
  added: NewNodes,
  context: Context,
): Promise<Listed> {
  const kept = await extractZones(mesh, whole, context);
  const { sources } = kept.nodes;
  const old = context.allocate(I32, nodeCount(mesh)).fill(-1);
  await context.parallel(invert, { sources, numbers: old }, sources.length, LIGHT_PART);
  const strays = numberStrays(patch, old, sources.length);
  const strayPoints = allocatePoints(mesh, strays.length, context);
  const reader = new NodeReader(mesh);
  for (let i = 0; i < strays.length; i++) reader.read(strays[i], strayPoints, 3 * i);

  const { shapes, offsets, connectivity, zoneFaces, faceOffsets, faceNodes } = patch;
  const firstAdded = sources.length + strays.length;
  for (const list of [connectivity, faceNodes]) {
    await context.parallel(renumber, { list, old, added: added.numbers, firstAdded }, list.length, LIGHT_PART);
  }
  const none = sharedArray(I32, 0);
  const onlyNodes: Listed = {
    mesh: {
      kind: 'unstructured',
      points: strayPoints,
      shapes: shapes.subarray(0, 0),
      offsets: offsets.subarray(0, 1),
      connectivity: none,
      allNodesUsed: true,
    },
    nodes: { kind: 'pick', sources: strays },
    zones: { kind: 'pick', sources: none },
  };
  const pieces: Listed = {
    mesh: {
      kind: 'unstructured',
      points: added.points,
      shapes,
      offsets,
      connectivity,
      polyhedra: { zoneFaces, faceOffsets, faceNodes },
      allNodesUsed: added.areAllUsed,
    },
    nodes: added.provenance,
    zones: { kind: 'pick', sources: patch.sources },
  };
  return stackNumbered([kept, onlyNodes, pieces], context);
}
