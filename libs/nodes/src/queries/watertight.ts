import { surfaceCounts } from '@meshwire/kernels';
import * as z from 'zod';
import { defineQuery } from '../define/query.js';

export const watertight = defineQuery({
  type: 'query.watertight',
  title: 'Watertight',
  summary: 'Tells whether the surface is closed: no edge belongs to just one zone.',
  aliases: ['closed', 'holes', 'boundary edges'],
  params: z.strictObject({}),
  members: ['value'],
  answer: async (data, _, context) => ({
    value: (await context.get(await surfaceCounts(data, context))).openEdges === 0,
  }),
});
