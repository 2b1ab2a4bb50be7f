import { censusOf } from '@meshwire/kernels';
import { type Context, type Dataset, type Dimension, mapDomains, SHAPES } from '@meshwire/mesh';

/** The dimensions that the data's zones have. Empty data has none. */
export async function zoneDimensions(data: Dataset, context: Context): Promise<Set<Dimension>> {
  const censuses = await mapDomains(data, context, (domain, scope) => scope.get(censusOf(domain.mesh)));
  return new Set(censuses.flatMap(({ shapes }) => shapes.map((shape) => SHAPES[shape].dimension)));
}
