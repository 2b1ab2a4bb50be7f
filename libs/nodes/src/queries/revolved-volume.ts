import { volumeOfRevolution } from '@meshwire/kernels';
import * as z from 'zod';
import { defineQuery, valueOf } from '../define/query.js';
import { requireFlat } from './flat-data.js';

export const revolvedVolume = defineQuery({
  type: 'query.revolvedVolume',
  title: 'Revolved volume',
  summary: 'Gives the volume that 2D zones sweep in a full turn about the x axis.',
  aliases: ['axisymmetric volume', 'RZ volume', 'solid of revolution'],
  params: z.strictObject({}),
  members: ['value'],
  async answer(data, _, context) {
    await requireFlat(data, 'Revolved volume', 2, context);
    return { value: await volumeOfRevolution(data, context) };
  },
  trace: valueOf,
});
