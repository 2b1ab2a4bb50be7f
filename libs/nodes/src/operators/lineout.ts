import { datasetBounds, sampleLine } from '@meshwire/kernels';
import { type Bounds, centerOf, isEmptyBounds, length, subtract, type Vec3 } from '@meshwire/mesh';
import * as z from 'zod';
import { briefTuple } from '../define/captions.js';
import { defineJoiningOperator } from '../define/operator.js';
import { point, variableName } from '../define/params.js';
import { chooseVariable } from '../define/variables.js';

/** Through the middle of the data, the longest way. */
function defaultEnds(bounds: Bounds): Vec3[] {
  const center = centerOf(bounds);
  const widths = isEmptyBounds(bounds) ? [0] : subtract(bounds.max, bounds.min);
  const axis = widths.indexOf(Math.max(...widths));
  const ends = widths[axis] > 0 ? [bounds.min[axis], bounds.max[axis]] : [center[axis], center[axis] + 1];
  return ends.map((end) => center.with(axis, end) as Vec3);
}

export const lineout = defineJoiningOperator({
  type: 'operator.lineout',
  title: 'Lineout',
  summary: 'Makes a curve of a variable against the distance along a line.',
  aliases: ['plot over line', 'probe line', 'line sample', 'profile'],
  params: z.strictObject({
    variable: variableName('scalar').describe('The variable that becomes y.'),
    point1: point().optional().describe('Where the line starts. Left out, it runs the longest way through the middle.'),
    point2: point().optional().describe('Where the line ends.'),
    samples: z
      .int()
      .min(2)
      .max(1e6)
      .optional()
      .describe('How many evenly spaced points to take, with both ends. Left out, there is one at each zone crossing.'),
  }),
  async prepare(data, params, context) {
    const { name: variable, centering } = chooseVariable(data.info, params.variable, ['scalar']);
    const isFlat = (await context.get(data.spatialDimension)) === 2;
    const ends = params.point1 && params.point2 ? [] : defaultEnds(await datasetBounds(data, context));
    const [point1, point2] = [params.point1 ?? ends[0], params.point2 ?? ends[1]].map(([x, y, z]): Vec3 => [
      x,
      y,
      isFlat ? 0 : z,
    ]);
    if (length(subtract(point2, point1)) === 0) {
      throw new Error(`"point1" and "point2" are both at ${briefTuple(point1)}. A line needs a length.`);
    }
    return { variable, point1, point2, samples: params.samples, inSteps: centering === 'zone' };
  },
  runAll: (data, { point1, point2, samples, inSteps }, context) =>
    sampleLine(data, { from: point1, to: point2, samples, inSteps }, context),
  describe({ variable }, { info }) {
    const variables = info.variables
      .toSorted((a, b) => +(b.name === variable) - +(a.name === variable))
      .map((one) => ({ ...one, centering: 'node' as const, role: undefined }));
    const lengthUnit = new Set(info.axisUnits?.filter(Boolean)).size === 1 ? info.axisUnits?.find(Boolean) : '';
    return {
      isCurve: true,
      spatialDimension: 2,
      meshName: variable,
      variables,
      axisLabels: ['distance', variable],
      axisUnits: [lengthUnit ?? '', variables[0].units ?? ''],
    };
  },
  caption: ({ variable, point1, point2 }) => `${variable}, ${briefTuple(point1)} to ${briefTuple(point2)}`,
});
