import type { Value } from './track.js';

/** The part of a parameter's JSON Schema that decides how its values blend. */
export interface Shape {
  type?: string;
  widget?: string;
  default?: Value;
  enum?: Value[];
  const?: Value;
  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: number;
  exclusiveMaximum?: number;
  properties?: Record<string, Shape>;
  items?: Shape;
  prefixItems?: Shape[];
  maxItems?: number;
  anyOf?: Shape[];
  oneOf?: Shape[];
}

export const isRecord = (value: Value | undefined): value is Record<string, Value> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const isNumbers = (value: Value | undefined, length: number): value is number[] =>
  Array.isArray(value) && value.length === length && value.every((part) => typeof part === 'number');

export const memberOf = <T>(record: Record<string, T> | undefined, name: string): T | undefined =>
  record && Object.hasOwn(record, name) ? record[name] : undefined;

function fits(value: Value, shape: Shape): boolean {
  const { type, properties, prefixItems, anyOf = shape.oneOf } = shape;
  if (anyOf) return anyOf.some((variant) => fits(value, variant));
  if (shape.const !== undefined) return value === shape.const;
  if (shape.enum) return shape.enum.includes(value);
  if (Array.isArray(value)) return type === 'array' && value.length === (prefixItems ?? value).length;
  if (type === 'integer') return Number.isInteger(value);
  if (!isRecord(value)) return type === (value === null ? 'null' : typeof value);
  const hasMember = (name: string) => {
    const member = memberOf(properties, name);
    return member !== undefined && (member.const === undefined || member.const === value[name]);
  };
  return type === 'object' && Object.keys(value).every(hasMember);
}

/** The shape itself, or the kind of a union that both values are. Undefined where they are of different kinds. */
export function commonShape(a: Value, b: Value, shape: Shape): Shape | undefined {
  const variants = shape.anyOf ?? shape.oneOf;
  if (!variants) return shape;
  const variant = variants.find((one) => fits(a, one) && fits(b, one));
  return variant && commonShape(a, b, { widget: shape.widget, ...variant });
}

/** Brings a number that has overshot back within the limits. It stops just short of an open one, as seen from `key`. */
export function withinLimits(value: number, key: number, shape: Shape): number {
  const { minimum = -Infinity, maximum = Infinity, exclusiveMinimum, exclusiveMaximum } = shape;
  const isWhole = shape.type === 'integer';
  const inside = (limit: number) => limit + (isWhole ? Math.sign(key - limit) : (key - limit) / 1000);
  const held = Math.min(maximum, Math.max(minimum, isWhole ? Math.round(value) + 0 : value));
  if (exclusiveMinimum !== undefined && held <= exclusiveMinimum) return inside(exclusiveMinimum);
  if (exclusiveMaximum !== undefined && held >= exclusiveMaximum) return inside(exclusiveMaximum);
  return held;
}
