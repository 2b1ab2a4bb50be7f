import * as z from 'zod';
import { defineQuery, valueOf } from '../define/query.js';

export const cycle = defineQuery({
  type: 'query.cycle',
  title: 'Cycle',
  summary: 'Gives the simulation cycle of the present state.',
  aliases: ['step'],
  params: z.strictObject({}),
  members: ['value'],
  answer({ info: { states, state } }, _, context) {
    const value = states.at(state)?.cycle;
    if (value === undefined) context.warn("The data gives no cycle, so this is the state's number.");
    return { value: value ?? state };
  },
  trace: valueOf,
});
