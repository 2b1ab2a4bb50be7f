import { clipPlanes, clipSurface, datasetBounds } from '@meshwire/kernels';
import { type Bounds, centerOf, dot, isEmptyBounds, normalize, type Vec3 } from '@meshwire/mesh';
import * as z from 'zod';
import { brief, briefTuple } from '../define/captions.js';
import { defineOperator } from '../define/operator.js';
import { direction, point, withMeta } from '../define/params.js';
import * as placing from './placing.js';

const plane = z.strictObject({
  origin: point().describe('A point in the plane.'),
  normal: direction().describe('Points to the side that is removed.'),
});

const sphere = z.strictObject({
  center: point().describe("The sphere's centre."),
  radius: placing.radius().describe("The sphere's radius."),
});

type Settings = { invert: boolean } & (
  { shape: 'planes'; planes: z.output<typeof plane>[] } | { shape: 'sphere'; sphere: z.output<typeof sphere> }
);

const defaultPlanes = (bounds: Bounds) => [{ origin: centerOf(bounds), normal: placing.defaultNormal(bounds) }];

/** About a corner, since a hollow in the middle of a solid could not be seen. */
const defaultSphere = (bounds: Bounds) => ({
  center: isEmptyBounds(bounds) ? ([0, 0, 0] as Vec3) : bounds.max,
  radius: Math.hypot(...placing.widthsOf(bounds)) / 2 || 1,
});

/** Whether a box lies wholly within the region, and whether wholly outside it. */
function placeBox(bounds: Bounds, settings: Settings): { isInside: boolean; isOutside: boolean } {
  if (settings.shape === 'sphere') {
    const [near, far] = placing.distancesTo(bounds, settings.sphere.center);
    return { isInside: far < settings.sphere.radius, isOutside: near > settings.sphere.radius };
  }
  const spans = settings.planes.map(({ origin, normal }) =>
    placing.spanAlong(bounds, normalize(normal)).map((end) => end - dot(origin, normalize(normal))),
  );
  return { isInside: spans.every(([low]) => low > 0), isOutside: spans.some(([, high]) => high < 0) };
}

function describeSide({ origin, normal }: z.output<typeof plane>): string {
  const axis = placing.axisOf(normal);
  if (axis < 0) return `the ${briefTuple(normal)} side of ${briefTuple(origin)}`;
  return `${placing.AXIS_NAMES[axis]} ${normal[axis] > 0 ? '>' : '<'} ${brief(origin[axis])}`;
}

export const clip = defineOperator({
  type: 'operator.clip',
  title: 'Clip',
  summary: 'Cuts away what lies beyond up to three planes, or within a sphere.',
  aliases: ['cutaway', 'clip with plane', 'clip with sphere', 'remove half', 'remove octant'],
  params: z.strictObject({
    shape: z.enum(['planes', 'sphere']).optional().describe('What to clip with. Left out, it is the one given.'),
    planes: withMeta(z.array(plane).min(1).max(3).optional(), { when: { shape: ['planes'] } }).describe(
      "What lies on the normal's side of all of them is removed. Left out, it is one plane through the centre.",
    ),
    sphere: withMeta(sphere.optional(), { when: { shape: ['sphere'] } }).describe(
      'Its inside is removed. Left out, it reaches from a corner of the bounds to their centre.',
    ),
    invert: z.boolean().default(false).describe('Keeps what would be removed, and removes the rest.'),
  }),
  async prepare(data, { invert, ...params }, context): Promise<Settings> {
    const shape = placing.wayChosen(params, 'shape', ['planes', 'sphere']);
    return shape === 'planes'
      ? { shape, invert, planes: params.planes ?? defaultPlanes(await datasetBounds(data, context)) }
      : { shape, invert, sphere: params.sphere ?? defaultSphere(await datasetBounds(data, context)) };
  },
  needs: (settings) => ({
    matters: ({ bounds }) =>
      !bounds || !placeBox(placing.loosened(bounds), settings)[settings.invert ? 'isOutside' : 'isInside'],
  }),
  runDomain({ source: { mesh } }, settings, context) {
    if (settings.shape === 'sphere') {
      const { center: origin, radius } = settings.sphere;
      return clipSurface(mesh, { kind: 'sphere', origin, radius }, settings.invert ? '<' : '>=', context);
    }
    const planes = settings.planes.map(({ origin, normal }) => ({ origin, normal: normalize(normal) }));
    return clipPlanes(mesh, planes, settings.invert ? 'keep' : 'remove', context);
  },
  caption(settings) {
    const region =
      settings.shape === 'sphere'
        ? placing.describeSphere(settings.sphere.center, settings.sphere.radius)
        : settings.planes.map(describeSide).join(', ');
    return `${settings.invert ? 'keeps' : 'removes'} ${region}`;
  },
});
