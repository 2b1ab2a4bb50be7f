import { datasetBounds, diagonal, isIdentity, transformMesh } from '@meshwire/kernels';
import { isEmptyBounds, type Vec3 } from '@meshwire/mesh';
import * as z from 'zod';
import { brief } from '../define/captions.js';
import { defineOperator } from '../define/operator.js';
import { point, withMeta } from '../define/params.js';
import { refuseCurve } from '../define/refusals.js';

const AXES = ['x', 'y', 'z'] as const;

/** An octant's place in this list has a bit for each axis on whose negative side it lies. So has each image below. */
const OCTANTS = ['+x+y+z', '-x+y+z', '+x-y+z', '-x-y+z', '+x+y-z', '-x+y-z', '+x-y-z', '-x-y-z'] as const;
const has = (bits: number, axis: number) => (bits & (1 << axis)) !== 0;

const plane = (axis: string) =>
  withMeta(z.number().optional(), { section: 'Single planes' }).describe(
    `The mirror plane's ${axis}, in place of that of "at".`,
  );

export const reflect = defineOperator({
  type: 'operator.reflect',
  title: 'Reflect',
  summary: 'Adds mirror images of the data, each as further domains, and mirrors vectors and tensors too.',
  aliases: ['mirror', 'symmetry', 'axis aligned reflect'],
  params: z.strictObject({
    axes: z
      .array(z.enum(AXES))
      .max(3)
      .optional()
      .describe('Gives the original and every mirror image along these axes. Left out, it is x.'),
    at: point().optional().describe("A point in all mirror planes. Left out, it is the data's minimum."),
    atX: plane('x'),
    atY: plane('y'),
    atZ: plane('z'),
    octants: withMeta(z.array(z.enum(OCTANTS)).min(1).optional(), { section: 'Octants' }).describe(
      'In place of "axes": the octants to fill. The original is kept only if its own is among them.',
    ),
    dataOctant: withMeta(z.enum(OCTANTS), { section: 'Octants' })
      .default('+x+y+z')
      .describe("The octant that the data is in. Along a negative axis, the mirror starts at the data's maximum."),
  }),
  async prepare(data, params, context) {
    refuseCurve(data);
    if (params.axes && params.octants) throw new Error('Give either "axes" or "octants", and not both.');
    const axes = params.octants ? undefined : (params.axes ?? ['x']);
    const home = OCTANTS.indexOf(params.dataOctant);
    const images = [...OCTANTS.keys()].filter((image) =>
      axes
        ? AXES.every((name, axis) => !has(image, axis) || axes.includes(name))
        : params.octants?.includes(OCTANTS[image ^ home]),
    );
    const bounds = params.at ? undefined : await datasetBounds(data, context);
    const edge = (axis: number) =>
      bounds && !isEmptyBounds(bounds) ? bounds[has(home, axis) ? 'max' : 'min'][axis] : 0;
    const at = [params.atX, params.atY, params.atZ].map(
      (given, axis) => given ?? params.at?.[axis] ?? edge(axis),
    ) as Vec3;
    const wasFlat = (await context.get(data.spatialDimension)) === 2;
    const alongZ = images.some((image) => has(image, 2));
    if (wasFlat && alongZ && at[2] === 0)
      context.warn('2D data is its own mirror image along z, so the images lie on each other.');
    const leavesPlane = wasFlat && alongZ && at[2] !== 0;
    return { axes, at, atX: at[0], atY: at[1], atZ: at[2], images, leavesPlane, isFlat: wasFlat && !leavesPlane };
  },
  copies: ({ images }) => images.length,
  async runDomain({ source, copy }, { images, at, isFlat }, context) {
    const matrix = diagonal(AXES.map((_, axis) => (has(images[copy], axis) ? -1 : 1)) as Vec3);
    const offset = at.map((place, axis) => (has(images[copy], axis) ? 2 * place : 0)) as Vec3;
    const map = await transformMesh(source.mesh, { matrix, offset }, isFlat, context);
    return isIdentity(matrix) ? map : { ...map, turn: matrix };
  },
  describe: ({ leavesPlane }) => ({ movesNodes: true, spatialDimension: leavesPlane ? 3 : undefined }),
  caption({ images, at }) {
    const planes = AXES.flatMap((name, axis) =>
      images.some((image) => has(image, axis)) ? [`${name} = ${brief(at[axis])}`] : [],
    );
    return planes.length > 0 ? `in ${planes.join(', ')}` : 'no mirror';
  },
});
