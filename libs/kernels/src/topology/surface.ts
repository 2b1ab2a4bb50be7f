import {
  type Context,
  type Dataset,
  derived,
  type Domain,
  I32,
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

/** Tells the two ways round a ring of corners, or along an edge, apart. */
function wayRound(ring: Int32Array, count: number): 0 | 1 {
  if (count === 2) return ring[0] < ring[1] ? 0 : 1;
  let first = 0;
  for (let i = 1; i < count; i++) if (ring[i] < ring[first]) first = i;
  return ring[(first + 1) % count] < ring[(first + count - 1) % count] ? 0 : 1;
}

/**
 * For each skin, 1 for each zone that stays and 0 for each side that another skin has too, facing the other way.
 * Sides that face the same way belong to domains that overlap, and cover nothing.
 */
async function markUncovered(skins: Skin[], context: Context): Promise<Uint8Array[]> {
  const meshes = skins.map(({ mesh }) => mesh);
  const welded = await weldNodes(meshes, 'all', context);
  const starts = startsOf(meshes.map(zoneCount));
  const marks = context.allocate(U8, starts[skins.length]).fill(1);
  const sides = new TupleTable(marks.length);
  // For each side, the first in its place; and for that one, the earliest skin that has it facing each way.
  const firsts = context.allocate(I32, marks.length).fill(-1);
  const ways = context.allocate(U8, marks.length);
  const owners = context.allocate(I32, 2 * marks.length).fill(-1);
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
      const at = starts[index] + side;
      firsts[at] = sides.intern(key[0], key[1], key[2], at);
      ways[at] = wayRound(ring, distinct);
      if (owners[2 * firsts[at] + ways[at]] < 0) owners[2 * firsts[at] + ways[at]] = index;
    }
  }
  firsts.forEach((first, at) => {
    const opposite = first < 0 ? -1 : owners[2 * first + 1 - ways[at]];
    if (opposite >= 0 && opposite !== owners[2 * first + ways[at]]) marks[at] = 0;
  });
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
