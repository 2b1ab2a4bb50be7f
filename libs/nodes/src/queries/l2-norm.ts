import { normOf } from '@meshwire/kernels';
import { defineCurveMeasure } from './curves.js';

export const l2Norm = defineCurveMeasure(
  {
    type: 'query.l2Norm',
    title: 'L2 norm',
    summary: 'Gives the square root of the integral of the square of a curve.',
    aliases: ['L2Norm', 'Euclidean norm'],
  },
  normOf,
);
