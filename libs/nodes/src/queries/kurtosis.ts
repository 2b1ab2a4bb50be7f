import { defineCurveMoment } from './curves.js';

export const kurtosis = defineCurveMoment(
  {
    type: 'query.kurtosis',
    title: 'Kurtosis',
    summary: 'Tells how heavy the tails of a curve are, as a distribution over x: 3 for a normal one.',
    aliases: ['fourth moment', 'flatness'],
  },
  4,
);
