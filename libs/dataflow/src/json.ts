export type Json = null | boolean | number | string | Json[] | JsonObject;
export interface JsonObject {
  [key: string]: Json;
}

export const isObject = (value: unknown): value is JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** A member by a name that a user chose, so that `constructor` finds nothing inherited. */
export function own<T>(record: Readonly<Record<string, T>> | undefined, name: string): T | undefined {
  return record && Object.hasOwn(record, name) ? record[name] : undefined;
}

export function getAt(root: unknown, path: readonly string[]): Json | undefined {
  let value = root;
  for (const step of path) {
    if (typeof value !== 'object' || value === null) return undefined;
    value = own(value as JsonObject, step);
  }
  return value as Json | undefined;
}

/** A copy with the value at `path` replaced, or removed for undefined. Unchanged parts are shared. */
export function setAt(root: Json | undefined, path: readonly string[], value: Json | undefined): Json | undefined {
  if (path.length === 0) return value;
  const [step, ...rest] = path;
  const child = setAt(getAt(root, [step]), rest, value);
  if (Array.isArray(root)) {
    const index = Number(step);
    if (!/^\d+$/.test(step) || index >= root.length || child === undefined) {
      throw new Error(`A list of ${root.length} has no entry "${step}" to set.`);
    }
    return root.with(index, child);
  }
  if (child !== undefined) return { ...(isObject(root) && root), [step]: child };
  if (!isObject(root)) return root;
  const { [step]: removed, ...others } = root;
  return others;
}

export function jsonEqual(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false;
  if (Array.isArray(a) !== Array.isArray(b)) return false;
  const names = Object.keys(a);
  return names.length === Object.keys(b).length && names.every((name) => jsonEqual(getAt(a, [name]), getAt(b, [name])));
}

/** For `JSON.stringify`: writes the numbers that JSON lacks as "NaN", "Infinity" and "-Infinity". */
export const spellSpecialNumbers = (_: string, value: unknown): unknown =>
  typeof value === 'number' && !Number.isFinite(value) ? String(value) : value;
