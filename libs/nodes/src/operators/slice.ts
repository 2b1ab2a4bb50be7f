import { datasetBounds, planeMayMeet, sliceDomain } from '@meshwire/kernels';
import { type Bounds, centerOf, cross, length, type Matrix3, normalize, type Vec3 } from '@meshwire/mesh';
import * as z from 'zod';
import { brief, briefTuple } from '../define/captions.js';
import { defineOperator } from '../define/operator.js';
import { direction, point, withMeta } from '../define/params.js';

const AXIS_NAMES = ['x', 'y', 'z'];

/** The last axis along which the data has any depth: flat data is cut across, not along. */
function defaultNormal({ min, max }: Bounds): Vec3 {
  const sizes = max.map((greatest, axis) => greatest - min[axis]);
  const axis = sizes.findLastIndex((size) => size > 1e-6 * Math.max(...sizes));
  return [+(axis === 0), +(axis === 1), +(axis === 2 || axis < 0)];
}

const defaultUp = (normal: Vec3): Vec3 => (Math.abs(normalize(normal)[2]) > 0.9 ? [0, 1, 0] : [0, 0, 1]);

/** The rotation whose rows are the directions of the flat slice's x, its y, and the normal. */
function frameOf(normal: Vec3, up: Vec3): Matrix3 {
  const out = normalize(normal);
  const across = cross(normalize(up), out);
  if (length(across) < 1e-9)
    throw new Error(`"up" ${briefTuple(up)} is along the normal. Give a direction in the plane.`);
  const right = normalize(across);
  return [...right, ...cross(out, right), ...out];
}

/** The axis that a direction runs along, or -1. */
const axisOf = (along: number[]) =>
  along.filter((part) => part !== 0).length === 1 ? along.findIndex((part) => part !== 0) : -1;

export const slice = defineOperator({
  type: 'operator.slice',
  title: 'Slice',
  summary: 'Cuts the data with a plane, and keeps what lies in the plane.',
  aliases: ['cut', 'cross section', 'plane'],
  params: z.strictObject({
    origin: point().optional().describe('A point in the plane. Left out, it is the centre of the bounds.'),
    normal: direction().optional().describe('The direction that the plane faces. Left out, it is z, or y for 2D data.'),
    project: z
      .boolean()
      .default(false)
      .describe('Lays the slice flat, as 2D data, and turns vectors and tensors with it.'),
    up: withMeta(direction().optional(), { when: { project: [true] } }).describe(
      'The direction that becomes y. Left out, it is z, or y for a plane that faces along z.',
    ),
  }),
  async prepare(data, params, context) {
    const origin = params.origin ?? centerOf(await datasetBounds(data, context));
    const normal = params.normal ?? defaultNormal(await datasetBounds(data, context));
    const up = params.project ? (params.up ?? defaultUp(normal)) : undefined;
    return { origin, normal, up, turn: up && frameOf(normal, up) };
  },
  needs: ({ origin, normal }) => ({
    neighbours: true,
    matters: ({ bounds }) => !bounds || planeMayMeet({ origin, normal: normalize(normal) }, bounds),
  }),
  runDomain: ({ source, dataset }, { origin, normal, turn }, context) =>
    sliceDomain(source, dataset, { origin, normal: normalize(normal) }, context, turn),
  describe({ turn }, { info }) {
    if (!turn) return {};
    const rows = [turn.slice(0, 3), turn.slice(3, 6)];
    const axisLabels = rows.map((row) => {
      const axis = axisOf(row);
      if (axis < 0) return `along ${briefTuple(row)}`;
      return (row[axis] < 0 ? '−' : '') + (info.axisLabels?.[axis] ?? AXIS_NAMES[axis]);
    });
    const units = info.axisUnits;
    const commonUnit = new Set(units).size === 1 ? units?.[0] : undefined;
    return {
      spatialDimension: 2,
      axisLabels,
      axisUnits: units && rows.map((row) => units[axisOf(row)] ?? commonUnit ?? ''),
    };
  },
  caption({ origin, normal, turn }) {
    const axis = axisOf(normal);
    const plane =
      axis < 0
        ? `through ${briefTuple(origin)}, normal ${briefTuple(normal)}`
        : `${AXIS_NAMES[axis]} = ${brief(origin[axis])}`;
    return turn ? `${plane}, in 2D` : plane;
  },
});
