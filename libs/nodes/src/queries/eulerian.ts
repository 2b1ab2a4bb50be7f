import { surfaceCounts } from '@meshwire/kernels';
import * as z from 'zod';
import { defineQuery, valueOf } from '../define/query.js';

export const eulerian = defineQuery({
  type: 'query.eulerian',
  title: 'Eulerian',
  summary: 'Gives nodes − edges + faces of the surface: 1 for a sheet, 2 for a ball, 0 for a ring.',
  aliases: ['Euler characteristic', 'genus', 'topology'],
  params: z.strictObject({}),
  members: ['value'],
  async answer(data, _, context) {
    const { nodes, edges, faces } = await context.get(await surfaceCounts(data, context));
    return { value: nodes - edges + faces };
  },
  trace: valueOf,
});
