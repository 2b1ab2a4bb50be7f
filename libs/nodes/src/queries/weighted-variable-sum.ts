import { weighDataset } from '@meshwire/kernels';
import * as z from 'zod';
import { variableName } from '../define/params.js';
import { defineQuery, valueOf } from '../define/query.js';
import { chooseVariable } from '../define/variables.js';

export const weightedVariableSum = defineQuery({
  type: 'query.weightedVariableSum',
  title: 'Weighted variable sum',
  summary: 'Adds up a variable times the length, area or volume of each zone.',
  aliases: ['integral', 'integrate variables', 'mass'],
  params: z.strictObject({ variable: variableName('scalar').describe('The variable to integrate.') }),
  members: ['value'],
  prepare: ({ info }, { variable }) => ({ variable: chooseVariable(info, variable, ['scalar']).name }),
  answer: async (data, { variable }, context) => ({
    value: (await weighDataset(data, { density: variable }, context)).mass,
  }),
  trace: valueOf,
});
