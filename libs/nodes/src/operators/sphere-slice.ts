import { contour, datasetBounds, distanceFrom } from '@meshwire/kernels';
import { centerOf } from '@meshwire/mesh';
import * as z from 'zod';
import { defineOperator } from '../define/operator.js';
import { point } from '../define/params.js';
import { describeSphere, distancesTo, leastWidth, loosened, radius, widthsOf } from './placing.js';

export const sphereSlice = defineOperator({
  type: 'operator.sphereSlice',
  title: 'Sphere slice',
  summary: 'Cuts the data with a sphere, and keeps what lies on the sphere.',
  aliases: ['SphereSlice', 'spherical slice', 'slice with sphere', 'shell'],
  params: z.strictObject({
    center: point().optional().describe("The sphere's centre. Left out, it is the centre of the bounds."),
    radius: radius().optional().describe("The sphere's radius. Left out, the sphere fits within the bounds."),
  }),
  prepare: async (data, params, context) => ({
    center: params.center ?? centerOf(await datasetBounds(data, context)),
    radius: params.radius ?? 0.45 * leastWidth(widthsOf(await datasetBounds(data, context))),
  }),
  needs: ({ center, radius }) => ({
    matters({ bounds }) {
      const [near, far] = bounds ? distancesTo(loosened(bounds), center) : [0, Infinity];
      return !(near > radius || far < radius);
    },
  }),
  // The distances do not depend on the radius, so a drag of it finds them, and their index, in the cache.
  runDomain: ({ source: { mesh } }, { center, radius }, context) =>
    contour(mesh, distanceFrom(mesh, { kind: 'sphere', origin: center, radius: 0 }), [radius], context, 'polygons'),
  caption: ({ center, radius }) => describeSphere(center, radius),
});
