import { coneCut, datasetBounds } from '@meshwire/kernels';
import { centerOf, normalize, scale, subtract, type Vec3 } from '@meshwire/mesh';
import * as z from 'zod';
import { brief, briefTuple } from '../define/captions.js';
import { defineOperator } from '../define/operator.js';
import { direction, point, withMeta } from '../define/params.js';
import { defaultUp, flatAxes, frameOf, leastWidth, widthsOf } from './placing.js';

export const cone = defineOperator({
  type: 'operator.cone',
  title: 'Cone',
  summary: 'Cuts the data with a cone, and keeps what lies on the cone.',
  aliases: ['cone slice', 'conical slice', 'slice with cone'],
  params: z.strictObject({
    origin: point().optional().describe('The tip. Left out, the cone surrounds the centre of the bounds.'),
    direction: direction().default([0, 0, 1]).describe('The direction in which the cone opens.'),
    angle: z.number().gt(0).max(90).default(30).describe('The angle from the axis to the side, in degrees.'),
    length: z.number().positive().optional().describe('How far it reaches along its axis. Left out, it has no end.'),
    projection: z
      .enum(['none', 'flat', 'cylindrical'])
      .default('none')
      .describe(
        'Flat looks down the axis, with the tip at 0, 0. Cylindrical gives the distance from the axis as x, and the angle about it in radians as y. Both turn vectors and tensors to match.',
      ),
    up: withMeta(direction().optional(), { when: { projection: ['flat', 'cylindrical'] } }).describe(
      'The direction that becomes y, or the angle π/2. Left out, it is z, or y for a cone along z.',
    ),
  }),
  async prepare(data, params, context) {
    const axis = normalize(params.direction);
    const radians = (params.angle * Math.PI) / 180;
    const defaultTip = async (): Promise<Vec3> => {
      const bounds = await datasetBounds(data, context);
      return subtract(centerOf(bounds), scale(axis, leastWidth(widthsOf(bounds)) / 4 / Math.tan(radians)));
    };
    const up = params.projection === 'none' ? undefined : (params.up ?? defaultUp(axis));
    const turn = up && frameOf(axis, up, 'direction');
    return { ...params, origin: params.origin ?? (await defaultTip()), up, axis, radians, turn };
  },
  runDomain: ({ source }, { origin, axis, radians, length, turn, projection }, context) =>
    coneCut(source.mesh, { origin, axis, angle: radians, length, turn, unroll: projection === 'cylindrical' }, context),
  describe({ turn, projection }, { info }) {
    if (!turn) return {};
    const { axisLabels, axisUnits } = flatAxes(turn, info);
    if (projection === 'flat') return { spatialDimension: 2, axisLabels, axisUnits };
    return { spatialDimension: 2, axisLabels: ['radius', 'angle'], axisUnits: [axisUnits?.[0] ?? '', 'rad'] };
  },
  caption: ({ origin, angle, turn }) => `${brief(angle)}° from ${briefTuple(origin)}${turn ? ', in 2D' : ''}`,
});
