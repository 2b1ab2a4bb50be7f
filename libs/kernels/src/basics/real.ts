import {
  type Centering,
  type Context,
  defineJob,
  derived,
  type Lazy,
  type Mesh,
  nodeCount,
  U8,
  zoneCount,
} from '@meshwire/mesh';
import { ZONE_PART } from './parts.js';
import { ZoneCursor } from './zone-nodes.js';

// Threads may mark the same node at once, which is harmless: they all write 0.
const clearUsedNodes = defineJob(
  'clearUsedNodes',
  ({ mesh, unused }: { mesh: Mesh; unused: Uint8Array }, { begin, end }) => {
    const { ghosts } = mesh;
    if (mesh.kind === 'unstructured' && !ghosts) {
      const { connectivity } = mesh;
      for (let i = mesh.offsets[begin], last = mesh.offsets[end]; i < last; i++) unused[connectivity[i]] = 0;
      return;
    }
    const cursor = new ZoneCursor(mesh);
    for (let zone = begin; zone < end; zone++) {
      if (ghosts?.[zone]) continue;
      cursor.moveTo(zone);
      for (let i = 0; i < cursor.count; i++) unused[cursor.nodes[i]] = 0;
    }
  },
);

const usesAllNodes = (mesh: Mesh) => !mesh.ghosts && (mesh.kind !== 'unstructured' || mesh.allNodesUsed);

async function findUnusedNodes(mesh: Mesh, context: Context): Promise<Uint8Array | undefined> {
  const unused = context.allocate(U8, nodeCount(mesh)).fill(1);
  await context.parallel(clearUsedNodes, { mesh, unused }, zoneCount(mesh), ZONE_PART);
  return unused.includes(1) ? unused : undefined;
}

/** Non-zero for what counts for nothing: ghost zones, or nodes that no real zone uses. Undefined where all count. */
export async function ignoredItems(
  source: Lazy<Mesh>,
  centering: Centering,
  context: Context,
): Promise<Uint8Array | undefined> {
  const mesh = await context.get(source);
  if (centering === 'zone') return mesh.ghosts;
  return usesAllNodes(mesh) ? undefined : context.get(derived(source, 'unusedNodes', findUnusedNodes));
}

export function countZeros(marks: Uint8Array): number {
  let count = 0;
  for (let i = 0; i < marks.length; i++) if (marks[i] === 0) count++;
  return count;
}

/** How many real zones there are, or nodes that they use. */
export function realCount(source: Lazy<Mesh>, centering: Centering): Lazy<number> {
  return derived(source, ['realCount', centering], async (mesh, context) => {
    const ignored = await ignoredItems(source, centering, context);
    return ignored ? countZeros(ignored) : centering === 'zone' ? zoneCount(mesh) : nodeCount(mesh);
  });
}
