import { datasetBounds, datasetZoneDimension } from '@meshwire/kernels';
import { type Context, type Dataset, isEmptyBounds } from '@meshwire/mesh';

/** Refuses data that cannot be turned about the x axis, or whose zones have too few dimensions. Empty data passes. */
export async function requireFlat(data: Dataset, title: string, least: 1 | 2, context: Context): Promise<void> {
  const bounds = await datasetBounds(data, context);
  if (isEmptyBounds(bounds)) return;
  if (data.info.isCurve) throw new Error(`${title} needs a 2D mesh, and this is a curve.`);
  if (bounds.min[2] !== 0 || bounds.max[2] !== 0) {
    throw new Error(`${title} needs 2D data, and this is 3D. Slice it with "project" on, or project it.`);
  }
  if ((await datasetZoneDimension(data, context)) < least) {
    throw new Error(`${title} needs ${least === 1 ? 'lines or ' : ''}2D zones, and the data has none.`);
  }
}
