import {
  type Context,
  type Dataset,
  I32,
  type Lazy,
  lazy,
  mapDomains,
  meshKeysOf,
  nodeCount,
  SHAPE_DIMENSIONS,
  U8,
} from '@meshwire/mesh';
import { ZONE_PART } from '../basics/parts.js';
import { datasetZoneDimension } from './census.js';
import { dropRepeatedCorners } from './side-reader.js';
import { drawableSurface } from './surface.js';
import { TupleTable } from './tuple-table.js';
import { cornerCount, weldNodes } from './weld.js';

export interface SurfaceCounts {
  /** Corners only: the mid-nodes of quadratic zones are no part of the topology. */
  nodes: number;
  edges: number;
  faces: number;
  /** The edges that belong to just one zone. */
  openEdges: number;
}

async function countSurface(dataset: Dataset, context: Context): Promise<SurfaceCounts> {
  const dimension = await datasetZoneDimension(dataset, context);
  const skins = await mapDomains(dataset, context, async (domain, scope) =>
    scope.get(await drawableSurface(dataset, domain, scope)),
  );
  const meshes = skins.map(({ mesh }) => mesh);
  const welded = meshes.length > 1 ? await weldNodes(meshes, 'others', context) : undefined;
  const isCounted = context.zeros(
    U8,
    meshes.reduce((sum, mesh) => sum + nodeCount(mesh), 0),
  );
  const uses = context.zeros(
    I32,
    meshes.reduce((sum, mesh) => sum + mesh.connectivity.length, 0),
  );
  const edges = new TupleTable(uses.length / 2);
  const counts = { nodes: 0, edges: 0, faces: 0, openEdges: 0 };
  let ring = new Int32Array(16);

  for (const [index, { mesh, sideCount }] of skins.entries()) {
    for (let zone = 0, zones = dimension === 3 ? sideCount : mesh.shapes.length; zone < zones; zone++) {
      if (zone % ZONE_PART === 0) await context.checkpoint(index / skins.length);
      if (SHAPE_DIMENSIONS[mesh.shapes[zone]] < Math.min(dimension, 2)) continue;
      const corners = cornerCount(mesh, zone);
      if (corners > ring.length) ring = new Int32Array(2 * corners);
      for (let i = 0; i < corners; i++) {
        const node = mesh.connectivity[mesh.offsets[zone] + i];
        ring[i] = welded ? welded[index][node] : node;
      }
      const distinct = corners === 1 ? 1 : dropRepeatedCorners(ring, corners);
      if (distinct < Math.min(corners, 3)) continue;
      for (let i = 0; i < distinct; i++) {
        counts.nodes += 1 - isCounted[ring[i]];
        isCounted[ring[i]] = 1;
      }
      if (distinct > 2) counts.faces++;
      for (let i = 0; i < (distinct > 2 ? distinct : distinct - 1); i++) {
        const a = ring[i];
        const b = ring[(i + 1) % distinct];
        const edge = edges.intern(Math.min(a, b), Math.max(a, b), Math.max(a, b), counts.edges);
        if (edge === counts.edges) counts.edges++;
        uses[edge]++;
      }
    }
  }
  for (let edge = 0; edge < counts.edges; edge++) if (uses[edge] === 1) counts.openEdges++;
  return counts;
}

/** Of the zones of the highest dimension, or the outer surface of solids. Equal nodes of different domains are one. */
export async function surfaceCounts(dataset: Dataset, context: Context): Promise<Lazy<SurfaceCounts>> {
  return lazy([await context.get(meshKeysOf(dataset)), 'surface counts'], (task) => countSurface(dataset, task));
}
