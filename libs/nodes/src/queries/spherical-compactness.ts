import { datasetZoneDimension, shareWithinBall } from '@meshwire/kernels';
import * as z from 'zod';
import { defineQuery, valueOf } from '../define/query.js';
import { requireFlat } from './flat-data.js';

export const sphericalCompactness = defineQuery({
  type: 'query.sphericalCompactness',
  title: 'Spherical compactness',
  summary: 'Gives the share of the volume inside a ball of equal volume at the centroid. 2D data is turned about x.',
  aliases: ['spherical compactness factor', 'sphericity', 'roundness'],
  params: z.strictObject({}),
  members: ['value'],
  async answer(data, _, context) {
    const isSolid = (await datasetZoneDimension(data, context)) === 3;
    if (!isSolid) await requireFlat(data, 'Without 3D zones, spherical compactness', 2, context);
    return { value: await shareWithinBall(data, isSolid ? 3 : 2, context) };
  },
  trace: valueOf,
});
