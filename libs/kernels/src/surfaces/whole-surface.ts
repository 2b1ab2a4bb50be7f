import {
  type Context,
  type Dataset,
  derived,
  type Domain,
  F64,
  I32,
  type Lazy,
  lazy,
  mapDomains,
  type MappedMesh,
  meshKeysOf,
  nodeCount,
  U8,
  type UnstructuredMesh,
  zoneCount,
} from '@meshwire/mesh';
import { composeMaps } from '../basics/compose.js';
import { startsOf } from '../topology/compact-nodes.js';
import { linearized } from '../topology/linearize.js';
import { drawableSurface } from '../topology/surface.js';
import { weldNodes } from '../topology/weld.js';

/** What can be seen of a domain, in linear zones. */
export async function linearSurface(dataset: Dataset, domain: Domain, context: Context) {
  const skin = await drawableSurface(dataset, domain, context);
  const mesh = derived(skin, 'mesh', (map) => map.mesh);
  return derived(skin, 'linear surface', async (map, task) =>
    composeMaps(map, await task.get(linearized(mesh)), task),
  ) as Lazy<MappedMesh<UnstructuredMesh>>;
}

/** The linear surfaces of all domains, end to end. What is worked out on it leaves no cracks between them. */
export interface WholeSurface {
  /** A node on a seam is there once for each of its domains, at exactly one place. */
  mesh: UnstructuredMesh;
  /** For each node, the first of those that are the same node of the whole. */
  twins: Int32Array;
  /** Where each domain's nodes and zones start, and then their total. */
  nodeStarts: number[];
  zoneStarts: number[];
}

async function joinSurfaces(meshes: UnstructuredMesh[], context: Context): Promise<WholeSurface> {
  const nodeStarts = startsOf(meshes.map(nodeCount));
  const zoneStarts = startsOf(meshes.map(zoneCount));
  const entryStarts = startsOf(meshes.map(({ offsets }) => offsets[offsets.length - 1]));
  const welded = meshes.length > 1 ? await weldNodes(meshes, 'others', context) : undefined;
  const twins = context.allocate(I32, nodeStarts[meshes.length]);
  const points = context.allocate(F64, 3 * twins.length);
  const shapes = context.allocate(U8, zoneStarts[meshes.length]);
  const offsets = context.allocate(I32, shapes.length + 1).fill(0, 0, 1);
  const connectivity = context.allocate(I32, entryStarts[meshes.length]);
  meshes.forEach((mesh, index) => {
    const [firstNode, firstZone, firstEntry] = [nodeStarts[index], zoneStarts[index], entryStarts[index]];
    points.set(mesh.points, 3 * firstNode);
    shapes.set(mesh.shapes, firstZone);
    for (let i = 0; i < mesh.offsets.length; i++) offsets[firstZone + i] = firstEntry + mesh.offsets[i];
    for (let i = firstEntry; i < entryStarts[index + 1]; i++)
      connectivity[i] = firstNode + mesh.connectivity[i - firstEntry];
    for (let node = firstNode; node < nodeStarts[index + 1]; node++) {
      const twin = (twins[node] = welded ? welded[index][node - firstNode] : node);
      if (twin !== node) points.copyWithin(3 * node, 3 * twin, 3 * twin + 3);
    }
  });
  return { mesh: { kind: 'unstructured', points, shapes, offsets, connectivity }, twins, nodeStarts, zoneStarts };
}

export async function wholeSurface(dataset: Dataset, context: Context): Promise<Lazy<WholeSurface>> {
  return lazy([await context.get(meshKeysOf(dataset)), 'whole surface'], async (task) => {
    const meshOf = async (domain: Domain, scope: Context) =>
      (await scope.get(await linearSurface(dataset, domain, scope))).mesh;
    return joinSurfaces(await mapDomains(dataset, task, meshOf), task);
  });
}
