import { datasetBounds } from '@meshwire/kernels';
import {
  add,
  centerOf,
  type Context,
  type Dataset,
  dot,
  isEmptyBounds,
  normalize,
  scale,
  type Vec3,
} from '@meshwire/mesh';
import * as z from 'zod';
import { direction, point, withMeta } from '../define/params.js';
import { findByIndex, findMiddle } from '../queries/find-item.js';
import { placeOf } from '../queries/places.js';
import { alongAxis, AXIS_NAMES, defaultNormal, spanAlong, wayChosen } from './placing.js';

const PLACINGS = ['origin', 'intercept', 'percent', 'zone', 'node'] as const;

const onlyFor = <Schema extends z.ZodType>(schema: Schema, ...placeBy: (typeof PLACINGS)[number][]) =>
  withMeta(schema.optional(), { when: { placeBy } });

/** The parameters that place a slice's plane. */
export const planeParams = {
  placeBy: z.enum(PLACINGS).optional().describe('Which parameter places the plane. Left out, it is the one given.'),
  origin: onlyFor(point(), 'origin').describe('A point in the plane. Left out, it is the centre of the bounds.'),
  intercept: onlyFor(z.number(), 'intercept').describe("The plane's distance from 0, 0, 0 along the normal."),
  percent: onlyFor(z.number().min(0).max(100), 'percent').describe(
    'How far the plane is through the bounds along the normal, from 0 to 100.',
  ),
  zone: onlyFor(z.int().min(0), 'zone').describe("The file's number of a zone whose centre is in the plane."),
  node: onlyFor(z.int().min(0), 'node').describe("The file's number of a node in the plane."),
  domain: onlyFor(z.int().min(0), 'zone', 'node').describe('The domain that the number counts in. Left out, it is 0.'),
  axis: z
    .enum([...AXIS_NAMES, 'arbitrary'])
    .default('arbitrary')
    .describe('The axis that the plane is at right angles to, in place of a normal.'),
  normal: withMeta(direction().optional(), { when: { axis: ['arbitrary'] } }).describe(
    'The direction that the plane faces. Left out, it is z, or y for 2D data.',
  ),
  flip: z.boolean().default(false).describe('Makes the plane face the other way, without moving it.'),
};

type PlaneParams = z.output<z.ZodObject<typeof planeParams>>;

async function throughItem(data: Dataset, centering: 'zone' | 'node', params: PlaneParams, context: Context) {
  const { [centering]: index, domain } = params;
  const hasData = !isEmptyBounds(await datasetBounds(data, context));
  const found = await (index === undefined && domain === undefined
    ? findMiddle(data, centering, context)
    : hasData && findByIndex(data, centering, { index, domain, parameter: centering }, context));
  if (!found) return { origin: [0, 0, 0] as Vec3 };
  const place = await placeOf(found.domain, centering, found.item, context);
  return { origin: place.point, [centering]: place.index, domain: place.originalDomain ?? place.domain };
}

/** The plane's `origin` and `normal` before any flip, with the defaults of the parameters that placed it. */
export async function choosePlane(
  data: Dataset,
  params: PlaneParams,
  context: Context,
): Promise<{ placeBy: string; origin: Vec3; normal: Vec3; intercept?: number; percent?: number }> {
  const placeBy = wayChosen(params, 'placeBy', PLACINGS);
  const normal =
    params.axis === 'arbitrary'
      ? (params.normal ?? defaultNormal(await datasetBounds(data, context)))
      : alongAxis(AXIS_NAMES.indexOf(params.axis));
  const plane = { placeBy, normal };
  if (placeBy === 'zone' || placeBy === 'node')
    return { ...plane, ...(await throughItem(data, placeBy, params, context)) };
  if (placeBy === 'origin') return { ...plane, origin: params.origin ?? centerOf(await datasetBounds(data, context)) };

  const unit = normalize(normal);
  if (placeBy === 'intercept') {
    const intercept = params.intercept ?? dot(centerOf(await datasetBounds(data, context)), unit);
    return { ...plane, intercept, origin: scale(unit, intercept) };
  }
  const { percent = 50 } = params;
  const bounds = await datasetBounds(data, context);
  const [near, far] = isEmptyBounds(bounds) ? [0, 0] : spanAlong(bounds, unit);
  return { ...plane, percent, origin: add(centerOf(bounds), scale(unit, (percent / 100 - 0.5) * (far - near))) };
}
