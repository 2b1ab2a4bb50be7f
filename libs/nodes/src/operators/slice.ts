import { planeMayMeet, sliceDomain } from '@meshwire/kernels';
import { normalize, subtract } from '@meshwire/mesh';
import * as z from 'zod';
import { brief, briefTuple } from '../define/captions.js';
import { defineOperator } from '../define/operator.js';
import { direction, withMeta } from '../define/params.js';
import { AXIS_NAMES, axisOf, defaultUp, flatAxes, frameOf } from './placing.js';
import { choosePlane, planeParams } from './slice-plane.js';

export const slice = defineOperator({
  type: 'operator.slice',
  title: 'Slice',
  summary: 'Cuts the data with a plane, and keeps what lies in the plane.',
  aliases: ['cut', 'cross section', 'plane'],
  params: z.strictObject({
    ...planeParams,
    project: z
      .boolean()
      .default(false)
      .describe('Lays the slice flat, as 2D data, and turns vectors and tensors with it.'),
    up: withMeta(direction().optional(), { when: { project: [true] } }).describe(
      'The direction that becomes y. Left out, it is z, or y for a plane that faces along z.',
    ),
  }),
  async prepare(data, params, context) {
    const chosen = await choosePlane(data, params, context);
    const facing = params.flip ? subtract([0, 0, 0], chosen.normal) : chosen.normal;
    const up = params.project ? (params.up ?? defaultUp(facing)) : undefined;
    const plane = { origin: chosen.origin, normal: normalize(facing) };
    return { ...chosen, plane, up, turn: up && frameOf(facing, up, 'normal') };
  },
  needs: ({ plane }) => ({ neighbours: true, matters: ({ bounds }) => !bounds || planeMayMeet(plane, bounds) }),
  runDomain: ({ source, dataset }, { plane, turn }, context) => sliceDomain(source, dataset, plane, context, turn),
  describe: ({ turn }, { info }) => (turn ? { spatialDimension: 2, ...flatAxes(turn, info) } : {}),
  caption({ origin, normal, turn }) {
    const axis = axisOf(normal);
    const plane =
      axis < 0
        ? `through ${briefTuple(origin)}, normal ${briefTuple(normal)}`
        : `${AXIS_NAMES[axis]} = ${brief(origin[axis])}`;
    return turn ? `${plane}, in 2D` : plane;
  },
});
