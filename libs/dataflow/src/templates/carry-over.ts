import type { ParamSchema } from '../catalogue/description.js';
import type { Extents } from '../document/document.js';
import { isObject, type Json } from '../json.js';
import { schemaAt } from '../plan/settings.js';

const sizesOf = ({ min, max }: Extents) => max.map((most, axis) => most - min[axis]);
const diagonalOf = (box: Extents) => Math.hypot(...sizesOf(box));

/** Whether two data sets lie so much alike that what was placed for one suits the other. */
export function lieAlike(a: Extents, b: Extents): boolean {
  const slack = 0.1 * Math.min(diagonalOf(a), diagonalOf(b));
  return (['min', 'max'] as const).every((end) => a[end].every((at, axis) => Math.abs(at - b[end][axis]) <= slack));
}

/** A coordinate at the same share of other extents; in their middle where the old ones are unknown. */
export function carryCoordinate(at: number, axis: number, from: Extents | undefined, to: Extents): number {
  const size = from ? sizesOf(from)[axis] : 0;
  const share = from && size > 0 ? (at - from.min[axis]) / size : 0.5;
  const carried = to.min[axis] + share * sizesOf(to)[axis];
  const step = 10 ** (Math.floor(Math.log10(sizesOf(to)[axis])) - 4);
  return step > 0 ? Number((Math.round(carried / step) * step).toPrecision(15)) : carried;
}

/** A point or a 3D view, or the part of one at `path`, as it would be for data with other extents. */
export function carryPlace(
  value: Json,
  schema: ParamSchema | undefined,
  path: string[],
  from: Extents,
  to: Extents,
): Json {
  if (Array.isArray(value)) return value.map((part, i) => carryPlace(part, schema, [...path, String(i)], from, to));
  if (isObject(value)) {
    return Object.fromEntries(
      Object.entries(value).map(([name, part]) => [name, carryPlace(part, schema, [...path, name], from, to)]),
    );
  }
  if (typeof value !== 'number') return value;
  const within = (steps: number) => schemaAt(schema, path.slice(0, -steps))?.widget;
  const isFocus = path.at(-2) === 'focus' && within(2) === 'view';
  if (isFocus || within(1) === 'point') return carryCoordinate(value, Number(path.at(-1)), from, to);
  const growth = diagonalOf(to) / diagonalOf(from);
  return path.at(-1) === 'scale' && within(1) === 'view' && growth > 0 && growth < Infinity ? value * growth : value;
}

/** A value with each coordinate of a point that lies outside `within` replaced. */
export function pullInside(
  value: Json,
  schema: ParamSchema | undefined,
  within: Extents,
  replace: (at: number, axis: number) => number,
): Json {
  const isOutside = (at: number, axis: number) => at < within.min[axis] || at > within.max[axis];
  if (Array.isArray(value) && schema?.widget === 'point') {
    return value.map((at, axis) => {
      if (typeof at !== 'number' || !isOutside(at, axis)) return at;
      const carried = replace(at, axis);
      return isOutside(carried, axis) ? carryCoordinate(at, axis, undefined, within) : carried;
    });
  }
  const inPart = (part: Json, step: string) => pullInside(part, schemaAt(schema, [step]), within, replace);
  if (Array.isArray(value)) return value.map((part, i) => inPart(part, String(i)));
  if (!isObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([name, part]) => [name, inPart(part, name)]));
}
