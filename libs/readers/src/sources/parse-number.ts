const DECIMAL = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+))(?:[edq]([+-]?\d+))?$/i;
/** Fortran leaves out the letter when the exponent takes three digits. */
const BARE_EXPONENT = /^([+-]?\d*\.\d*)([+-]\d{2,3})$/;
const NOT_A_NUMBER = /^[+-]?(?:nan[qs]?(?:\(\w*\))?|1\.#(?:ind|[qs]nan)\d*(?:e\+0+)?)$/i;
const INFINITE = /^[+-]?(?:inf(?:inity)?|1\.#inf\d*(?:e\+0+)?)$/i;

/** A number as C, Fortran or Windows programs print it; undefined for any other text. */
export function parseNumber(word: string): number | undefined {
  const match = DECIMAL.exec(word) ?? BARE_EXPONENT.exec(word);
  if (match) {
    const value = Number(match[2] ? `${match[1]}e${match[2]}` : match[1]);
    return Number.isNaN(value) ? undefined : value;
  }
  if (NOT_A_NUMBER.test(word)) return NaN;
  if (INFINITE.test(word)) return word.startsWith('-') ? -Infinity : Infinity;
  return undefined;
}
