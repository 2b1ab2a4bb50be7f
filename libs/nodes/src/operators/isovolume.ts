import { clipRange, recentered } from '@meshwire/kernels';
import * as z from 'zod';
import { defineOperator } from '../define/operator.js';
import { level, variableName } from '../define/params.js';
import { chooseRange, describeRange, needsOfRange } from './value-range.js';

export const isovolume = defineOperator({
  type: 'operator.isovolume',
  title: 'Isovolume',
  summary: 'Keeps the region where a variable lies in a range, cutting through zones to do so.',
  aliases: ['Iso Volume', 'clip by scalar', 'interval volume', 'smooth threshold'],
  params: z.strictObject({
    variable: variableName('scalar').describe('The variable to cut by. One on zones is first averaged to the nodes.'),
    min: level().optional().describe('The lowest value kept. Left out, there is no lower bound.'),
    max: level().optional().describe('The highest value kept. Left out, there is no upper bound.'),
  }),
  prepare: (data, params, context) => chooseRange(data, params, context),
  needs: needsOfRange,
  runDomain: ({ source }, { variable, low, high }, context) =>
    clipRange(source.mesh, recentered(source, source.variable(variable), 'node'), low, high, context),
  caption: describeRange,
});
