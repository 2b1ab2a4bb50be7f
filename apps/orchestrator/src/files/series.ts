import { extname } from 'node:path';
import { isDataFile } from '@meshwire/nodes/formats';

/** A file, or with `count` a pattern that stands for so many. */
export interface Grouped {
  name: string;
  count?: number;
}

interface Numbered {
  name: string;
  prefix: string;
  number: string;
  suffix: string;
}

/** These hold states of their own. */
const LISTS = /\.(pvd|visit)$/i;
const LAST_NUMBER = /^(.*?)(\d+(?:\.\d+)?(?:e[+-]\d+)?)(\D*)$/s;

function numbered(name: string): Numbered | undefined {
  if (!isDataFile(name) || LISTS.test(name) || name.includes('*')) return undefined;
  const extension = extname(name);
  const [, prefix, number, rest] = LAST_NUMBER.exec(name.slice(0, name.length - extension.length)) ?? [];
  return number ? { name, prefix, number, suffix: rest + extension } : undefined;
}

function byPattern(files: Numbered[]): Numbered[][] {
  const groups = new Map<string, Numbered[]>();
  for (const file of files) {
    const key = `${file.prefix}*${file.suffix}`;
    if (!groups.get(key)?.push(file)) groups.set(key, [file]);
  }
  return [...groups.values()];
}

/** `case1.0005` and `case2.0005` are states of two runs, where `t0.25` and `t1.5` are times of one. */
function byRun(group: Numbered[]): Numbered[][] {
  const counters = group.map(({ number }) => /\.(\d{3,})$/.exec(number)?.[1] ?? '');
  if (!counters.every(({ length }) => length > 0 && length === counters[0].length)) return [group];
  const withRun = (file: Numbered, number: string) => ({
    ...file,
    prefix: file.prefix + file.number.slice(0, -number.length),
    number,
  });
  return byPattern(group.map((file, index) => withRun(file, counters[index])));
}

function firstFrom(sorted: string[], name: string): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < name) low = middle + 1;
    else high = middle;
  }
  return low;
}

function matchesOnly(count: number, prefix: string, suffix: string, sorted: string[]): boolean {
  let found = 0;
  for (let i = firstFrom(sorted, prefix); found <= count && sorted[i]?.startsWith(prefix); i++) {
    if (sorted[i].length >= prefix.length + suffix.length && sorted[i].endsWith(suffix)) found++;
  }
  return found === count;
}

/** A pattern that finds the group's files and no other of the folder, if there is one. */
function patternOf(group: Numbered[], sorted: string[]): string | undefined {
  const [{ prefix, number, suffix }] = group;
  // The files beside `flow.pvtu` that are called `flow_0.vtu` and so on are its domains, and no states.
  const parallel = `${prefix.replace(/[_.-]p?$/, '')}.p${extname(`x${suffix}`).slice(1)}`;
  if (group.length < 2 || sorted[firstFrom(sorted, parallel)] === parallel) return undefined;
  for (let digits = 0; digits <= number.length; digits++) {
    const shared = number.slice(0, digits);
    if (!group.every((file) => file.number.startsWith(shared))) break;
    if (matchesOnly(group.length, prefix + shared, suffix, sorted)) return `${prefix}${shared}*${suffix}`;
  }
  return undefined;
}

/**
 * Puts one pattern in place of data files that differ only in their last number.
 * @param folder all names in the folder, also those that a filter has left out of `names`
 */
export function groupSeries(names: string[], folder = names): Grouped[] {
  const sorted = folder.toSorted();
  const grouped = new Set<string>();
  const series: Grouped[] = [];
  for (const group of byPattern(names.flatMap((name) => numbered(name) ?? [])).flatMap(byRun)) {
    const name = patternOf(group, sorted);
    if (name === undefined) continue;
    series.push({ name, count: group.length });
    for (const file of group) grouped.add(file.name);
  }
  return [...series, ...names.filter((name) => !grouped.has(name)).map((name) => ({ name }))];
}

/** Whether a name fits a pattern of the `database` node, in which only `*` is special. */
export function fitsSeries(pattern: string, name: string): boolean {
  const [first, ...pieces] = pattern.split('*');
  const last = pieces.pop();
  if (last === undefined) return name === first;
  let position = name.startsWith(first) && name.endsWith(last) ? first.length : Infinity;
  for (const piece of pieces) {
    const found = name.indexOf(piece, position);
    position = found < 0 ? Infinity : Math.max(position, found) + piece.length;
  }
  return position <= name.length - last.length;
}
