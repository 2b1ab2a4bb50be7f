import { datasetBounds, planeMayMeet, sliceDomain, stackCuts } from '@meshwire/kernels';
import { centerOf } from '@meshwire/mesh';
import * as z from 'zod';
import { briefTuple } from '../define/captions.js';
import { defineOperator } from '../define/operator.js';
import { point } from '../define/params.js';
import { alongAxis } from './placing.js';

export const threeSlice = defineOperator({
  type: 'operator.threeSlice',
  title: 'Three slice',
  summary: 'Cuts the data with three planes through one point, each at right angles to an axis.',
  aliases: ['ThreeSlice', 'orthogonal slices', 'ortho slice', 'triple slice'],
  params: z.strictObject({
    origin: point().optional().describe('Where the planes meet. Left out, it is the centre of the bounds.'),
  }),
  async prepare(data, params, context) {
    const origin = params.origin ?? centerOf(await datasetBounds(data, context));
    return { origin, planes: [0, 1, 2].map((axis) => ({ origin, normal: alongAxis(axis) })) };
  },
  needs: ({ planes }) => ({
    neighbours: true,
    matters: ({ bounds }) => !bounds || planes.some((plane) => planeMayMeet(plane, bounds)),
  }),
  async runDomain({ source, dataset }, { planes }, context) {
    const cuts = [];
    for (const plane of planes) cuts.push(await sliceDomain(source, dataset, plane, context));
    return stackCuts(cuts, context);
  },
  caption: ({ origin }) => `through ${briefTuple(origin)}`,
});
