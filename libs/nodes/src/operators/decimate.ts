import { decimateDomain } from '@meshwire/kernels';
import * as z from 'zod';
import { brief } from '../define/captions.js';
import { defineOperator } from '../define/operator.js';
import { zoneDimensions } from './zone-kinds.js';

export const decimate = defineOperator({
  type: 'operator.decimate',
  title: 'Decimate',
  summary: 'Remakes a surface with fewer triangles and the same topology. Of 3D zones it takes the outer surface.',
  aliases: ['simplify', 'reduce', 'coarsen', 'quadric decimation', 'decimate pro', 'level of detail'],
  params: z.strictObject({
    reduction: z
      .number()
      .min(0)
      .max(1)
      .default(0.75)
      .describe('The share of the triangles to remove, after zones are split into triangles.'),
  }),
  async prepare(data, params, context) {
    const dimensions = await zoneDimensions(data, context);
    if (dimensions.size > 0 && Math.max(...dimensions) < 2) {
      throw new Error('Decimate needs a surface, and the data has only lines or points.');
    }
    return params;
  },
  needs: () => ({ neighbours: true }),
  runDomain: ({ dataset, source }, { reduction }, context) => decimateDomain(dataset, source, reduction, context),
  caption: ({ reduction }) => `${brief(100 * reduction)}% fewer triangles`,
});
