import { getAt, type Json, type ParamSchema, schemaAt, setAt } from '@meshwire/dataflow';
import { type Key, type Track, valueAt, withinLimits } from '@meshwire/keyframes';
import { labelOf } from '../ui/format.js';

/** One line of the curve editor. */
export interface Channel {
  label: string;
  heightOf: (key: Key) => number;
  heightAt: (frame: number) => number;
  /** The key's value with this number changed. Absent where the line shows only timing. */
  withHeight?: (key: Key, height: number) => Json;
}

const MOST_CHANNELS = 6;

function numbersIn(value: Json, path: string[] = []): string[][] {
  if (typeof value === 'number') return [path];
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([name, member]) => numbersIn(member, [...path, name]));
}

/** A line for each number of a track. Cameras, directions, colours and the like get one line, which counts their keys. */
export function channelsOf(keys: Track, label: string, schema: ParamSchema | undefined): Channel[] {
  const isPlain = (path: string[]) =>
    keys.every(({ value }) => typeof getAt(value, path) === 'number') &&
    path.every((_, depth) => !['view', 'direction'].includes(schemaAt(schema, path.slice(0, depth))?.widget ?? ''));
  const paths = keys.length > 0 ? numbersIn(keys[0].value) : [];
  if (paths.length === 0 || paths.length > MOST_CHANNELS || !paths.every(isPlain)) {
    const counting = keys.map((key, index) => ({ ...key, value: index + 1 }));
    return [
      {
        label: 'Progress from key to key',
        heightOf: (key) => keys.indexOf(key) + 1,
        heightAt: (frame) => valueAt(counting, frame) as number,
      },
    ];
  }
  const isVector = Array.isArray(keys[0].value) && paths.length > 1 && paths.length <= 3 && paths[0].length === 1;
  return paths.map((path, index) => ({
    label: isVector ? 'XYZ'[index] : path.length === 0 ? label : path.map(labelOf).join(' '),
    heightOf: ({ value }) => getAt(value, path) as number,
    heightAt: (frame) => Number(getAt(valueAt(keys, frame, schema), path)),
    withHeight: ({ value }, height) =>
      setAt(value, path, withinLimits(height, getAt(value, path) as number, schemaAt(schema, path) ?? {}))!,
  }));
}
