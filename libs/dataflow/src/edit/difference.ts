import { isObject, type Json, jsonEqual, own } from '../json.js';
import type { Change } from './changes.js';

/** The order of their members matters, and undoing the removal of one member would put it last. */
const ORDERED = new Set(['parameters', 'inputs', 'outputs']);

/** The changes that turn one document into another. What differs `depth` levels down is set as a whole. */
export function changesBetween(before: unknown, after: unknown, depth = Infinity, path: string[] = []): Change[] {
  if (jsonEqual(before, after)) return [];
  if (path.length >= depth || !isObject(before) || !isObject(after)) {
    return [after === undefined ? { path } : { path, value: after as Json }];
  }
  const isReordered = ORDERED.has(path.at(-1) ?? '') && !jsonEqual(Object.keys(before), Object.keys(after));
  if (isReordered) return [{ path, value: after }];
  const names = new Set([...Object.keys(before), ...Object.keys(after)]);
  return [...names].flatMap((name) => changesBetween(own(before, name), own(after, name), depth, [...path, name]));
}
