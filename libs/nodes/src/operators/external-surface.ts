import { drawableSurface, outlineOf } from '@meshwire/kernels';
import * as z from 'zod';
import { defineOperator } from '../define/operator.js';

export const externalSurface = defineOperator({
  type: 'operator.externalSurface',
  title: 'External surface',
  summary: 'Keeps the outer faces of a 3D mesh, or the outline of a 2D one.',
  aliases: ['extract surface', 'boundary', 'skin', 'outline', 'facelist'],
  params: z.strictObject({}),
  prepare: async (data, _, context) => ({ isFlat: (await context.get(data.spatialDimension)) === 2 }),
  needs: () => ({ neighbours: true }),
  runDomain: async ({ dataset, source }, { isFlat }, context) =>
    context.get(await (isFlat ? outlineOf : drawableSurface)(dataset, source, context)),
  caption: ({ isFlat }) => (isFlat ? 'outline' : 'outer faces'),
});
