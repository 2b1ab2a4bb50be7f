import { integralOf } from '@meshwire/kernels';
import { defineCurveComparison } from './curves.js';

export const areaBetweenCurves = defineCurveComparison(
  {
    type: 'query.areaBetweenCurves',
    title: 'Area between curves',
    summary: 'Gives the area between two curves, over the range of x that both cover.',
    aliases: ['L1 norm', 'compare curves'],
  },
  ({ x, y }) => integralOf({ x, y: y.map(Math.abs) }),
);
