import {
  type Context,
  defineJob,
  gridAxes,
  isGrid,
  type Lazy,
  length,
  type Mesh,
  nodeCount,
  nodePosition,
  type StructuredMesh,
  subtract,
  type UnstructuredMesh,
  type Vec3,
  zoneDims,
} from '@meshwire/mesh';
import { LIGHT_PART } from '../basics/parts.js';
import { ignoredItems } from '../basics/real.js';
import { NodeReader } from '../topology/node-reader.js';
import { layerAt } from './zone-locator.js';

export interface NearestNode {
  /** -1 where there is none. */
  node: number;
  distance: number;
}

const findNearest = defineJob(
  'findNearestNode',
  ({ mesh, ignored, point }: { mesh: Mesh; ignored?: Uint8Array; point: Vec3 }, { begin, end }): NearestNode => {
    const reader = new NodeReader(mesh);
    const at = new Float64Array(3);
    let nearest = -1;
    let least = Infinity;
    for (let node = begin; node < end; node++) {
      if (ignored?.[node]) continue;
      reader.read(node, at, 0);
      const squared = (at[0] - point[0]) ** 2 + (at[1] - point[1]) ** 2 + (at[2] - point[2]) ** 2;
      if (!(squared < least)) continue;
      least = squared;
      nearest = node;
    }
    return { node: nearest, distance: Math.sqrt(least) };
  },
);

/** Among the nodes that real zones use; the first, where several are as near. */
export async function nearestNode(source: Lazy<Mesh>, point: Vec3, context: Context): Promise<NearestNode> {
  const mesh = await context.get(source);
  const ignored = await ignoredItems(source, 'node', context);
  if (isGrid(mesh) && !ignored && nodeCount(mesh) > 0) {
    const [i, j, k] = gridAxes(mesh).map((along, axis) => {
      const layer = layerAt(along, point[axis]);
      return layer + +(Math.abs(along[layer + 1] - point[axis]) < Math.abs(along[layer] - point[axis]));
    });
    const node = i + mesh.dims[0] * (j + mesh.dims[1] * k);
    return { node, distance: length(subtract(nodePosition(mesh, node), point)) };
  }
  const parts = await context.parallel(findNearest, { mesh, ignored, point }, nodeCount(mesh), LIGHT_PART);
  return parts.reduce((best, part) => (part.distance < best.distance ? part : best), { node: -1, distance: Infinity });
}

function structuredZonesAt(mesh: StructuredMesh, node: number): number[] {
  const [nx, ny] = mesh.dims;
  const layers = zoneDims(mesh);
  const [is, js, ks] = [node % nx, Math.floor(node / nx) % ny, Math.floor(node / (nx * ny))].map((index, axis) =>
    [index - 1, index].filter((layer) => layer >= 0 && layer < layers[axis]),
  );
  return ks.flatMap((k) => js.flatMap((j) => is.map((i) => i + layers[0] * (j + layers[1] * k))));
}

function listedZonesAt({ offsets, connectivity }: UnstructuredMesh, node: number): number[] {
  const zones = [];
  for (let at = connectivity.indexOf(node), zone = 0; at >= 0; at = connectivity.indexOf(node, offsets[zone + 1])) {
    while (offsets[zone + 1] <= at) zone++;
    zones.push(zone);
  }
  return zones;
}

/** The real zones that use one node, in rising order. It scans an unstructured mesh, so it is not for loops. */
export function zonesAtNode(mesh: Mesh, node: number): number[] {
  const zones = mesh.kind === 'unstructured' ? listedZonesAt(mesh, node) : structuredZonesAt(mesh, node);
  return zones.filter((zone) => !mesh.ghosts?.[zone]);
}
