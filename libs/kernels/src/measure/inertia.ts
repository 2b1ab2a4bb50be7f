import type { Context, Dataset, Matrix3 } from '@meshwire/mesh';
import { datasetZoneDimension } from '../topology/census.js';
import { defineZoneSums } from './zone-sums.js';

const sumSecondMoments = defineZoneSums('sumSecondMoments', 6, () => (zone, density, sums) => {
  const mass = density * zone.size();
  const x = zone.center(0);
  const y = zone.center(1);
  const z = zone.center(2);
  sums[0] += mass * x * x;
  sums[1] += mass * y * y;
  sums[2] += mass * z * z;
  sums[3] -= mass * x * y;
  sums[4] -= mass * x * z;
  sums[5] -= mass * y * z;
});

/** About 0, 0, 0, with the mass of each zone of the highest dimension at its centre. */
export async function inertiaTensor(dataset: Dataset, density: string | undefined, context: Context): Promise<Matrix3> {
  const dimension = await datasetZoneDimension(dataset, context);
  const [xx, yy, zz, xy, xz, yz] = await sumSecondMoments(dataset, { dimension, density }, undefined, context);
  return [yy + zz, xy, xz, xy, xx + zz, yz, xz, yz, xx + yy];
}
