import { datasetZoneDimension, drawableSurface, total, weighDataset, weighZones } from '@meshwire/kernels';
import { mapDomains } from '@meshwire/mesh';
import * as z from 'zod';
import { defineQuery, valueOf } from '../define/query.js';

export const area = defineQuery({
  type: 'query.area',
  title: 'Area',
  summary: 'Gives the area of 2D zones, or of the outer surface of 3D ones.',
  aliases: ['surface area', '2D area', '3D surface area'],
  params: z.strictObject({}),
  members: ['value'],
  async answer(data, _, context) {
    if ((await datasetZoneDimension(data, context)) < 3) {
      return { value: (await weighDataset(data, { dimension: 2 }, context)).mass };
    }
    const areas = await mapDomains(data, context, async (domain, scope) => {
      const { mesh, sideCount } = await scope.get(await drawableSurface(data, domain, scope));
      const outerFaces = { ...mesh, shapes: mesh.shapes.subarray(0, sideCount) };
      return (await weighZones(outerFaces, { dimension: 2 }, scope)).mass;
    });
    return { value: total(areas) };
  },
  trace: valueOf,
});
