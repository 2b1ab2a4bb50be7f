import { datasetBounds, resampleValues } from '@meshwire/kernels';
import {
  ensureRoom,
  gridAxes,
  isEmptyBounds,
  nodeCount,
  nothing,
  subtract,
  type UniformMesh,
  zoneCount,
} from '@meshwire/mesh';
import type { Vec3 } from '@meshwire/mesh';
import * as z from 'zod';
import { briefTuple } from '../define/captions.js';
import { defineJoiningOperator } from '../define/operator.js';
import { point, variableName, withMeta } from '../define/params.js';
import { chooseVariable } from '../define/variables.js';
import { zoneDimensions } from './zone-kinds.js';

/** About square zones, with 50 along the longest side of a box and 200 along that of a rectangle. */
function defaultSamples(widths: Vec3): number[] {
  const perLength = (widths.includes(0) ? 200 : 50) / Math.max(...widths);
  return widths.map((width) => (width > 0 ? Math.max(1, Math.round(width * perLength)) + 1 : 1));
}

/** An axis without width has one sample; and one sample lies in the middle of its axis. */
function latticeOf(min: Vec3, widths: Vec3, samples: number[]): UniformMesh {
  const dims = widths.map((width, axis) => (width > 0 ? samples.at(axis) : 1)) as Vec3;
  if (!dims.every(Boolean)) throw new Error(`"samples" needs a number for each axis, and has ${samples.length}.`);
  const origin = min.map((low, axis) => (dims[axis] > 1 ? low : low + widths[axis] / 2)) as Vec3;
  const spacing = widths.map((width, axis) => (dims[axis] > 1 ? width / (dims[axis] - 1) : 1)) as Vec3;
  const lattice: UniformMesh = { kind: 'uniform', dims, origin, spacing };
  const nodes = nodeCount(lattice);
  ensureRoom({ nodes, zones: zoneCount(lattice), bytes: 20 * nodes }, 'Ask for fewer "samples".');
  return lattice;
}

export const resample = defineJoiningOperator({
  type: 'operator.resample',
  title: 'Resample',
  summary: 'Reads the data at the nodes of one uniform grid.',
  aliases: ['resample to image', 'regrid', 'voxelize', 'downsample', 'probe grid'],
  params: z.strictObject({
    samples: z
      .array(z.int().min(1))
      .min(1)
      .max(3)
      .optional()
      .describe('How many nodes the grid has along each axis: two numbers for 2D data.'),
    min: point().optional().describe("The grid's lowest corner. Left out, it is that of the bounds."),
    max: point().optional().describe("The grid's highest corner. Left out, it is that of the bounds."),
    fill: z.number().default(0).describe('The value of a sample that lies in no zone.'),
    ties: z
      .enum(['first', 'largest', 'smallest'])
      .default('first')
      .describe('Where zones overlap, as after Project, which has the sample: the first, or the one a variable picks.'),
    tieVariable: withMeta(variableName('scalar'), { when: { ties: ['largest', 'smallest'] } }).describe(
      'The variable whose largest or smallest value picks the zone.',
    ),
  }),
  async prepare(data, params, context) {
    if (Math.max(...(await zoneDimensions(data, context))) === 0) {
      throw new Error('Resample reads values inside zones, and the data has only points.');
    }
    const tieVariable =
      params.ties === 'first' ? undefined : chooseVariable(data.info, params.tieVariable, ['scalar']).name;
    const bounds = await datasetBounds(data, context);
    if (isEmptyBounds(bounds) && !(params.min && params.max)) return { ...params, tieVariable, lattice: undefined };
    const isFlat = !isEmptyBounds(bounds) && (await context.get(data.spatialDimension)) === 2;
    const [min, max] = [params.min ?? bounds.min, params.max ?? bounds.max].map(([x, y, z]): Vec3 => [
      x,
      y,
      isFlat ? 0 : z,
    ]);
    const widths = subtract(max, min);
    if (widths.some((width) => width < 0)) {
      throw new Error(`"min" ${briefTuple(min)} is above "max" ${briefTuple(max)} along an axis.`);
    }
    const samples = params.samples ?? defaultSamples(widths).slice(0, isFlat ? 2 : 3);
    return { ...params, tieVariable, min, max, samples, lattice: latticeOf(min, widths, samples) };
  },
  runAll({ info }, { lattice, fill, ties: rule, tieVariable }) {
    if (!lattice) return { mesh: nothing().mesh, parts: [] };
    const ties =
      tieVariable === undefined ? undefined : ({ variable: tieVariable, sign: rule === 'largest' ? 1 : -1 } as const);
    return {
      mesh: info.isCurve ? { kind: 'rectilinear', dims: lattice.dims, axes: gridAxes(lattice) } : lattice,
      parts: [],
      valuesOf: (data, variable, context) => resampleValues(data, variable, { lattice, fill, ties }, context),
    };
  },
  describe: ({ lattice }, { info }) => ({
    variables: info.variables.map((one) => ({
      ...one,
      centering: 'node',
      role: undefined,
      integer: one.integer && one.centering === 'zone',
    })),
    movesNodes: true,
    spatialDimension: lattice && (lattice.dims[2] === 1 && lattice.origin[2] === 0 ? 2 : 3),
  }),
  caption: ({ lattice }) => lattice?.dims.filter((count) => count > 1).join(' × ') ?? 'no data',
});
