import { weighDataset } from '@meshwire/kernels';
import * as z from 'zod';
import { defineQuery, valueOf } from '../define/query.js';

export const volume = defineQuery({
  type: 'query.volume',
  title: 'Volume',
  summary: 'Adds up the volumes of the 3D zones.',
  aliases: ['integrate variables', 'cell size'],
  params: z.strictObject({}),
  members: ['value'],
  answer: async (data, _, context) => ({ value: (await weighDataset(data, { dimension: 3 }, context)).mass }),
  trace: valueOf,
});
