import * as z from 'zod';
import { defineQuery, valueOf } from '../define/query.js';

export const time = defineQuery({
  type: 'query.time',
  title: 'Time',
  summary: 'Gives the simulation time of the present state.',
  aliases: ['clock'],
  params: z.strictObject({}),
  members: ['value'],
  answer({ info: { states, state } }, _, context) {
    const value = states.at(state)?.time;
    if (value === undefined) context.warn("The data gives no time, so this is the state's number.");
    return { value: value ?? state };
  },
  trace: valueOf,
});
