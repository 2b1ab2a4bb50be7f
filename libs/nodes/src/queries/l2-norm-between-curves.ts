import { normOf } from '@meshwire/kernels';
import { defineCurveComparison } from './curves.js';

export const l2NormBetweenCurves = defineCurveComparison(
  {
    type: 'query.l2NormBetweenCurves',
    title: 'L2 norm between curves',
    summary: 'Gives the L2 norm of the difference of two curves, over the range of x that both cover.',
    aliases: ['L2Norm between curves', 'compare curves', 'error norm'],
  },
  normOf,
);
