const PLAIN_NUMBER = /^-?\d+(\.\d+)?(e[+-]\d+)?$/;

/** A spreadsheet would run a name such as `=cmd()`, and read one with a tab or a quote as several cells. */
function safeCell(text: string): string {
  if (PLAIN_NUMBER.test(text)) return text;
  const line = text.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ').trim();
  return /^[=+\-@"]/.test(line) ? `'${line}` : line;
}

/** Tab-separated. */
export const spreadsheetText = (rows: string[][]): string =>
  rows.map((cells) => `${cells.map(safeCell).join('\t')}\n`).join('');
