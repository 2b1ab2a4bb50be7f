import { extractPoints, extractZones, markInRange, markZones } from '@meshwire/kernels';
import { unchanged } from '@meshwire/mesh';
import * as z from 'zod';
import { defineOperator } from '../define/operator.js';
import { level, variableName, withMeta } from '../define/params.js';
import { chooseRange, describeRange, needsOfRange } from './value-range.js';

export const threshold = defineOperator({
  type: 'operator.threshold',
  title: 'Threshold',
  summary: 'Keeps the zones whose values lie in a range.',
  aliases: ['filter', 'select by value', 'threshold points'],
  params: z.strictObject({
    variable: variableName('scalar').describe('The variable to test.'),
    min: level().optional().describe('The lowest value kept. Left out, there is no lower bound.'),
    max: level().optional().describe('The highest value kept. Left out, there is no upper bound.'),
    keep: withMeta(z.enum(['some', 'all']), { when: { output: ['zones'] } })
      .default('some')
      .describe("For a variable on nodes, how many of a zone's nodes must be in range."),
    output: z.enum(['zones', 'points']).default('zones').describe('Whole zones, or a point for each value kept.'),
  }),
  prepare: (data, params, context) => chooseRange(data, params, context),
  needs: needsOfRange,
  async runDomain(domain, { variable, low, high, keep, output }, context) {
    const { mesh } = domain;
    const { values, centering } = domain.variable(variable);
    const inRange = await markInRange(values, low, high, context);
    if (output === 'points') return extractPoints(domain.source.mesh, inRange, centering, context);
    const kept = centering === 'zone' ? inRange : await markZones(mesh, inRange, keep, context);
    return kept.includes(0) ? extractZones(mesh, kept, context) : unchanged(mesh);
  },
  caption: describeRange,
});
