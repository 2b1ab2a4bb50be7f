const fits = (sign: string, letter: string) => sign === '?' || (sign === '#' ? /\d/.test(letter) : sign === letter);

/** Goes back only to the latest `*`, so that no pattern takes long. */
function matchesWhole(pattern: string[], name: string[]): boolean {
  let [at, next, star, resume] = [0, 0, -1, 0];
  while (at < name.length) {
    if (pattern[next] === '*') [star, resume] = [++next, at];
    else if (next < pattern.length && fits(pattern[next], name[at])) [at, next] = [at + 1, next + 1];
    else if (star < 0) return false;
    else [at, next] = [++resume, star];
  }
  return pattern.slice(next).every((sign) => sign === '*');
}

export const hasWildcard = (text: string): boolean => /[*?#]/.test(text);

/**
 * A name passes where any word of the filter fits it, in either case. A word with `*` (anything), `?` (one character)
 * or `#` (one digit) must fit the whole name; any other may be a part of it.
 */
export function nameFilter(filter: string): (name: string) => boolean {
  const words = filter.toLowerCase().split(/\s+/).filter(Boolean);
  if (words.length === 0) return () => true;
  const tests = words.map((word) => {
    const pattern = [...word];
    return hasWildcard(word)
      ? (name: string) => matchesWhole(pattern, [...name])
      : (name: string) => name.includes(word);
  });
  return (name) => tests.some((test) => test(name.toLowerCase()));
}
