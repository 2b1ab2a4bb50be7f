import { measureCompactness } from '@meshwire/kernels';
import * as z from 'zod';
import { variableName } from '../define/params.js';
import { defineQuery } from '../define/query.js';
import { chooseVariable } from '../define/variables.js';
import { requireFlat } from './flat-data.js';

export const compactness = defineQuery({
  type: 'query.compactness',
  title: 'Compactness',
  summary: 'Tells how far the area, volume and mass of 2D data, turned about the x axis, lie from its boundary.',
  aliases: ['distance to boundary', 'shape measures'],
  params: z.strictObject({
    variable: variableName('scalar').describe('The density. Left out, the measures of mass are left out too.'),
  }),
  members: [
    'area',
    'volume',
    'boundaryAreaOverArea',
    'boundaryAreaOverVolume',
    'boundaryVolumeOverArea',
    'boundaryVolumeOverVolume',
    'originDistance',
    'mass',
    'centerOfMass',
    'boundaryMassOverMass',
    'centerMassOverMass',
  ],
  async answer(data, { variable }, context) {
    const density = variable === undefined ? undefined : chooseVariable(data.info, variable, ['scalar']).name;
    await requireFlat(data, 'Compactness', 2, context);
    return measureCompactness(data, density, context);
  },
});
