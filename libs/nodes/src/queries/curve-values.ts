import * as z from 'zod';
import { defineQuery } from '../define/query.js';
import { pointsOf } from './curves.js';

export const curveValues = defineQuery({
  type: 'query.curveValues',
  title: 'Curve values',
  summary: 'Lists the points of a curve.',
  aliases: ['table', 'spreadsheet', 'xy values'],
  params: z.strictObject({}),
  members: ['x', 'y'],
  answer: (data, _, context) => pointsOf(data, 'data', context),
});
