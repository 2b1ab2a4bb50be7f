import { clipSurface, datasetBounds } from '@meshwire/kernels';
import { add, centerOf, length, normalize, subtract } from '@meshwire/mesh';
import * as z from 'zod';
import { brief, briefTuple } from '../define/captions.js';
import { defineOperator } from '../define/operator.js';
import { point } from '../define/params.js';
import { AXIS_NAMES, axisOf, leastWidth, radius, widthsOf } from './placing.js';

export const cylinder = defineOperator({
  type: 'operator.cylinder',
  title: 'Cylinder',
  summary: 'Cuts the data with an endless cylinder, and keeps the inside.',
  aliases: ['clip with cylinder', 'core sample', 'drill', 'bore'],
  params: z.strictObject({
    point1: point().optional().describe('A point on the axis. Left out, it is under the centre of the bounds.'),
    point2: point().optional().describe('Another point on the axis. Left out, the axis runs along z.'),
    radius: radius().optional().describe("The cylinder's radius. Left out, the cylinder fits within the bounds."),
    invert: z.boolean().default(false).describe('Keeps the outside instead.'),
  }),
  async prepare(data, params, context) {
    let { point1, point2, radius } = params;
    if (!point1 || !point2 || !radius) {
      const bounds = await datasetBounds(data, context);
      const widths = widthsOf(bounds);
      const depth = widths[2] || leastWidth(widths);
      point1 ??= subtract(point2 ?? add(centerOf(bounds), [0, 0, depth / 2]), [0, 0, depth]);
      point2 ??= add(point1, [0, 0, depth]);
      const axis = axisOf(subtract(point2, point1));
      radius ??= 0.4 * leastWidth(widths.filter((_, other) => other !== axis));
    }
    const along = subtract(point2, point1);
    if (length(along) === 0) throw new Error(`"point1" and "point2" are both ${briefTuple(point1)}. Move one of them.`);
    return { point1, point2, radius, invert: params.invert, axis: normalize(along) };
  },
  runDomain: ({ source }, { point1, axis, radius, invert }, context) =>
    clipSurface(source.mesh, { kind: 'cylinder', origin: point1, axis, radius }, invert ? '>' : '<=', context),
  caption: ({ axis, radius, invert }) =>
    `${invert ? 'outside' : 'inside'} radius ${brief(radius)}, along ${AXIS_NAMES[axisOf(axis)] ?? briefTuple(axis)}`,
});
