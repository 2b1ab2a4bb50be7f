import { realCount, total } from '@meshwire/kernels';
import { mapDomains } from '@meshwire/mesh';
import * as z from 'zod';
import { defineQuery, valueOf } from '../define/query.js';

export const numZones = defineQuery({
  type: 'query.numZones',
  title: 'Number of zones',
  summary: 'Counts the zones, leaving out ghosts.',
  aliases: ['NumZones', 'count cells'],
  params: z.strictObject({}),
  members: ['value'],
  answer: async (data, _, context) => ({
    value: total(await mapDomains(data, context, ({ mesh }, scope) => scope.get(realCount(mesh, 'zone')))),
  }),
  trace: valueOf,
});
