import { getAt, isObject, type Json, type JsonObject, own, type ParamSchema, setAt } from '@meshwire/dataflow';
import { labelOf } from '../ui/format.js';
import { constantsOf, initialValue, isNumeric, membersOf, referenceIn, sectionsOf, variantsOf } from './schemas.js';

/** A parameter, or a part of one, that a value can be wired into. */
export interface LinkTarget {
  path: string[];
  label: string;
  schema: ParamSchema;
  /** What applies there now, where that is known. */
  value?: Json;
  /** The whole parameter, with this part replaced. */
  withValue: (value: Json) => Json;
}

const AXES = 'XYZ';

export const partName = (index: number, count: number): string =>
  count > 1 && count <= AXES.length ? AXES[index] : String(index + 1);

function partsOf(whole: LinkTarget): LinkTarget[] {
  const { schema, path, label } = whole;
  if (schema.widget === 'view') return [];
  const known = referenceIn(whole.value) ? undefined : whole.value;
  const value = known ?? initialValue(schema, () => undefined);
  const part = (step: string, name: string, member: ParamSchema): LinkTarget => ({
    path: [...path, step],
    label: `${label} ${name}`,
    schema: member,
    value: getAt(value, [step]) ?? member.default,
    withValue: (given) => whole.withValue(setAt(value, [step], given)!),
  });
  const { properties, items } = schema;
  if (properties && isObject(value)) {
    const names = sectionsOf(schema, value).flatMap(([, some]) => some);
    return names.map((name) => part(name, labelOf(name).toLowerCase(), properties[name]));
  }
  if (schema.type !== 'array' || !Array.isArray(value)) return [];
  const fixed = membersOf(schema);
  if (fixed) return fixed.map((member, index) => part(String(index), partName(index, fixed.length), member));
  if (!items) return [];
  const entries = value.map((_, index) => part(String(index), String(index + 1), items));
  if (!known && entries.length > 0) return entries;
  if (value.length >= (schema.maxItems ?? Infinity) || items.type === 'object') return entries;
  const added = part(String(value.length), '(a new entry)', items);
  return [...entries, { ...added, withValue: (given) => whole.withValue([...value, given]) }];
}

const withParts = (target: LinkTarget): LinkTarget[] => [target, ...partsOf(target).flatMap(withParts)];

/** In the form's order. `values` holds the given parameters, and those that the data settled. */
export function linkTargets(schema: ParamSchema, values: JsonObject): LinkTarget[] {
  return sectionsOf(schema, values)
    .flatMap(([, names]) => names)
    .flatMap((name) => {
      const member = schema.properties![name];
      const value = own(values, name) ?? member.default;
      const label = member.title ?? labelOf(name);
      return withParts({ path: [name], label, schema: member, value, withValue: (given) => given });
    });
}

/** Numbers that JSON lacks arrive spelled out. */
export const isSpelledNumber = (value: Json | undefined): boolean =>
  typeof value === 'string' && /^(NaN|-?Infinity)$/.test(value);

/** Whether a parameter can take values like this one. */
export function fits(sample: Json, schema: ParamSchema): boolean {
  const constants = constantsOf(schema);
  if (constants) return constants.includes(sample);
  const variants = variantsOf(schema);
  if (variants) return variants.some((variant) => fits(sample, variant));
  if (schema.type === undefined) return true;
  if (typeof sample === 'number' || isSpelledNumber(sample)) {
    return schema.type === 'integer' ? Number.isInteger(sample) : isNumeric(schema);
  }
  if (typeof sample === 'string') {
    return schema.type === 'string' && /^#[\da-f]{6}$/i.test(sample) === (schema.widget === 'color');
  }
  if (!Array.isArray(sample)) return typeof sample === 'boolean' && schema.type === 'boolean';
  const members = membersOf(schema) ?? (schema.items && sample.map(() => schema.items!));
  return members?.length === sample.length && sample.every((part, index) => fits(part, members[index]));
}

/** A result, and the parts of it that can be wired by themselves. */
export function valuesWithin(value: Json, path: string[] = [], names: string[] = []) {
  const found: { path: string[]; names: string[]; value: Json }[] = isObject(value) ? [] : [{ path, names, value }];
  const isShort = Array.isArray(value) && value.length <= AXES.length;
  for (const [step, member] of isObject(value) || isShort ? Object.entries(value) : []) {
    // A reference is split at its dots.
    if (step.includes('.')) continue;
    const name = isShort ? partName(Number(step), value.length) : step;
    found.push(...valuesWithin(member, [...path, step], [...names, name]));
  }
  return found;
}
