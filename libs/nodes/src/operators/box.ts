import { datasetBounds, selectBox } from '@meshwire/kernels';
import { type Bounds, isEmptyBounds, type Vec3 } from '@meshwire/mesh';
import * as z from 'zod';
import { briefTuple } from '../define/captions.js';
import { defineOperator } from '../define/operator.js';
import { point } from '../define/params.js';

/** A file rounds the bounds that it stores. */
const slack = (value: number) => 1e-5 * Math.abs(value);

const mayOverlap = (box: Bounds, { min, max }: Bounds) =>
  !min.some((least, axis) => least - slack(least) > box.max[axis] || max[axis] + slack(max[axis]) < box.min[axis]);

export const box = defineOperator({
  type: 'operator.box',
  title: 'Box',
  summary: 'Keeps the whole zones that lie in a box along the axes.',
  aliases: ['crop', 'extract cells by region', 'region of interest', 'crinkle clip'],
  params: z.strictObject({
    min: point().optional().describe("The box's least x, y and z. Left out, they are the data's. 2D data ignores z."),
    max: point().optional().describe("The box's greatest x, y and z. Left out, they are the data's."),
    keep: z.enum(['some', 'all']).default('some').describe("How many of a zone's nodes must be in the box."),
  }),
  async prepare(data, params, context) {
    const isFlat = (await context.get(data.spatialDimension)) === 2;
    const corner = (given: Vec3 | undefined, open: number) =>
      [0, 1, 2].map((axis) => (given && !(isFlat && axis === 2) ? given[axis] : open)) as Vec3;
    const region = { min: corner(params.min, -Infinity), max: corner(params.max, Infinity) };
    const crossed = region.min.findIndex((least, axis) => least > region.max[axis]);
    if (crossed >= 0) context.warn(`Nothing is kept, as "min" is above "max" along ${'xyz'[crossed]}.`);
    const bounds = params.min && params.max ? undefined : await datasetBounds(data, context);
    const shown = bounds && !isEmptyBounds(bounds) ? bounds : undefined;
    return { min: params.min ?? shown?.min, max: params.max ?? shown?.max, keep: params.keep, region };
  },
  needs: ({ region }) => ({ matters: ({ bounds }) => !bounds || mayOverlap(region, bounds) }),
  runDomain: ({ mesh }, { region, keep }, context) => selectBox(mesh, region, keep, context),
  caption: ({ min, max }) => (min && max ? `${briefTuple(min)} to ${briefTuple(max)}` : 'no data'),
});
