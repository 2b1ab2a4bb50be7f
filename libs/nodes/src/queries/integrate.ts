import { integralOf } from '@meshwire/kernels';
import { defineCurveMeasure } from './curves.js';

export const integrate = defineCurveMeasure(
  {
    type: 'query.integrate',
    title: 'Integrate',
    summary: 'Gives the area under a curve. What lies below the axis counts against it.',
    aliases: ['integral', 'area under curve'],
  },
  integralOf,
);
