import {
  type Bounds,
  type Context,
  type Dataset,
  type Domain,
  type Lazy,
  lazy,
  type MappedMesh,
  type Matrix3,
  type Mesh,
  type Reals,
  scale,
  type UnstructuredMesh,
  zoneCount,
} from '@meshwire/mesh';
import { boundsOf } from '../basics/bounds.js';
import { composeMaps } from '../basics/compose.js';
import { boundsIndex } from '../blocks/indexes.js';
import { linearized } from '../topology/linearize.js';
import { cutField, linearMeshOf } from './contour.js';
import { type Cut, joinCuts, mappedCut, reverseCorners } from './cut.js';
import { type Plane, planeField, planeMayMeet } from './field.js';
import { dropRepeats, RestingFaces } from './resting-faces.js';
import { tidy } from './tidy.js';

/** What the zones that reach below the plane give. */
async function cutFromBelow(source: Lazy<Mesh>, plane: Plane, context: Context) {
  const linear = linearMeshOf(source);
  const mesh = await context.get(linear);
  const field = planeField(plane, mesh, await context.get(boundsOf(source)));
  const index = await context.get(boundsIndex(linear));
  const { cut, hasTies, mayRest } = await cutField(mesh, field, index, 'polygons', context);
  return {
    cut: hasTies && dropRepeats(cut, mesh.ghosts) ? await tidy(cut, context) : cut,
    mayRest,
    ghosts: mesh.ghosts,
  };
}

function overlap(a: Bounds, b: Bounds): boolean {
  const slack = 1e-5 * Math.max(...a.min.map(Math.abs), ...a.max.map(Math.abs));
  return a.min.every((least, axis) => least <= b.max[axis] + slack && b.min[axis] <= a.max[axis] + slack);
}

async function dropCoveredElsewhere(faces: RestingFaces, data: Dataset, own: number, plane: Plane, context: Context) {
  for (let index = 0; index < data.info.domainCount && faces.count > 0; index++) {
    const stored = data.storedExtents?.(index)?.bounds;
    if (index === own || (stored && !overlap(stored, faces.bounds))) continue;
    await context.scope(async (scope) => {
      const { mesh } = await data.domain(index, scope);
      const bounds = await scope.get(boundsOf(mesh));
      if (!overlap(bounds, faces.bounds) || !planeMayMeet(plane, bounds) || zoneCount(await scope.get(mesh)) === 0)
        return;
      const { cut, ghosts } = await scope.get(
        lazy([mesh.key, 'cut', plane], (task) => cutFromBelow(mesh, plane, task)),
      );
      faces.dropCoveredBy(cut, ghosts);
    });
  }
}

/** A face on the plane comes from the zone below it, and from the zone above only where no domain has one below. */
async function cutPlane(domain: Domain, data: Dataset, plane: Plane, context: Context): Promise<Cut> {
  const { cut, mayRest, ghosts } = await cutFromBelow(domain.mesh, plane, context);
  if (!mayRest) return cut;
  const { cut: fromAbove } = await cutFromBelow(domain.mesh, { ...plane, normal: scale(plane.normal, -1) }, context);
  const faces = new RestingFaces(fromAbove, ghosts, plane.normal);
  faces.dropCoveredBy(cut, ghosts);
  await dropCoveredElsewhere(faces, data, domain.index, plane, context);
  if (faces.count === 0) return cut;
  const { offsets, connectivity } = fromAbove;
  for (let zone = 0; zone + 1 < offsets.length; zone++) reverseCorners(connectivity, offsets[zone], offsets[zone + 1]);
  return tidy(await joinCuts([cut, fromAbove], context), context);
}

function flatten(points: Reals, [xx, xy, xz, yx, yy, yz]: Matrix3): void {
  for (let at = 0; at < points.length; at += 3) {
    const x = points[at];
    const y = points[at + 1];
    const z = points[at + 2];
    points[at] = xx * x + xy * y + xz * z;
    points[at + 1] = yx * x + yy * y + yz * z;
    points[at + 2] = 0;
  }
}

/**
 * One domain's part of a dataset's slice: a polygon for each solid, facing along the normal, lines for 2D zones and
 * points for lines. It may look at the meshes of other domains.
 *
 * @param turn a rotation that takes the normal to z, with which the slice is laid flat at z = 0
 */
export async function sliceDomain(
  domain: Domain,
  data: Dataset,
  { origin, normal }: Plane,
  context: Context,
  turn?: Matrix3,
): Promise<MappedMesh<UnstructuredMesh>> {
  const cut = await cutPlane(domain, data, { origin, normal }, context);
  if (turn) flatten(cut.points, turn);
  return composeMaps(await context.get(linearized(domain.mesh)), { ...mappedCut(cut), ...(turn && { turn }) }, context);
}
