import { type Curve, differenceOf, ignoredItems, inRisingOrder, standardMoment } from '@meshwire/kernels';
import { type Context, type Dataset, mapDomains, nodePosition } from '@meshwire/mesh';
import * as z from 'zod';
import type { Definition, NodeIdentity } from '../define/node.js';
import { defineQuery, valueOf } from '../define/query.js';

type Identity = Omit<NodeIdentity<z.ZodObject>, 'params'>;

/** The points of the curve at an input, in their own order. */
export async function pointsOf(data: Dataset | undefined, input: string, context: Context): Promise<Curve> {
  if (!data?.info.isCurve) {
    throw new Error(`The input "${input}" needs a curve, such as a lineout, a query over time or a curve file.`);
  }
  const curve: Curve = { x: [], y: [] };
  await mapDomains(data, context, async (domain, scope) => {
    const mesh = await scope.get(domain.mesh);
    const { values } = await scope.get(domain.variable(data.info.variables[0].name));
    const ignored = await ignoredItems(domain.mesh, 'node', scope);
    for (let node = 0; node < values.length; node++) {
      if (ignored?.[node]) continue;
      curve.x.push(nodePosition(mesh, node)[0]);
      curve.y.push(values[node]);
    }
  });
  return curve;
}

const risingCurve = async (...input: Parameters<typeof pointsOf>) => inRisingOrder(await pointsOf(...input));

/** A query for one number of a curve. */
export function defineCurveMeasure(identity: Identity, measure: (curve: Curve) => number): Definition {
  return defineQuery({
    ...identity,
    params: z.strictObject({}),
    members: ['value'],
    answer: async (data, _, context) => ({ value: measure(await risingCurve(data, 'data', context)) }),
    trace: valueOf,
  });
}

/** A query for one number of the difference between two curves. */
export function defineCurveComparison(identity: Identity, measure: (difference: Curve) => number): Definition {
  return defineQuery({
    ...identity,
    params: z.strictObject({}),
    compares: true,
    members: ['value'],
    async answer(data, _, context, other) {
      const first = await risingCurve(data, 'data', context);
      const difference = differenceOf(first, await risingCurve(other, 'other', context));
      if (difference.x.length === 0) context.warn('The curves have no range of x in common.');
      return { value: measure(difference) };
    },
    trace: valueOf,
  });
}

/** A query for the shape of a curve that is read as a density over x. */
export function defineCurveMoment(identity: Identity, power: number): Definition {
  return defineQuery({
    ...identity,
    params: z.strictObject({
      normalize: z.boolean().default(true).describe('Divides the curve by its area first. VisIt does not.'),
    }),
    members: ['value'],
    async answer(data, { normalize }, context) {
      const value = standardMoment(await risingCurve(data, 'data', context), power, normalize);
      if (!Number.isFinite(value))
        context.warn('The curve is no distribution: it has no area, or no positive variance.');
      return { value };
    },
    trace: valueOf,
  });
}
