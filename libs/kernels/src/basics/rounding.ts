import { type Bounds, gridAxes, isGrid, type Mesh } from '@meshwire/mesh';

/** A node is on a surface within `least` plus `relative` times its coordinates, and never beyond `most`. */
export interface Rounding {
  least: number;
  relative: number;
  most: number;
}

const SINGLE_ROUNDING = 2 ** -23;
const DOUBLE_ROUNDING = 2 ** -48;
/** How much of a grid's zone may be put down to rounding. */
const SHARE_OF_SPACING = 1e-4;

const leastStep = (axis: Float64Array) =>
  axis.reduce((least, value, i) => (i === 0 ? least : Math.min(least, Math.abs(value - axis[i - 1]))), Infinity);

/** How far rounding may have moved a mesh's nodes. Counting them as on a surface within that leaves no slivers. */
export function roundingOf(mesh: Mesh, { min, max }: Bounds): Rounding {
  const reach = Math.max(0, ...[...min, ...max].filter(Number.isFinite).map(Math.abs));
  const least = DOUBLE_ROUNDING * reach;
  // A grid's axes are doubles here, but often had fewer digits in the file.
  const relative = isGrid(mesh) || mesh.points instanceof Float32Array ? SINGLE_ROUNDING : 0;
  const limit = isGrid(mesh) ? SHARE_OF_SPACING * Math.min(...gridAxes(mesh).map(leastStep)) : Infinity;
  return { least, relative, most: least + Math.min(limit, 2 * relative * reach) };
}
