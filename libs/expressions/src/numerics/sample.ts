import { ZONE_PART, ZoneLocator, type ZoneTree } from '@meshwire/kernels';
import { type Context, defineJob, type Mesh, type Reals, type Variable } from '@meshwire/mesh';

export interface Sampling {
  places: Reals;
  out: Reals;
  /** For each place, how far outside the best zone so far it is. */
  distances: Float64Array;
}

interface Donor {
  mesh: Mesh;
  tree: ZoneTree;
  variable: Variable;
  reach: number;
}

const sampleSome = defineJob(
  'sampleDonor',
  ({ places, out, distances, mesh, tree, variable, reach }: Sampling & Donor, { begin, end }) => {
    const locator = new ZoneLocator(mesh, tree, reach);
    const { values, components, centering } = variable;
    for (let item = begin; item < end; item++) {
      if (distances[item] === 0) continue;
      const zone = locator.find(places[3 * item], places[3 * item + 1], places[3 * item + 2]);
      if (zone < 0 || locator.distance >= distances[item]) continue;
      distances[item] = locator.distance;
      for (let c = 0; c < components; c++) {
        out[item * components + c] =
          centering === 'zone' ? values[zone * components + c] : locator.interpolate(values, components, c);
      }
    }
  },
);

/** Writes one donor domain's values at the places that it holds better than any domain before it. */
export async function sampleDonor(sampling: Sampling, donor: Donor, context: Context): Promise<void> {
  await context.parallel(sampleSome, { ...sampling, ...donor }, sampling.distances.length, ZONE_PART / 8);
}
