import type { ParamMeta } from '@meshwire/dataflow';
import type { VariableKind } from '@meshwire/mesh';
import * as z from 'zod';

/** Says what a parameter means, for its form control and its keyframes. */
export const withMeta = <Schema extends z.ZodType>(schema: Schema, meta: ParamMeta): Schema => schema.meta({ ...meta });

export const vector = () => z.tuple([z.number(), z.number(), z.number()], 'expected three numbers');

export const point = () => withMeta(vector(), { widget: 'point' });

export const direction = () =>
  withMeta(
    vector().refine((value) => value.some((part) => part !== 0), 'a direction needs a length'),
    { widget: 'direction' },
  );

/** A value of the variable that the node's `variable` names. */
export const level = () => withMeta(z.number(), { widget: 'level' });

export const color = () =>
  withMeta(z.string().regex(/^#[0-9a-f]{6}$/i, 'expected a colour such as "#ff8800"'), { widget: 'color' });

/** Left out, it is the input's first variable of the first kind that it has. `chooseVariable` settles that. */
export const variableName = (...kinds: VariableKind[]) =>
  withMeta(z.string(), { widget: 'variable', kinds }).optional();

/** Whole numbers along the axes of a structured mesh. In 2D there are two. */
export function indices(least: number) {
  const index = () => z.int().min(least);
  return [
    z.tuple([index(), index(), index()]).meta({ title: 'i, j, k' }),
    z.tuple([index(), index()]).meta({ title: 'i, j' }),
  ] as const;
}
