import {
  add,
  type Context,
  derived,
  type Lazy,
  type MappedMesh,
  type Matrix3,
  type Mesh,
  scale,
  type Vec3,
} from '@meshwire/mesh';
import { contour } from '../cut/index.js';
import { flattenAlong, unrollAbout, unrolledTurns } from './flatten.js';
import { clipFurther, distanceFrom, roundingIn } from './regions.js';

export interface Cone {
  /** The tip. */
  origin: Vec3;
  /** Of length 1. */
  axis: Vec3;
  /** From the axis to the side, in radians. */
  angle: number;
  length?: number;
  /** A rotation that takes the axis to z, with which the cut is laid flat. */
  turn?: Matrix3;
  /** Lays it flat by radius and angle instead. */
  unroll?: boolean;
}

async function cutAndLay(source: Lazy<Mesh>, cone: Cone, context: Context): Promise<MappedMesh> {
  const { origin, axis, angle, length, turn, unroll } = cone;
  const rounding = await roundingIn(source, context);
  const distance = distanceFrom(source, { kind: 'cone', origin, axis, angle });
  let cut: MappedMesh = await contour(source, distance, [0], context, 'polygons');
  if (length !== undefined) {
    const end = { kind: 'plane', origin: add(origin, scale(axis, length)), normal: axis } as const;
    cut = await clipFurther(cut, end, '<=', rounding, context);
  }
  if (!turn) return cut;
  return unroll ? unrollAbout(cut, { origin, turn }, rounding, context) : flattenAlong(cut, { origin, turn }, context);
}

/** What of a mesh lies on a cone. */
export async function coneCut(source: Lazy<Mesh>, cone: Cone, context: Context): Promise<MappedMesh> {
  if (!cone.unroll) return cutAndLay(source, cone, context);
  const unrolled = derived(source, ['unrolled', cone], (_, task) => cutAndLay(source, cone, task));
  return {
    ...(await context.get(unrolled)),
    turns: (centering) =>
      derived(unrolled, ['turns', centering], ({ mesh }, task) => unrolledTurns(mesh, centering, task)),
  };
}
