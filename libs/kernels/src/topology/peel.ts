import {
  type Centering,
  type Context,
  derived,
  I32,
  type Lazy,
  type Mesh,
  nodeCount,
  SHAPE_DIMENSIONS,
  U8,
  type UnstructuredMesh,
  zoneCount,
} from '@meshwire/mesh';
import { ZONE_PART } from '../basics/parts.js';
import { ZoneCursor } from '../basics/zone-nodes.js';
import { zonesAtNode } from '../locate/nodes.js';
import { sideCount, SideReader } from './side-reader.js';

/** Node n belongs to the zones from `starts[n]` up to `starts[n + 1]` of `zones`. */
async function linkNodes(mesh: UnstructuredMesh, context: Context) {
  const { offsets, connectivity, shapes } = mesh;
  const starts = context.zeros(I32, nodeCount(mesh) + 2);
  for (let i = 0; i < connectivity.length; i++) starts[connectivity[i] + 2]++;
  for (let node = 2; node < starts.length; node++) starts[node] += starts[node - 1];
  const zones = context.allocate(I32, connectivity.length);
  for (let zone = 0; zone < shapes.length; zone++) {
    if (zone % ZONE_PART === 0) await context.checkpoint(zone / shapes.length);
    for (let i = offsets[zone]; i < offsets[zone + 1]; i++) zones[starts[connectivity[i] + 1]++] = zone;
  }
  return { starts, zones };
}

async function zoneFinder(source: Lazy<Mesh>, context: Context): Promise<(node: number) => Iterable<number>> {
  const mesh = await context.get(source);
  if (mesh.kind !== 'unstructured') return (node) => zonesAtNode(mesh, node);
  const { starts, zones } = await context.get(derived(source as Lazy<UnstructuredMesh>, 'zones at nodes', linkNodes));
  return (node) => zones.subarray(starts[node], starts[node + 1]);
}

function hasSide({ nodes, count }: ZoneCursor, side: SideReader): boolean {
  for (let i = 0; i < side.corners; i++) if (nodes.lastIndexOf(side.nodes[i], count - 1) < 0) return false;
  return true;
}

export interface Peeling {
  seedType: Centering;
  layers: number;
  /** What a zone must share with the layer before. The face of a 2D zone is an edge, and that of a line is a node. */
  adjacency: 'node' | 'face';
}

/** Marks with 1 the real zones within so many layers of the seeds. */
export async function markLayers(
  source: Lazy<Mesh>,
  seeds: number[],
  peeling: Peeling,
  context: Context,
): Promise<Uint8Array> {
  const mesh = await context.get(source);
  const zonesAt = await zoneFinder(source, context);
  const marks = context.zeros(U8, zoneCount(mesh));
  const visited = context.zeros(U8, nodeCount(mesh));
  const queue = context.allocate(I32, marks.length);
  const [cursor, other, side] = [new ZoneCursor(mesh), new ZoneCursor(mesh), new SideReader(mesh)];
  let end = 0;
  const add = (zone: number) => {
    if (marks[zone] || mesh.ghosts?.[zone]) return;
    marks[zone] = 1;
    queue[end++] = zone;
  };
  const addAtNode = (node: number) => {
    if (visited[node]) return;
    visited[node] = 1;
    for (const zone of zonesAt(node)) add(zone);
  };
  const addNeighbours = (zone: number) => {
    cursor.moveTo(zone);
    if (peeling.adjacency === 'node' || SHAPE_DIMENSIONS[cursor.shape] < 2) {
      for (let i = 0; i < cursor.count; i++) addAtNode(cursor.nodes[i]);
      return;
    }
    for (let place = sideCount(mesh, zone, cursor.shape) - 1; place >= 0; place--) {
      if (!side.read(zone, place)) continue;
      for (const candidate of zonesAt(side.nodes[0])) {
        if (marks[candidate]) continue;
        other.moveTo(candidate);
        if (hasSide(other, side)) add(candidate);
      }
    }
  };

  seeds.forEach(peeling.seedType === 'zone' ? add : addAtNode);
  for (let layer = 0, next = 0; layer < peeling.layers && next < end; layer++) {
    for (const last = end; next < last; next++) {
      if (next % 4096 === 0) await context.checkpoint(layer / peeling.layers);
      addNeighbours(queue[next]);
    }
  }
  return marks;
}
