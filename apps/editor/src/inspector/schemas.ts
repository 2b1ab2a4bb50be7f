import { getAt, isObject, type Json, jsonEqual, type JsonObject, type ParamSchema } from '@meshwire/dataflow';
import { type NumberLimits, numberRefusal } from '../ui/numbers.js';

export const isNumeric = ({ type }: ParamSchema): boolean => type === 'number' || type === 'integer';

export const limitsOf = (schema: ParamSchema): NumberLimits => ({ ...schema, integer: schema.type === 'integer' });

/** zod gives every integer the safe range, which is no range for a slider. */
export function rangeOf(schema: ParamSchema): [number, number] | undefined {
  const { minimum = NaN, maximum = NaN } = schema;
  return Math.max(Math.abs(minimum), Math.abs(maximum)) < Number.MAX_SAFE_INTEGER ? [minimum, maximum] : undefined;
}

/** The schemas of a tuple's members, or of those of a list whose length is fixed. */
export function membersOf({ prefixItems, items, minItems, maxItems }: ParamSchema): ParamSchema[] | undefined {
  if (prefixItems) return prefixItems;
  return items && minItems !== undefined && minItems === maxItems
    ? Array<ParamSchema>(minItems).fill(items)
    : undefined;
}

/** A union's kinds. zod writes `oneOf` for a discriminated one. */
export const variantsOf = (schema: ParamSchema): ParamSchema[] | undefined =>
  schema.anyOf ?? (schema as { oneOf?: ParamSchema[] }).oneOf;

/** The values to choose from, where there is a fixed list of them. */
export function constantsOf(schema: ParamSchema): Json[] | undefined {
  if (schema.const !== undefined) return [schema.const];
  const lists = variantsOf(schema)?.map(constantsOf);
  return schema.enum ?? (lists?.every((list) => list !== undefined) ? lists.flat() : undefined);
}

/** A `$from` or `$param`, which stands in for a value. */
export function referenceIn(value: Json | undefined): { kind: '$from' | '$param'; name: string } | undefined {
  for (const kind of ['$from', '$param'] as const) {
    const name = getAt(value, [kind]);
    if (typeof name === 'string') return { kind, name };
  }
  return undefined;
}

/** Whether a value has the shape that the schema's control can show. */
export function hasShape(value: Json, schema: ParamSchema): boolean {
  if (referenceIn(value)) return true;
  const variants = variantsOf(schema);
  if (variants) return variants.some((variant) => hasShape(value, variant));
  const constants = constantsOf(schema);
  if (constants) return constants.some((constant) => jsonEqual(constant, value));
  switch (schema.type) {
    case undefined:
      return true;
    case 'null':
      return value === null;
    case 'object':
      return isObject(value);
    case 'array':
      return Array.isArray(value) && value.length === (membersOf(schema) ?? value).length;
    default:
      return typeof value === (isNumeric(schema) ? 'number' : schema.type);
  }
}

/** The kind of a union that a value is, or -1. Objects are told apart by their members. */
export function variantIndex(value: Json, variants: ParamSchema[]): number {
  const membersFit = ({ properties }: ParamSchema) =>
    !isObject(value) ||
    Object.entries(value).every(
      ([name, member]) => properties && Object.hasOwn(properties, name) && hasShape(member, properties[name]),
    );
  const exact = variants.findIndex((variant) => hasShape(value, variant) && membersFit(variant));
  return exact >= 0 ? exact : variants.findIndex((variant) => hasShape(value, variant));
}

function initialNumber(schema: ParamSchema): number {
  const { minimum, maximum, exclusiveMinimum, exclusiveMaximum } = schema;
  const [least, most] = [minimum ?? exclusiveMinimum ?? -Infinity, maximum ?? exclusiveMaximum ?? Infinity];
  const candidates = [0, 1, -1, least, least + 1, most - 1, (least + most) / 2];
  return candidates.find((value) => !numberRefusal(value, limitsOf(schema))) ?? 0;
}

/** A valid value to start from. `suggest` may give one from the data. */
export function initialValue(schema: ParamSchema, suggest: (schema: ParamSchema) => Json | undefined): Json {
  const known = schema.default ?? suggest(schema) ?? constantsOf(schema)?.[0];
  if (known !== undefined) return known;
  const { type, widget, items, properties = {} } = schema;
  const variants = variantsOf(schema);
  if (variants) return initialValue(variants[0], suggest);
  if (widget === 'direction') return [0, 0, 1];
  if (widget === 'color') return '#808080';
  if (isNumeric(schema)) return initialNumber(schema);
  if (type === 'array') {
    const members = membersOf(schema) ?? Array<ParamSchema>(schema.minItems ?? 0).fill(items ?? {});
    return members.map((member) => initialValue(member, suggest));
  }
  if (type === 'object') {
    return Object.fromEntries((schema.required ?? []).map((name) => [name, initialValue(properties[name], suggest)]));
  }
  return type === 'boolean' ? false : type === 'null' ? null : '';
}

/** An object's members by the heading of their section, less those that `when` hides. Those with no heading are first. */
export function sectionsOf({ properties = {} }: ParamSchema, values: JsonObject): [heading: string, names: string[]][] {
  const holds = ([sibling, allowed]: [string, Json[]]) => {
    const value = getAt(values, [sibling]) ?? getAt(properties, [sibling, 'default']) ?? null;
    // What a reference will give is not known here, so its dependants stay in sight.
    return referenceIn(value) !== undefined || allowed.some((one) => jsonEqual(one, value));
  };
  const sections = new Map<string, string[]>([['', []]]);
  for (const [name, { section = '', when = {} }] of Object.entries(properties)) {
    if (Object.entries(when).every(holds)) sections.set(section, [...(sections.get(section) ?? []), name]);
  }
  return [...sections].filter(([, names]) => names.length > 0);
}
