import { sumVariable, total } from '@meshwire/kernels';
import { mapDomains } from '@meshwire/mesh';
import * as z from 'zod';
import { variableName } from '../define/params.js';
import { defineQuery, valueOf } from '../define/query.js';
import { chooseVariable } from '../define/variables.js';

export const variableSum = defineQuery({
  type: 'query.variableSum',
  title: 'Variable sum',
  summary: 'Adds up the values of a variable, on its nodes or its zones.',
  aliases: ['total'],
  params: z.strictObject({ variable: variableName('scalar').describe('The variable to add up.') }),
  members: ['value'],
  prepare: ({ info }, { variable }) => ({ variable: chooseVariable(info, variable, ['scalar']).name }),
  answer: async (data, { variable }, context) => ({
    value: total(await mapDomains(data, context, (domain, scope) => sumVariable(domain, variable, scope))),
  }),
  trace: valueOf,
});
