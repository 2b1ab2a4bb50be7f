import {
  type Context,
  defineJob,
  derived,
  ensureRoom,
  F32,
  F64,
  I32,
  type JoinedMesh,
  type Lazy,
  type MappedMesh,
  type Mesh,
  nodeCount,
  type Share,
  U8,
  unchanged,
  type UnstructuredMesh,
  zoneCount,
} from '@meshwire/mesh';
import { composeProvenance } from '../basics/compose.js';
import { LIGHT_PART } from '../basics/parts.js';
import { censusOf } from './census.js';
import { type CompactNodes, compactNodes, startsOf } from './compact-nodes.js';
import { extractZones } from './extract-zones.js';
import { type Skin, skinOf } from './skin.js';
import { weldNodes } from './weld.js';

export interface MergedMesh extends JoinedMesh<UnstructuredMesh> {
  parts: { domain: number; nodes: Share; zones: Share }[];
}

function realPart(source: Lazy<Mesh>): Lazy<MappedMesh<UnstructuredMesh>> {
  return derived(source, 'real part', (mesh, context) => {
    if (mesh.kind === 'unstructured' && mesh.allNodesUsed && !mesh.ghosts) return unchanged(mesh);
    const marks = context.allocate(U8, zoneCount(mesh)).fill(1);
    mesh.ghosts?.forEach((ghost, zone) => (marks[zone] = +(ghost === 0)));
    return extractZones(mesh, marks, context);
  });
}

/** Of each mesh, the nodes that have no earlier twin; and for all its nodes, their `numbers` among those of all meshes. */
async function distinctNodes(meshes: Mesh[], skins: Skin[], context: Context): Promise<CompactNodes[]> {
  const twins = await weldNodes(
    skins.map(({ mesh }) => mesh),
    'all',
    context,
  );
  const skinStarts = startsOf(twins.map((list) => list.length));
  const skinNumbers = context.allocate(I32, skinStarts[skins.length]);
  const all: CompactNodes[] = [];
  let start = 0;
  for (const [index, mesh] of meshes.entries()) {
    const outer = skins[index].nodes.sources;
    const marks = context.allocate(U8, nodeCount(mesh)).fill(1);
    twins[index].forEach((twin, i) => (marks[outer[i]] = +(twin === skinStarts[index] + i)));
    const kept = await compactNodes(mesh, marks, context);
    const { numbers, sources } = kept;
    for (let i = 0; i < sources.length; i++) numbers[sources[i]] += start;
    twins[index].forEach((twin, i) => {
      if (marks[outer[i]]) skinNumbers[twin] = numbers[outer[i]];
      else numbers[outer[i]] = skinNumbers[twin];
    });
    start += sources.length;
    all.push(kept);
    await context.checkpoint(index / meshes.length);
  }
  return all;
}

const renumberNodes = defineJob(
  'renumberNodes',
  (args: { nodes: Int32Array; numbers: Int32Array; out: Int32Array }, { begin, end }) => {
    const { nodes, numbers, out } = args;
    for (let i = begin; i < end; i++) out[i] = numbers[nodes[i]];
  },
);

const total = (lists: ArrayLike<number>[]) => lists.reduce((sum, list) => sum + list.length, 0);

async function joinNodeLists(lists: Int32Array[], kept: CompactNodes[], context: Context): Promise<Int32Array> {
  const all = context.allocate(I32, total(lists));
  const starts = startsOf(lists.map((list) => list.length));
  for (const [i, nodes] of lists.entries()) {
    await context.parallel(
      renumberNodes,
      { nodes, numbers: kept[i].numbers, out: all.subarray(starts[i]) },
      nodes.length,
      LIGHT_PART,
    );
  }
  return all;
}

function joinOffsets(lists: Int32Array[], context: Context): Int32Array {
  const all = context.allocate(I32, total(lists) - lists.length + 1).fill(0, 0, 1);
  let at = 0;
  for (const offsets of lists) {
    const start = all[at];
    for (let i = 1; i < offsets.length; i++) all[++at] = start + offsets[i];
  }
  return all;
}

async function joinFaces(meshes: UnstructuredMesh[], kept: CompactNodes[], context: Context) {
  if (!meshes.some(({ polyhedra }) => polyhedra)) return undefined;
  const none = (count: number) => context.zeros(I32, count);
  const faces = meshes.map(
    ({ polyhedra, offsets }) =>
      polyhedra ?? { zoneFaces: none(offsets.length), faceOffsets: none(1), faceNodes: none(0) },
  );
  return {
    zoneFaces: joinOffsets(
      faces.map(({ zoneFaces }) => zoneFaces),
      context,
    ),
    faceOffsets: joinOffsets(
      faces.map(({ faceOffsets }) => faceOffsets),
      context,
    ),
    faceNodes: await joinNodeLists(
      faces.map(({ faceNodes }) => faceNodes),
      kept,
      context,
    ),
  };
}

/** One mesh of the real zones of all, with nodes in the same place as one. Only nodes on a mesh's skin can have a twin. */
export async function mergeMeshes(sources: Lazy<Mesh>[], context: Context): Promise<MergedMesh> {
  const reals: MappedMesh<UnstructuredMesh>[] = [];
  const skins: Skin[] = [];
  const size = { nodes: 0, zones: 0, entries: 0, bytes: 0 };
  for (const source of sources) {
    const mesh = await context.get(source);
    size.nodes += nodeCount(mesh);
    size.zones += zoneCount(mesh);
    size.entries += mesh.kind === 'unstructured' ? mesh.connectivity.length : 8 * zoneCount(mesh);
  }
  // Each domain is held once as listed zones, and again in the whole.
  size.bytes = 88 * size.nodes + 14 * size.zones + 8 * size.entries;
  ensureRoom(size, 'Select a part of the data first.');
  for (const source of sources) {
    const real = realPart(source);
    const realMesh = derived(real, 'mesh', ({ mesh }) => mesh);
    const { dimension } = await context.get(censusOf(realMesh));
    reals.push(await context.get(real));
    skins.push(await context.get(skinOf(realMesh, dimension === 3 ? 3 : 2)));
  }

  const meshes = reals.map(({ mesh }) => mesh);
  const kept = await distinctNodes(meshes, skins, context);
  const nodeStarts = startsOf(kept.map((nodes) => nodes.sources.length));
  const zoneStarts = startsOf(meshes.map(zoneCount));
  const isDouble = kept.some(({ points }) => points.length > 0 && points instanceof Float64Array);
  const points = isDouble
    ? context.allocate(F64, 3 * nodeStarts[meshes.length])
    : context.allocate(F32, 3 * nodeStarts[meshes.length]);
  const shapes = context.allocate(U8, zoneStarts[meshes.length]);
  meshes.forEach((mesh, i) => {
    points.set(kept[i].points, 3 * nodeStarts[i]);
    shapes.set(mesh.shapes, zoneStarts[i]);
  });
  return {
    mesh: {
      kind: 'unstructured',
      points,
      shapes,
      offsets: joinOffsets(
        meshes.map(({ offsets }) => offsets),
        context,
      ),
      connectivity: await joinNodeLists(
        meshes.map(({ connectivity }) => connectivity),
        kept,
        context,
      ),
      polyhedra: await joinFaces(meshes, kept, context),
      allNodesUsed: true,
    },
    parts: reals.map(({ nodes, zones }, domain) => ({
      domain,
      nodes: {
        from: composeProvenance(nodes, { kind: 'pick', sources: kept[domain].sources }, context),
        to: nodeStarts[domain],
      },
      zones: { from: zones, to: zoneStarts[domain] },
    })),
  };
}
