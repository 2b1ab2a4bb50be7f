import { type Context, derived, type Lazy, type MappedMesh, type Mesh, nothing, type Variable } from '@meshwire/mesh';
import { boundsOf } from '../basics/bounds.js';
import { carryValues } from '../basics/carry.js';
import { composeMaps } from '../basics/compose.js';
import type { Plane } from '../cut/index.js';
import { linearized } from '../topology/linearize.js';
import { clip, type Kept } from './clip.js';
import { removeCorner } from './corner.js';
import { type Rounding, roundingOf } from '../basics/rounding.js';
import { asStored, heightsAbove, heightsOver, type Surface } from './heights.js';

export const roundingIn = async (source: Lazy<Mesh>, context: Context): Promise<Rounding> =>
  roundingOf(await context.get(source), await context.get(boundsOf(source)));

/** Clips a kernel's output, whose zones must be linear. The map is from that kernel's input. */
export function clipFurther(
  map: MappedMesh,
  surface: Surface,
  kept: Kept,
  rounding: Rounding,
  context: Context,
): Promise<MappedMesh> {
  return context.scope(async (scope) => {
    const heights = await heightsOver(map.mesh, surface, rounding, scope);
    return composeMaps(map, await clip(map.mesh, heights, kept, scope), scope);
  });
}

/**
 * Keeps or removes the region that lies on the normal's side of all of up to three planes.
 * Quadratic zones are all split into linear ones, since a curved face would not fit its cut neighbour's.
 */
export async function clipPlanes(
  source: Lazy<Mesh>,
  planes: Plane[],
  action: 'keep' | 'remove',
  context: Context,
): Promise<MappedMesh> {
  const rounding = await roundingIn(source, context);
  const surfaces = planes.map((plane): Surface => ({ kind: 'plane', ...plane }));
  let map = await context.get(linearized(source));
  if (action === 'remove' && surfaces.length > 1) {
    return composeMaps(map, await removeCorner(map.mesh, surfaces, rounding, context), context);
  }
  for (const surface of surfaces)
    map = await clipFurther(map, surface, action === 'keep' ? '>' : '<=', rounding, context);
  return map;
}

/** Keeps one side of a surface. */
export async function clipSurface(
  source: Lazy<Mesh>,
  surface: Surface,
  kept: Kept,
  context: Context,
): Promise<MappedMesh> {
  return clipFurther(await context.get(linearized(source)), surface, kept, await roundingIn(source, context), context);
}

/** Keeps where a node scalar is from `min` to `max`, either of which may be infinite. */
export async function clipRange(
  source: Lazy<Mesh>,
  scalar: Lazy<Variable>,
  min: number,
  max: number,
  context: Context,
): Promise<MappedMesh> {
  if (min > max) return nothing();
  const linear = await context.get(linearized(source));
  const values = await carryValues((await context.get(scalar)).values, 1, linear.nodes, context);
  const cutAt = async (level: number, kept: Kept) =>
    clip(linear.mesh, await heightsAbove(values, level, context), kept, context);
  if (max === Infinity) return composeMaps(linear, await cutAt(min, '>='), context);
  if (min === -Infinity) return composeMaps(linear, await cutAt(max, '<='), context);

  const lower = await cutAt(min, '>=');
  const carried = await carryValues(values, 1, lower.nodes, context);
  const heights = await heightsAbove(carried, max, context);
  if (lower.nodes.kind === 'edge') {
    // New nodes are at `min` itself, whatever their values round to.
    const { from, to } = lower.nodes;
    const depth = asStored(min, values) - asStored(max, values);
    for (let node = from.length - 1; node >= 0 && from[node] !== to[node]; node--) heights[node] = depth;
  }
  const between = composeMaps(lower, await clip(lower.mesh, heights, '<=', context), context);
  return composeMaps(linear, between, context);
}

/** Each node's signed distance from a surface, as a variable to contour. */
export function distanceFrom(source: Lazy<Mesh>, surface: Surface): Lazy<Variable> {
  return derived(source, ['distance', surface], async (mesh, context): Promise<Variable> => {
    const values = await heightsOver(mesh, surface, await roundingIn(source, context), context);
    return { centering: 'node', components: 1, values };
  });
}
