import {
  type Context,
  type Dataset,
  defineJob,
  type Dimension,
  mapDomains,
  type Mesh,
  SHAPE_DIMENSIONS,
  type Variable,
  zoneCount,
} from '@meshwire/mesh';
import { ZONE_PART } from '../basics/parts.js';
import { densityOf, total } from './sums.js';
import { ZoneGeometry } from './zone-geometry.js';

/** Adds one zone's share to each of the sums. */
type AddZone = (zone: ZoneGeometry, density: number, sums: Float64Array) => void;

export interface Summing {
  /** Zones of any other dimension are left out. */
  dimension: Dimension;
  /** The name of a scalar. Left out, the density is 1. */
  density?: string;
}

/**
 * Makes a function that gives `count` sums over the real zones of all domains, on all threads. Call it at the top level
 * of a module, as it defines a job. `start` is called once for each part of the zones.
 */
export function defineZoneSums<Args = void>(name: string, count: number, start: (args: Args) => AddZone) {
  const job = defineJob(
    name,
    (part: { mesh: Mesh; dimension: Dimension; density?: Variable; args: Args }, { begin, end }) => {
      const { mesh, dimension, density } = part;
      const geometry = new ZoneGeometry(mesh);
      const addZone = start(part.args);
      const sums = new Float64Array(count);
      for (let zone = begin; zone < end; zone++) {
        if (mesh.ghosts?.[zone]) continue;
        geometry.moveTo(zone);
        if (SHAPE_DIMENSIONS[geometry.shape] !== dimension) continue;
        addZone(geometry, density ? densityOf(density, zone, geometry) : 1, sums);
      }
      return [...sums];
    },
  );
  return async (dataset: Dataset, summing: Summing, args: Args, context: Context): Promise<number[]> => {
    const domains = await mapDomains(dataset, context, async (domain, scope) => {
      const mesh = await scope.get(domain.mesh);
      const density = summing.density === undefined ? undefined : await scope.get(domain.variable(summing.density));
      return scope.parallel(job, { mesh, dimension: summing.dimension, density, args }, zoneCount(mesh), ZONE_PART / 4);
    });
    const parts = domains.flat();
    return Array.from({ length: count }, (_, i) => total(parts.map((sums) => sums[i])));
  };
}
