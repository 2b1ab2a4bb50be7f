import { defineCurveMoment } from './curves.js';

export const skewness = defineCurveMoment(
  {
    type: 'query.skewness',
    title: 'Skewness',
    summary: 'Tells how lopsided a curve is, as a distribution over x: 0 for a symmetric one.',
    aliases: ['third moment', 'asymmetry'],
  },
  3,
);
