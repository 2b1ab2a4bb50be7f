import { contour, recentered } from '@meshwire/kernels';
import type { Range } from '@meshwire/mesh';
import * as z from 'zod';
import { brief } from '../define/captions.js';
import { defineOperator, type OperatorSpec } from '../define/operator.js';
import { chooseLevels, levelParams, type LevelSettings } from './levels.js';

const params = z.strictObject(levelParams);

/** A file may have rounded the range that it stores. */
function mayReach([min, max]: Range, level: number): boolean {
  const slack = 1e-5 * Math.abs(level);
  return !(level < min - slack || level > max + slack);
}

export const isosurfaceSpec: OperatorSpec<typeof params, LevelSettings> = {
  type: 'operator.isosurface',
  title: 'Isosurface',
  summary: 'Finds the surfaces, or in 2D the lines, on which a variable has chosen values.',
  aliases: ['contour', 'isoline', 'level set', 'marching cubes'],
  params,
  prepare: chooseLevels,
  needs: ({ variable, levels }) => ({
    variables: [variable],
    matters({ ranges }) {
      const range = ranges?.get(variable);
      return !range || levels.some((level) => mayReach(range, level));
    },
  }),
  runDomain: ({ source }, { variable, levels }, context) =>
    contour(source.mesh, recentered(source, source.variable(variable), 'node'), levels, context),
  caption({ variable, levels }) {
    if (levels.length === 0) return `${variable}: no levels`;
    if (levels.length <= 3) return `${variable} = ${levels.map(brief).join(', ')}`;
    return `${variable}: ${levels.length} levels, ${brief(levels[0])} to ${brief(levels[levels.length - 1])}`;
  },
};

export const isosurface = defineOperator(isosurfaceSpec);
