/** A number to four digits, for the line that sums a node up. */
export const brief = (value: number): string => String(Number(value.toPrecision(4)));

export const briefTuple = (values: readonly number[]): string => `(${values.map(brief).join(', ')})`;
