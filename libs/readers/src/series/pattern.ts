import { join, parse, sep } from 'node:path';
import { type Context, lazy } from '@meshwire/mesh';
import { ReadError } from '../sources/errors.js';

export interface MatchedFile {
  path: string;
  /** The path from the first folder or name that has a `*`. */
  name: string;
}

function matches(name: string, pieces: string[]): boolean {
  const [first, last] = [pieces[0], pieces[pieces.length - 1]];
  if (pieces.length === 1) return name === first;
  if (!name.startsWith(first) || !name.endsWith(last) || (name.startsWith('.') && !first)) return false;
  let position = first.length;
  for (const piece of pieces.slice(1, -1)) {
    position = name.indexOf(piece, position);
    if (position < 0) return false;
    position += piece.length;
  }
  return position <= name.length - last.length;
}

/** Text and whole numbers in turn. */
const wholeNumbersApart = (name: string) => name.split(/(\d+)/);

/**
 * In the order of names, numbers by value. Where the part that a lone `*` stands for is always one number, such as
 * 0.25 or 1e-05, it is by that number.
 */
export function inSeriesOrder(names: string[], pieces: string[]): string[] {
  const starred = (name: string) => name.slice(pieces[0].length, name.length - pieces[1].length);
  const isTime = (name: string) => /^\D*?\d+(\.\d+)?(e[+-]\d+)?$/i.test(starred(name));
  if (pieces.length === 2 && names.every(isTime)) {
    const keyed = names.map((name) => {
      const digit = starred(name).search(/\d/);
      return { name, stem: starred(name).slice(0, digit), value: Number(starred(name).slice(digit)) };
    });
    keyed.sort((a, b) => compareText(a.stem, b.stem) || a.value - b.value || compareText(a.name, b.name));
    return keyed.map(({ name }) => name);
  }
  const keyed = names.map((name) => ({ name, parts: wholeNumbersApart(name) }));
  keyed.sort((a, b) => compareParts(a.parts, b.parts) || compareText(a.name, b.name));
  return keyed.map(({ name }) => name);
}

const compareText = (a: string, b: string) => (a < b ? -1 : a > b ? 1 : 0);

function compareParts(a: string[], b: string[]): number {
  for (let i = 0; i < a.length && i < b.length; i++) {
    const order = i % 2 === 1 ? Number(a[i]) - Number(b[i]) : compareText(a[i], b[i]);
    if (order) return order;
  }
  return a.length - b.length;
}

function matchingNames(names: string[], segment: string, context: Context): Promise<string[]> {
  const pieces = segment.split('*');
  const found = names.filter((name) => matches(name, pieces));
  if (found.length < 2) return Promise.resolve(found);
  return context.get(lazy(['series order', segment, found], () => inSeriesOrder(found, pieces)));
}

/** The files that an absolute path with `*` in any of its parts stands for. None of them is opened. */
export async function filesMatching(pattern: string, context: Context): Promise<MatchedFile[]> {
  const { root } = parse(pattern);
  const segments = pattern.slice(root.length).split(sep);
  const firstStar = segments.findIndex((segment) => segment.includes('*'));
  const base = join(root, ...segments.slice(0, firstStar));
  const prefix = base.endsWith(sep) ? base : base + sep;
  let names = await matchingNames(await context.folder(base), segments[firstStar], context);
  for (const segment of segments.slice(firstStar + 1)) {
    const deeper: string[][] = [];
    for (const folder of names) {
      // A match that is no folder holds no files.
      const listing = await context.folder(prefix + folder).catch(() => []);
      deeper.push((await matchingNames(listing, segment, context)).map((name) => folder + sep + name));
    }
    names = deeper.flat();
  }
  if (names.length === 0) throw new ReadError(pattern, 'no file matches the pattern');
  return names.map((name) => ({ name, path: prefix + name }));
}
