import type { DataSummary, Json, ParamSchema } from '@meshwire/dataflow';
import { dot, squareOn, unit } from '@meshwire/keyframes';
import { isNumeric, rangeOf, variantsOf } from '../inspector/schemas.js';

export interface Surroundings {
  value: Json | undefined;
  data?: Pick<DataSummary, 'bounds' | 'states'>;
  /** Of the node's variable. */
  range?: [number, number];
  /** The way that the node faces, such as a slice's normal. */
  facing?: number[];
}

/** The very ends of the data would give an empty slice or surface. */
const INSET = 0.01;

const inset = (least: number, most: number) => [least + INSET * (most - least), most - INSET * (most - least)];

function across({ min, max }: NonNullable<DataSummary['bounds']>, value: Json | undefined, facing?: number[]): Json[] {
  const sides = max.map((most, axis) => most - min[axis]);
  const centre = min.map((least, axis) => least + sides[axis] / 2);
  const start = Array.isArray(value) && value.every((part) => typeof part === 'number') ? value : centre;
  const longest = sides.indexOf(Math.max(...sides));
  const way = facing ? unit(facing) : sides.map((_, axis) => Number(axis === longest));
  const reach = dot(way.map(Math.abs), sides) / 2;
  const middle = dot(centre, way) - dot(start, way);
  return inset(middle - reach, middle + reach).map((step) => start.map((part, axis) => part + step * way[axis]));
}

/** The values, evenly spaced in time, that take a parameter through all that it can sensibly be. */
export function sweepValues(name: string, schema: ParamSchema, around: Surroundings): Json[] | undefined {
  const { value, data, range, facing } = around;
  const { widget, items } = schema;
  if (widget === 'point') return data?.bounds && across(data.bounds, value, facing);
  if (widget === 'level') return range && inset(...range);
  if (widget === 'state') return data && data.states.length > 1 ? [0, data.states.length - 1] : undefined;
  if (items?.widget === 'level') return range && inset(...range).map((level) => [level]);
  if (widget === 'direction' && Array.isArray(value)) {
    const start = unit(value as number[]);
    return [start, squareOn(start), start.map((part) => 0 - part)];
  }
  if (!isNumeric(schema))
    return variantsOf(schema)
      ?.map((variant) => sweepValues(name, variant, around))
      .find(Boolean);
  if (schema.enum) return undefined;
  const whole = rangeOf(schema) ?? (/angle/i.test(name) ? [0, 360] : undefined);
  if (whole) return whole;
  const start = typeof value === 'number' ? value : undefined;
  const most = schema.maximum ?? schema.exclusiveMaximum ?? Infinity;
  const end = start === undefined ? undefined : 2 * start || 1;
  return start === undefined || end! >= most ? undefined : [start, end!];
}
