import { distance } from 'fastest-levenshtein';

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** The candidate that `name` is probably a slip for. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  let nearest: string | undefined;
  let least = Math.floor(name.length / 3) + 1;
  for (const candidate of candidates) {
    const slips = distance(name.toLowerCase(), candidate.toLowerCase());
    if (slips < least) [nearest, least] = [candidate, slips];
  }
  return nearest;
}

const MOST_LISTED = 8;

/** `No variable "presure". Did you mean "pressure"?`, or what there is to choose from. */
export function noSuch(thing: string, name: string, candidates: readonly string[]): string {
  const start = `No ${thing} "${name}".`;
  const nearest = nearestName(name, candidates);
  if (nearest !== undefined) return `${start} Did you mean "${nearest}"?`;
  if (candidates.length === 0 || candidates.length > MOST_LISTED) return start;
  return `${start} There ${candidates.length === 1 ? 'is' : 'are'} ${candidates.map((one) => `"${one}"`).join(', ')}.`;
}

/** A number for captions and messages: at most four significant digits, unless it is whole. */
export function brief(value: number): string {
  if (Number.isInteger(value) && Math.abs(value) < 1e7) return String(value);
  const rounded = Number(value.toPrecision(4));
  const size = Math.abs(rounded);
  return size >= 1e6 || size < 1e-3 ? rounded.toExponential() : String(rounded);
}
