import { backToFront, composeMaps, datasetZoneDimension, drawableSurface, flatten } from '@meshwire/kernels';
import type { Matrix3 } from '@meshwire/mesh';
import * as z from 'zod';
import { defineOperator } from '../define/operator.js';
import { refuseCurve } from '../define/refusals.js';

/** The axes that become x and y, and the rotation that takes them there. */
const VIEWS: Record<'x' | 'y' | 'z', { axes: number[]; turn: Matrix3 }> = {
  x: { axes: [2, 1], turn: [0, 0, 1, 0, 1, 0, -1, 0, 0] },
  y: { axes: [0, 2], turn: [1, 0, 0, 0, 0, 1, 0, -1, 0] },
  z: { axes: [0, 1], turn: [1, 0, 0, 0, 1, 0, 0, 0, 1] },
};

export const project = defineOperator({
  type: 'operator.project',
  title: 'Project',
  summary: 'Flattens the data along an axis into 2D. Of 3D zones, it flattens the outer surface.',
  aliases: ['flatten', 'project to 2D', 'project points to plane'],
  params: z.strictObject({
    axis: z
      .enum(['x', 'y', 'z'])
      .default('z')
      .describe('The axis to look along: x leaves (z, y), y leaves (x, z) and z leaves (x, y).'),
  }),
  async prepare(data, { axis }, context) {
    refuseCurve(data);
    return { axis, isSolid: (await datasetZoneDimension(data, context)) === 3 };
  },
  needs: ({ isSolid }) => ({ neighbours: isSolid }),
  async runDomain({ mesh, source, dataset }, { axis, isSolid }, context) {
    const { turn } = VIEWS[axis];
    if (!isSolid) return flatten(mesh, turn, context);
    const surface = await context.get(await drawableSurface(dataset, source, context));
    const sorted = composeMaps(surface, backToFront(surface.mesh, turn, context), context);
    return composeMaps(sorted, await flatten(sorted.mesh, turn, context), context);
  },
  describe: ({ axis }, { info: { axisLabels, axisUnits } }) => ({
    spatialDimension: 2,
    axisLabels: VIEWS[axis].axes.map((kept) => axisLabels?.[kept] ?? 'xyz'[kept]),
    axisUnits: axisUnits && VIEWS[axis].axes.map((kept) => axisUnits.at(kept) ?? ''),
  }),
  caption: ({ axis }) => `along ${axis}`,
});
