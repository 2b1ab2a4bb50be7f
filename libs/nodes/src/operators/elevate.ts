import { datasetBounds, extremesOf, recentered, shiftNodes } from '@meshwire/kernels';
import {
  type Context,
  type Dataset,
  isEmptyBounds,
  mapDomains,
  type Range,
  subtract,
  unionOfRanges,
} from '@meshwire/mesh';
import * as z from 'zod';
import { defineOperator } from '../define/operator.js';
import { variableName } from '../define/params.js';
import { refuseCurve } from '../define/refusals.js';
import { chooseVariable, variableNamed } from '../define/variables.js';

async function rangeOnNodes(data: Dataset, name: string, context: Context): Promise<Range> {
  const extremes = await mapDomains(data, context, (domain, scope) =>
    scope.get(extremesOf({ ...domain, variable: () => recentered(domain, domain.variable(name), 'node') }, name)),
  );
  return unionOfRanges(extremes.map(({ min, max }) => [min, max]));
}

export const elevate = defineOperator({
  type: 'operator.elevate',
  title: 'Elevate',
  summary: 'Lifts 2D data into a surface whose height is a variable.',
  aliases: ['warp by scalar', 'height field', 'carpet plot', 'relief'],
  params: z.strictObject({
    variable: variableName('scalar').describe('The height. One on zones is averaged onto the nodes first.'),
    scaleToExtents: z
      .boolean()
      .default(false)
      .describe("Maps the variable's range onto 0 to the larger of the x and y widths. Otherwise z is the value."),
  }),
  async prepare(data, { scaleToExtents, ...params }, context) {
    refuseCurve(data);
    const variable = chooseVariable(data.info, params.variable, ['scalar']).name;
    const bounds = await datasetBounds(data, context);
    const [width, height, depth] = isEmptyBounds(bounds) ? [0, 0, 0] : subtract(bounds.max, bounds.min);
    const size = Math.max(width, height);
    if (depth > 1e-6 * size)
      throw new Error('Only 2D data can be elevated. Slice it with "project" on, or project it, first.');
    if (!scaleToExtents) return { variable, scaleToExtents, base: 0, factor: 1 };
    const [min, max] = await rangeOnNodes(data, variable, context);
    if (max - min === Infinity)
      throw new Error(`"scaleToExtents" needs a finite range, and "${variable}" has infinite values.`);
    return {
      variable,
      scaleToExtents,
      ...(max > min ? { base: min, factor: size / (max - min) } : { base: 0, factor: 0 }),
    };
  },
  needs: ({ variable }) => ({ variables: [variable] }),
  async runDomain({ mesh, source }, { variable, base, factor }, context) {
    const { values } = await context.get(recentered(source, source.variable(variable), 'node'));
    return shiftNodes(mesh, { values, components: 1, factor, base }, context);
  },
  describe({ variable, scaleToExtents }, { info }) {
    const [x = 'x', y = 'y'] = info.axisLabels ?? [];
    const [xUnits = '', yUnits = ''] = info.axisUnits ?? [];
    return {
      spatialDimension: 3,
      axisLabels: [x, y, scaleToExtents ? `${variable}, scaled` : variable],
      axisUnits: [xUnits, yUnits, scaleToExtents ? '' : (variableNamed(info, variable).units ?? '')],
    };
  },
  caption: ({ variable, scaleToExtents }) => `by ${variable}${scaleToExtents ? ', scaled' : ''}`,
});
