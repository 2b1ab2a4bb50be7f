import { realCount, total } from '@meshwire/kernels';
import { mapDomains } from '@meshwire/mesh';
import * as z from 'zod';
import { defineQuery, valueOf } from '../define/query.js';

export const numNodes = defineQuery({
  type: 'query.numNodes',
  title: 'Number of nodes',
  summary: 'Counts the nodes that real zones use. Each domain counts its own.',
  aliases: ['NumNodes', 'count points'],
  params: z.strictObject({}),
  members: ['value'],
  answer: async (data, _, context) => ({
    value: total(await mapDomains(data, context, ({ mesh }, scope) => scope.get(realCount(mesh, 'node')))),
  }),
  trace: valueOf,
});
