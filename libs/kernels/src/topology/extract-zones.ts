import {
  type Context,
  defineJob,
  I32,
  type MappedMesh,
  type Mesh,
  nodeCount,
  type PolyhedronFaces,
  U8,
  type UnstructuredMesh,
} from '@meshwire/mesh';
import { ZONE_PART } from '../basics/parts.js';
import { ZoneCursor } from '../basics/zone-nodes.js';
import { compactNodes, startsOf } from './compact-nodes.js';

/** A mesh whose every node and zone stands for one of the input's. */
export interface PickedMesh extends MappedMesh<UnstructuredMesh> {
  nodes: { kind: 'pick'; sources: Int32Array };
  zones: { kind: 'pick'; sources: Int32Array };
}

const PART = 2 * ZONE_PART;

// Threads may mark the same node at once, which is harmless: they all write 1.
const surveyZones = defineJob(
  'surveyZones',
  ({ mesh, marks, used }: { mesh: Mesh; marks: Uint8Array; used: Uint8Array }, { begin, end }) => {
    let zones = 0;
    let entries = 0;
    if (mesh.kind === 'unstructured') {
      const { offsets, connectivity } = mesh;
      for (let zone = begin; zone < end; zone++) {
        if (marks[zone] === 0) continue;
        const last = offsets[zone + 1];
        for (let i = offsets[zone]; i < last; i++) used[connectivity[i]] = 1;
        entries += last - offsets[zone];
        zones++;
      }
      return { zones, entries };
    }
    const cursor = new ZoneCursor(mesh);
    for (let zone = begin; zone < end; zone++) {
      if (marks[zone] === 0) continue;
      cursor.moveTo(zone);
      for (let i = 0; i < cursor.count; i++) used[cursor.nodes[i]] = 1;
      zones++;
    }
    return { zones, entries: zones * cursor.count };
  },
);

interface Copying {
  mesh: Mesh;
  marks: Uint8Array;
  numbers: Int32Array;
  zoneStarts: number[];
  entryStarts: number[];
  out: UnstructuredMesh;
  sources: Int32Array;
}

const copyZones = defineJob('copyZones', (args: Copying, { index, begin, end }) => {
  const { mesh, marks, numbers, sources } = args;
  const { shapes, offsets, connectivity } = args.out;
  let next = args.zoneStarts[index];
  let at = args.entryStarts[index];
  if (mesh.kind === 'unstructured') {
    const { shapes: oldShapes, offsets: oldOffsets, connectivity: oldNodes } = mesh;
    for (let zone = begin; zone < end; zone++) {
      if (marks[zone] === 0) continue;
      for (let i = oldOffsets[zone], last = oldOffsets[zone + 1]; i < last; i++)
        connectivity[at++] = numbers[oldNodes[i]];
      shapes[next] = oldShapes[zone];
      sources[next] = zone;
      offsets[++next] = at;
    }
    return;
  }
  const cursor = new ZoneCursor(mesh);
  for (let zone = begin; zone < end; zone++) {
    if (marks[zone] === 0) continue;
    cursor.moveTo(zone);
    for (let i = 0; i < cursor.count; i++) connectivity[at++] = numbers[cursor.nodes[i]];
    shapes[next] = cursor.shape;
    sources[next] = zone;
    offsets[++next] = at;
  }
});

const copyFaces = defineJob(
  'copyFaces',
  (args: { from: PolyhedronFaces; to: PolyhedronFaces; sources: Int32Array; numbers: Int32Array }, { begin, end }) => {
    const { from, to, sources, numbers } = args;
    for (let zone = begin; zone < end; zone++) {
      let at = to.faceOffsets[to.zoneFaces[zone]];
      const last = from.faceOffsets[from.zoneFaces[sources[zone] + 1]];
      for (let i = from.faceOffsets[from.zoneFaces[sources[zone]]]; i < last; i++) {
        to.faceNodes[at++] = numbers[from.faceNodes[i]];
      }
    }
  },
);

async function extractFaces(from: PolyhedronFaces, sources: Int32Array, numbers: Int32Array, context: Context) {
  const zoneFaces = context.allocate(I32, sources.length + 1);
  let faces = (zoneFaces[0] = 0);
  sources.forEach((zone, i) => (zoneFaces[i + 1] = faces += from.zoneFaces[zone + 1] - from.zoneFaces[zone]));
  if (faces === 0) return undefined;
  const faceOffsets = context.allocate(I32, faces + 1);
  let entries = (faceOffsets[0] = 0);
  let next = 0;
  for (const zone of sources) {
    for (let face = from.zoneFaces[zone]; face < from.zoneFaces[zone + 1]; face++) {
      faceOffsets[++next] = entries += from.faceOffsets[face + 1] - from.faceOffsets[face];
    }
  }
  const to = { zoneFaces, faceOffsets, faceNodes: context.allocate(I32, entries) };
  await context.parallel(copyFaces, { from, to, sources, numbers }, sources.length, ZONE_PART);
  return to;
}

/** The zones with a non-zero mark and the nodes that they use, each in their old order. Ghosts are left unmarked. */
export async function extractZones(mesh: Mesh, marks: Uint8Array, context: Context): Promise<PickedMesh> {
  const used = context.zeros(U8, nodeCount(mesh));
  const parts = await context.parallel(surveyZones, { mesh, marks, used }, marks.length, PART);
  const zoneStarts = startsOf(parts.map(({ zones }) => zones));
  const entryStarts = startsOf(parts.map(({ entries }) => entries));
  const zones = zoneStarts[parts.length];
  const { points, numbers, sources: nodeSources } = await compactNodes(mesh, used, context);
  const sources = context.allocate(I32, zones);
  const out: UnstructuredMesh = {
    kind: 'unstructured',
    points,
    shapes: context.allocate(U8, zones),
    offsets: context.allocate(I32, zones + 1).fill(0, 0, 1),
    connectivity: context.allocate(I32, entryStarts[parts.length]),
    allNodesUsed: true,
  };
  await context.parallel(
    copyZones,
    { mesh, marks, numbers, zoneStarts, entryStarts, out, sources },
    marks.length,
    PART,
  );
  if (mesh.kind === 'unstructured' && mesh.polyhedra) {
    out.polyhedra = await extractFaces(mesh.polyhedra, sources, numbers, context);
  }
  return { mesh: out, nodes: { kind: 'pick', sources: nodeSources }, zones: { kind: 'pick', sources } };
}
