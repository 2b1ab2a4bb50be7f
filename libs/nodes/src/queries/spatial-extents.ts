import { datasetBounds } from '@meshwire/kernels';
import { type Bounds, isEmptyBounds } from '@meshwire/mesh';
import * as z from 'zod';
import { defineQuery } from '../define/query.js';

export const spatialExtents = defineQuery({
  type: 'query.spatialExtents',
  title: 'Spatial extents',
  summary: 'Gives the lowest and highest corner of the box around the data.',
  aliases: ['bounds', 'bounding box'],
  params: z.strictObject({}),
  members: ['min', 'max'],
  async answer(data, _, context): Promise<Bounds> {
    const bounds = await datasetBounds(data, context);
    return isEmptyBounds(bounds) ? { min: [0, 0, 0], max: [0, 0, 0] } : bounds;
  },
});
