import {
  type Context,
  type Dataset,
  derived,
  type Domain,
  type Lazy,
  lazy,
  mapDomains,
  meshKeysOf,
  U8,
  zoneCount,
} from '@meshwire/mesh';
import { composeMaps } from '../basics/compose.js';
import { countZeros } from '../basics/real.js';
import { startsOf } from './compact-nodes.js';
import { extractZones, type PickedMesh } from './extract-zones.js';
import { dropRepeatedCorners, ringKey } from './side-reader.js';
import { type Skin, skinOf } from './skin.js';
import { TupleTable } from './tuple-table.js';
import { cornerCount, weldNodes } from './weld.js';

/** For each skin, 1 for each zone that stays and 0 for each side that another skin has too. */
async function markUncovered(skins: Skin[], context: Context): Promise<Uint8Array[]> {
  const meshes = skins.map(({ mesh }) => mesh);
  const welded = await weldNodes(meshes, 'all', context);
  const starts = startsOf(meshes.map(zoneCount));
  const marks = context.allocate(U8, starts[skins.length]).fill(1);
  const sides = new TupleTable(marks.length);
  const key = new Int32Array(3);
  let ring = new Int32Array(16);
  for (const [index, { mesh, sideCount }] of skins.entries()) {
    await context.checkpoint(index / skins.length);
    for (let side = 0; side < sideCount; side++) {
      const corners = cornerCount(mesh, side);
      if (corners > ring.length) ring = new Int32Array(2 * corners);
      for (let i = 0; i < corners; i++) ring[i] = welded[index][mesh.connectivity[mesh.offsets[side] + i]];
      const distinct = dropRepeatedCorners(ring, corners);
      if (distinct < Math.min(corners, 3)) continue;
      ringKey(ring, distinct, key);
      const first = sides.intern(key[0], key[1], key[2], starts[index] + side);
      if (first < starts[index]) marks[first] = marks[starts[index] + side] = 0;
    }
  }
  return skins.map((_, index) => marks.subarray(starts[index], starts[index + 1]));
}

async function boundaryOf(dataset: Dataset, domain: Domain, dimension: 2 | 3, context: Context): Promise<Lazy<Skin>> {
  const alone = skinOf(domain.mesh, dimension);
  if (dataset.info.domainCount === 1) return alone;
  const uncovered = lazy([await context.get(meshKeysOf(dataset)), 'uncovered sides', dimension], async (task) =>
    markUncovered(await mapDomains(dataset, task, ({ mesh }, scope) => scope.get(skinOf(mesh, dimension))), task),
  );
  return derived(alone, [uncovered.key, domain.index], async (skin, task) => {
    if (skin.sideCount === 0) return skin;
    const marks = (await task.get(uncovered))[domain.index];
    const covered = countZeros(marks);
    if (covered === 0) return skin;
    const { mesh, nodes, zones } = composeMaps(skin, await extractZones(skin.mesh, marks, task), task) as PickedMesh;
    return { mesh: { ...mesh, ghosts: undefined }, nodes, zones, sideCount: skin.sideCount - covered };
  });
}

/**
 * What can be seen of a domain: the outer faces of its real 3D zones, facing outward, and then its real zones of lower
 * dimension. A face against a ghost or another domain is not outer. The key depends on the meshes alone.
 */
export const drawableSurface = (dataset: Dataset, domain: Domain, context: Context): Promise<Lazy<Skin>> =>
  boundaryOf(dataset, domain, 3, context);

/** The same for data without 3D zones: the outer edges of its 2D zones, counter-clockwise, then its lines and points. */
export const outlineOf = (dataset: Dataset, domain: Domain, context: Context): Promise<Lazy<Skin>> =>
  boundaryOf(dataset, domain, 2, context);
