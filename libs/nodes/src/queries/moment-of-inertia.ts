import { inertiaTensor } from '@meshwire/kernels';
import * as z from 'zod';
import { variableName } from '../define/params.js';
import { defineQuery } from '../define/query.js';
import { chooseVariable } from '../define/variables.js';

export const momentOfInertia = defineQuery({
  type: 'query.momentOfInertia',
  title: 'Moment of inertia',
  summary: "Gives the inertia tensor about 0, 0, 0, by rows, with each zone's mass at its centre.",
  aliases: ['inertia tensor', 'second moment'],
  params: z.strictObject({ variable: variableName('scalar').describe('The density. Left out, it is 1 everywhere.') }),
  members: ['value'],
  async answer(data, { variable }, context) {
    const density = variable === undefined ? undefined : chooseVariable(data.info, variable, ['scalar']).name;
    return { value: await inertiaTensor(data, density, context) };
  },
});
