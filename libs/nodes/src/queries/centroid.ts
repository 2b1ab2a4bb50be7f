import { weighDataset } from '@meshwire/kernels';
import * as z from 'zod';
import { variableName } from '../define/params.js';
import { defineQuery } from '../define/query.js';
import { chooseVariable } from '../define/variables.js';

export const centroid = defineQuery({
  type: 'query.centroid',
  title: 'Centroid',
  summary: 'Gives the mean of the zone centres, weighted by size and density.',
  aliases: ['centre of mass', 'center of mass'],
  params: z.strictObject({ variable: variableName('scalar').describe('The density. Left out, it is 1 everywhere.') }),
  members: ['value'],
  async answer(data, { variable }, context) {
    const density = variable === undefined ? undefined : chooseVariable(data.info, variable, ['scalar']).name;
    const { mass, moment } = await weighDataset(data, { density }, context);
    if (mass === 0) context.warn('The data has no mass, and so no centroid.');
    return { value: moment.map((part) => (mass === 0 ? NaN : part / mass)) };
  },
});
