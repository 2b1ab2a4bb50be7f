import { extremesOf } from '@meshwire/kernels';
import { mapDomains } from '@meshwire/mesh';
import * as z from 'zod';
import { variableName, withMeta } from '../define/params.js';
import { defineQuery } from '../define/query.js';
import { chooseVariable, variableNamed } from '../define/variables.js';
import { type Place, placeOf } from './places.js';

const KINDS = ['scalar', 'vector', 'tensor', 'array'] as const;

interface MinMax {
  min: number;
  max: number;
  minAt?: Place;
  maxAt?: Place;
}

export const minMax = defineQuery({
  type: 'query.minMax',
  title: 'Min and max',
  summary: 'Finds the least and greatest value of a variable, and where they are.',
  aliases: ['MinMax', 'range', 'extremes', 'minimum', 'maximum'],
  params: z.strictObject({
    variable: variableName(...KINDS).describe('The variable. For one with several components, its magnitude.'),
    follow: withMeta(z.enum(['max', 'min']), { section: 'Over time' })
      .default('max')
      .describe('Which of the two a curve over time shows.'),
  }),
  members: ['min', 'max', 'minAt', 'maxAt'],
  prepare: ({ info }, { variable, follow }) => ({ variable: chooseVariable(info, variable, KINDS).name, follow }),
  async answer(data, { variable }, context): Promise<MinMax> {
    const { centering } = variableNamed(data.info, variable);
    const found: MinMax = { min: NaN, max: NaN };
    await mapDomains(data, context, async (domain, scope) => {
      const { min, max, minAt, maxAt } = await scope.get(extremesOf(domain, variable));
      if (minAt < 0) return;
      if (!(min >= found.min)) Object.assign(found, { min, minAt: await placeOf(domain, centering, minAt, scope) });
      if (!(max <= found.max)) Object.assign(found, { max, maxAt: await placeOf(domain, centering, maxAt, scope) });
    });
    return found;
  },
  trace: (result, { follow }) => result[follow],
});
