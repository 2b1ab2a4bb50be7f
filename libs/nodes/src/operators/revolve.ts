import {
  composeMaps,
  datasetBounds,
  datasetZoneDimension,
  isFullTurn,
  linearized,
  revolveMesh,
} from '@meshwire/kernels';
import type { Bounds, Vec3 } from '@meshwire/mesh';
import * as z from 'zod';
import { brief, briefTuple } from '../define/captions.js';
import { defineOperator } from '../define/operator.js';
import { direction } from '../define/params.js';
import { refuseCurve } from '../define/refusals.js';

/** Whether the data lies on both sides of 0 along an axis, by more than rounding. */
const straddles = ({ min, max }: Bounds, axis: number) =>
  Math.min(-min[axis], max[axis]) > 1e-6 * Math.abs(max[axis] - min[axis]);

const defaultAxis = (bounds: Bounds): Vec3 => (straddles(bounds, 1) && !straddles(bounds, 0) ? [0, 1, 0] : [1, 0, 0]);

export const revolve = defineOperator({
  type: 'operator.revolve',
  title: 'Revolve',
  summary: 'Sweeps the data about an axis: 2D zones become solids, lines surfaces, and points lines.',
  aliases: ['rotational extrusion', 'volume of revolution', 'axisymmetric', 'lathe', 'RZ to 3D'],
  params: z.strictObject({
    axis: direction()
      .optional()
      .describe('The axis, through 0, 0, 0. Left out, it is x, or y where only x would pass through the data.'),
    startAngle: z.number().default(0).describe('Where the sweep starts, in degrees by the right-hand rule.'),
    endAngle: z.number().default(360).describe('Where it ends, at most a full turn from the start.'),
    steps: z.int().min(1).default(30).describe('The number of straight layers.'),
  }),
  async prepare(data, params, context) {
    refuseCurve(data);
    const bounds = await datasetBounds(data, context);
    const revolution = { ...params, axis: params.axis ?? defaultAxis(bounds) };
    const { axis, steps } = revolution;
    const sweep = Math.abs(params.endAngle - params.startAngle);
    if (sweep === 0 || (sweep > 360 && !isFullTurn(revolution))) {
      throw new Error(
        `"endAngle" must differ from "startAngle", by at most 360 degrees, and differs by ${brief(sweep)}.`,
      );
    }
    if (sweep / steps >= 180)
      throw new Error(`"steps" must be at least ${Math.floor(sweep / 180) + 1} for ${brief(sweep)} degrees.`);
    const dimension = await datasetZoneDimension(data, context);
    if (dimension === 3)
      throw new Error('Only 2D zones, lines and points can be revolved, and the data has 3D zones. Slice it first.');
    if ((await context.get(data.spatialDimension)) === 3) return revolution;
    if (dimension === 2 && axis[0] === 0 && axis[1] === 0)
      throw new Error('Turning 2D data about the "axis" z sweeps out no volume. Give one in its plane.');
    if ([0, 1].some((across) => axis[across] === 0 && axis[2] === 0 && straddles(bounds, across))) {
      context.warn('The axis passes through the data, so the result overlaps itself. Clip one side away first.');
    }
    return revolution;
  },
  async runDomain({ source }, revolution, context) {
    const linear = await context.get(linearized(source.mesh));
    return composeMaps(linear, await revolveMesh(linear.mesh, revolution, context), context);
  },
  describe({ axis }, { info }) {
    const along = (names?: string[], other?: string) =>
      names &&
      [0, 1, 2].map((i) =>
        axis.every((part, j) => (part !== 0) === (i === j)) ? (names.at(i) ?? '') : (other ?? 'xyz'[i]),
      );
    return {
      spatialDimension: 3,
      axisLabels: along(info.axisLabels),
      axisUnits: along(info.axisUnits, new Set(info.axisUnits).size === 1 ? info.axisUnits?.[0] : ''),
    };
  },
  caption: ({ axis, startAngle, endAngle }) => `${brief(endAngle - startAngle)}° about ${briefTuple(axis)}`,
});
