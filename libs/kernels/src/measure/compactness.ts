import { type Context, type Dataset, mapDomains, type Vec3 } from '@meshwire/mesh';
import { distanceToNearest, indexPlanePoints, type PlanePoints } from '../locate/plane-points.js';
import { outlineOf } from '../topology/surface.js';
import { sweptVolume } from './revolved.js';
import { weighDataset } from './sums.js';
import type { ZoneGeometry } from './zone-geometry.js';
import { defineZoneSums } from './zone-sums.js';

const distanceFrom = (zone: ZoneGeometry, [x, y, z]: Vec3) =>
  Math.sqrt((zone.center(0) - x) ** 2 + (zone.center(1) - y) ** 2 + (zone.center(2) - z) ** 2);

const sumSweptMoment = defineZoneSums('sumSweptMoment', 2, () => (zone, _, sums) => {
  const volume = sweptVolume(zone);
  sums[0] += volume;
  sums[1] += volume * zone.center(0);
});

const sumWithinBall = defineZoneSums(
  'sumWithinBall',
  1,
  ({ center, radius, isSwept }: { center: Vec3; radius: number; isSwept: boolean }) =>
    (zone, _, sums) => {
      if (distanceFrom(zone, center) <= radius) sums[0] += isSwept ? sweptVolume(zone) : zone.size();
    },
);

/** The share of the volume that lies in a ball of equal volume at the centroid. 2D zones are turned about the x axis. */
export async function shareWithinBall(dataset: Dataset, dimension: 2 | 3, context: Context): Promise<number> {
  const isSwept = dimension === 2;
  const [volume, x, y = 0, z = 0] = isSwept
    ? await sumSweptMoment(dataset, { dimension }, undefined, context)
    : await weighDataset(dataset, { dimension }, context).then(({ mass, moment }) => [mass, ...moment]);
  if (volume === 0) return 0;
  const center: Vec3 = [x / volume, y / volume, z / volume];
  const radius = Math.cbrt((3 * volume) / (4 * Math.PI));
  return (await sumWithinBall(dataset, { dimension }, { center, radius, isSwept }, context))[0] / volume;
}

export interface Compactness {
  area: number;
  volume: number;
  boundaryAreaOverArea: number;
  boundaryAreaOverVolume: number;
  boundaryVolumeOverArea: number;
  boundaryVolumeOverVolume: number;
  originDistance: number;
  mass?: number;
  centerOfMass?: Vec3;
  boundaryMassOverMass?: number;
  centerMassOverMass?: number;
}

/** Nodes nearer to the axis than this are on it, and the axis is no boundary. */
const OFF_AXIS = 1e-5;
const ORIGIN: Vec3 = [0, 0, 0];

const sumAboutBoundary = defineZoneSums('sumAboutBoundary', 9, (boundary: PlanePoints) => (zone, density, sums) => {
  const x = zone.center(0);
  const y = zone.center(1);
  const area = zone.size();
  const volume = 2 * Math.PI * y * area;
  const mass = density * volume;
  const depth = distanceToNearest(boundary, x, y);
  sums[0] += area;
  sums[1] += volume;
  sums[2] += area * depth;
  sums[3] += volume * depth;
  sums[4] += area * distanceFrom(zone, ORIGIN);
  sums[5] += mass;
  sums[6] += mass * x;
  sums[7] += mass * y;
  sums[8] += mass * depth;
});

const sumAboutCenter = defineZoneSums('sumAboutCenter', 1, (center: Vec3) => (zone, density, sums) => {
  sums[0] += density * 2 * Math.PI * zone.center(1) * zone.size() * distanceFrom(zone, center);
});

async function boundaryNodes(dataset: Dataset, context: Context): Promise<PlanePoints> {
  const domains = await mapDomains(dataset, context, async (domain, scope) => {
    const { mesh, sideCount } = await scope.get(await outlineOf(dataset, domain, scope));
    const nodes = new Set(mesh.connectivity.subarray(0, mesh.offsets[sideCount]));
    return [...nodes].map((node) => [mesh.points[3 * node], mesh.points[3 * node + 1]] as const);
  });
  return indexPlanePoints(
    domains.flat().filter(([, y]) => y >= OFF_AXIS),
    context,
  );
}

/** Of flat 2D zones, as the half section of a body about the x axis. The measures of mass need a density. */
export async function measureCompactness(
  dataset: Dataset,
  density: string | undefined,
  context: Context,
): Promise<Compactness> {
  const summing = { dimension: 2, density } as const;
  const boundary = await boundaryNodes(dataset, context);
  const sums = await sumAboutBoundary(dataset, summing, boundary, context);
  const [area, volume, areaDepth, volumeDepth, originDistance, mass, massX, massY, massDepth] = sums;
  if (area > 0 && boundary.places.length === 0) {
    throw new Error('Compactness needs data above the x axis, about which it is turned. All of this lies below.');
  }
  const over = (part: number, whole: number) => (area === 0 ? 0 : part / whole);
  const ofShape = {
    area,
    volume,
    boundaryAreaOverArea: over(areaDepth, area),
    boundaryAreaOverVolume: over(areaDepth, volume),
    boundaryVolumeOverArea: over(volumeDepth, area),
    boundaryVolumeOverVolume: over(volumeDepth, volume),
    originDistance,
  };
  if (density === undefined) return ofShape;
  const centerOfMass: Vec3 = [over(massX, mass), over(massY, mass), 0];
  const [spread] = await sumAboutCenter(dataset, summing, centerOfMass, context);
  return {
    ...ofShape,
    mass,
    centerOfMass,
    boundaryMassOverMass: over(massDepth, mass),
    centerMassOverMass: over(spread, mass),
  };
}
