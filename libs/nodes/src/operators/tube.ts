import { datasetBounds, tubeDomain } from '@meshwire/kernels';
import { isEmptyBounds, length, subtract } from '@meshwire/mesh';
import * as z from 'zod';
import { brief } from '../define/captions.js';
import { defineOperator } from '../define/operator.js';
import { zoneDimensions } from './zone-kinds.js';

export const tube = defineOperator({
  type: 'operator.tube',
  title: 'Tube',
  summary: 'Turns lines into tubes, which are shaded and show their depth.',
  aliases: ['pipe', 'thicken lines', 'stream tubes'],
  params: z.strictObject({
    radius: z
      .number()
      .positive()
      .optional()
      .describe("How far the tube's nodes are from the line. Left out, it is 0.5% of the diagonal of the bounds."),
    sides: z.int().min(3).max(360).default(12).describe('How many faces go round the tube.'),
    cap: z.boolean().default(false).describe('Closes the ends of the tubes.'),
  }),
  async prepare(data, params, context) {
    if (data.info.isCurve) throw new Error('Tube needs the lines of a mesh, and this is a curve.');
    const dimensions = await zoneDimensions(data, context);
    if (dimensions.size > 0 && !dimensions.has(1)) {
      throw new Error('Tube needs lines, and the data has none. A slice or an isosurface of a surface gives lines.');
    }
    if (dimensions.size > 1) context.warn('Only lines become tubes. The other zones are left out.');
    const bounds = await datasetBounds(data, context);
    const size = (isEmptyBounds(bounds) ? 0 : length(subtract(bounds.max, bounds.min))) || 1;
    return { ...params, radius: params.radius ?? Number((size / 200).toPrecision(2)) };
  },
  needs: () => ({ neighbours: true }),
  runDomain: ({ dataset, source }, shape, context) => tubeDomain(dataset, source, shape, context),
  describe: () => ({ spatialDimension: 3 }),
  caption: ({ radius, sides }) => `radius ${brief(radius)}, ${sides} sides`,
});
