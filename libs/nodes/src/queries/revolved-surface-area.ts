import { areaOfRevolution } from '@meshwire/kernels';
import * as z from 'zod';
import { defineQuery, valueOf } from '../define/query.js';
import { requireFlat } from './flat-data.js';

export const revolvedSurfaceArea = defineQuery({
  type: 'query.revolvedSurfaceArea',
  title: 'Revolved surface area',
  summary: 'Gives the area that lines, or the outline of 2D zones, sweep in a full turn about the x axis.',
  aliases: ['axisymmetric area', 'RZ area', 'surface of revolution'],
  params: z.strictObject({}),
  members: ['value'],
  async answer(data, _, context) {
    await requireFlat(data, 'Revolved surface area', 1, context);
    return { value: await areaOfRevolution(data, context) };
  },
  trace: valueOf,
});
