import { pointsOutOfPlane, recentered, shiftNodes } from '@meshwire/kernels';
import { unchanged } from '@meshwire/mesh';
import * as z from 'zod';
import { brief } from '../define/captions.js';
import { defineOperator } from '../define/operator.js';
import { variableName } from '../define/params.js';
import { refuseCurve } from '../define/refusals.js';
import { chooseVariable } from '../define/variables.js';

export const displace = defineOperator({
  type: 'operator.displace',
  title: 'Displace',
  summary: 'Moves each node by a vector variable.',
  aliases: ['warp by vector', 'deform', 'displacement'],
  params: z.strictObject({
    variable: variableName('vector').describe('The displacement. One on zones is averaged onto the nodes first.'),
    factor: z.number().default(1).describe('What the displacement is multiplied by.'),
  }),
  async prepare(data, params, context) {
    refuseCurve(data);
    const variable = chooseVariable(data.info, params.variable, ['vector']).name;
    const wasFlat = (await context.get(data.spatialDimension)) === 2;
    const leavesPlane = wasFlat && params.factor !== 0 && (await pointsOutOfPlane(data, variable, context));
    return { variable, factor: params.factor, leavesPlane };
  },
  needs: ({ variable }) => ({ variables: [variable] }),
  async runDomain({ mesh, source }, { variable, factor }, context) {
    if (factor === 0) return unchanged(mesh);
    const { values } = await context.get(recentered(source, source.variable(variable), 'node'));
    return shiftNodes(mesh, { values, components: 3, factor }, context);
  },
  describe: ({ leavesPlane }) => ({ movesNodes: true, spatialDimension: leavesPlane ? 3 : undefined }),
  caption: ({ variable, factor }) => (factor === 1 ? `by ${variable}` : `by ${brief(factor)} × ${variable}`),
});
