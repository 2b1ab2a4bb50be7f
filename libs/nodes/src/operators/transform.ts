import {
  applied,
  convertCoordinates,
  diagonal,
  isDiagonal,
  isIdentity,
  keepsFlat,
  product,
  rotation,
  transformMesh,
} from '@meshwire/kernels';
import { add, subtract, type Vec3 } from '@meshwire/mesh';
import * as z from 'zod';
import { brief, briefTuple } from '../define/captions.js';
import { defineOperator } from '../define/operator.js';
import { direction, point, vector, withMeta } from '../define/params.js';
import { refuseCurve } from '../define/refusals.js';

const system = () => z.enum(['cartesian', 'cylindrical', 'spherical']);
const AXIS_LABELS = { cartesian: undefined, cylindrical: ['r', 'θ', 'z'], spherical: ['r', 'θ', 'φ'] };

const params = z.strictObject({
  scale: vector()
    .refine((factors) => !factors.includes(0), 'a factor of 0 would leave nothing')
    .default([1, 1, 1])
    .describe('The factors along x, y and z, applied first. A negative one mirrors.'),
  scaleOrigin: point().default([0, 0, 0]).describe('The point that scaling leaves in place.'),
  rotate: z
    .strictObject({
      axis: direction().default([0, 0, 1]).describe('The direction of the axis.'),
      angle: z.number().default(0).describe('In degrees, by the right-hand rule.'),
      origin: point().default([0, 0, 0]).describe('A point on the axis.'),
    })
    .prefault({})
    .describe('The rotation, applied second.'),
  translate: vector().default([0, 0, 0]).describe('The shift, applied last.'),
  coordinates: withMeta(
    z.strictObject({
      from: system().default('cylindrical').describe("What the data's x, y and z stand for."),
      to: system().default('cartesian').describe('What they become.'),
    }),
    { section: 'Coordinate system' },
  )
    .optional()
    .describe(
      'In place of the above, a conversion. Cylindrical is (r, angle from x, z) and spherical (r, angle from z, angle from x), in radians.',
    ),
  turnVectors: z
    .boolean()
    .default(true)
    .describe('Turns and mirrors vectors and tensors with the mesh. They are never scaled.'),
});

function motionOf({ scale, scaleOrigin, rotate, translate }: z.output<typeof params>) {
  const spin = rotation(rotate.axis, rotate.angle);
  const scaledZero = subtract(scaleOrigin, applied(diagonal(scale), scaleOrigin));
  const turnedZero = add(applied(spin, scaledZero), subtract(rotate.origin, applied(spin, rotate.origin)));
  const turn = product(spin, diagonal(scale.map(Math.sign) as Vec3));
  return { matrix: product(spin, diagonal(scale)), offset: add(turnedZero, translate), turn };
}

const stepsOf = ({ scale, rotate, translate }: z.output<typeof params>) => [
  ...(scale.some((factor) => factor !== 1) ? [`scale ${briefTuple(scale)}`] : []),
  ...(rotate.angle !== 0 ? [`rotate ${brief(rotate.angle)}°`] : []),
  ...(translate.some((part) => part !== 0) ? [`move ${briefTuple(translate)}`] : []),
];

export const transform = defineOperator({
  type: 'operator.transform',
  title: 'Transform',
  summary: 'Scales, rotates and moves the data, or converts it between coordinate systems.',
  aliases: ['scale', 'rotate', 'translate', 'move', 'coordinate conversion', 'cylindrical', 'spherical', 'polar'],
  params,
  async prepare(data, given, context) {
    refuseCurve(data);
    const { coordinates } = given;
    if (coordinates && stepsOf(given).length > 0) {
      throw new Error(
        'Give either "coordinates", or "scale", "rotate" and "translate". For both, use two Transform nodes.',
      );
    }
    const conversion = coordinates?.from === coordinates?.to ? undefined : coordinates;
    const motion = motionOf(given);
    const wasFlat = (await context.get(data.spatialDimension)) === 2;
    const staysFlat = conversion ? !Object.values(conversion).includes('spherical') : keepsFlat(motion);
    return { ...given, conversion, motion, isFlat: wasFlat && staysFlat, leavesPlane: wasFlat && !staysFlat };
  },
  async runDomain({ source }, { conversion, motion, isFlat, turnVectors }, context) {
    if (conversion) {
      const map = await convertCoordinates(source.mesh, conversion, context);
      return turnVectors ? map : { ...map, turns: undefined };
    }
    const map = await transformMesh(source.mesh, motion, isFlat, context);
    return turnVectors && !isIdentity(motion.turn) ? { ...map, turn: motion.turn } : map;
  },
  describe({ conversion, motion, scale, leavesPlane }, { info }) {
    const keepsAxes = !conversion && isDiagonal(motion.matrix);
    const keepsUnits =
      !conversion &&
      scale.every((factor) => Math.abs(factor) === 1) &&
      (keepsAxes || new Set(info.axisUnits).size === 1);
    return {
      movesNodes: true,
      spatialDimension: leavesPlane ? 3 : undefined,
      axisLabels: keepsAxes ? info.axisLabels : conversion && AXIS_LABELS[conversion.to],
      axisUnits: keepsUnits ? info.axisUnits : undefined,
    };
  },
  caption: (settings) =>
    settings.conversion
      ? `${settings.conversion.from} to ${settings.conversion.to}`
      : stepsOf(settings).join(', ') || 'no change',
});
