import { expect, test } from 'vitest';
import { spreadsheetText } from './spreadsheet.js';

test('numbers stay numbers, and no name becomes a formula or another cell', () => {
  const names = ['=SUM(A1)', ' @x', '-1+2', '"=1"', 'a\t=b\nc'];
  const numbers = ['-1.5e-7', '1e+21', '-Infinity', 'NaN', ''];
  expect(spreadsheetText([names, numbers])).toBe(
    `'=SUM(A1)\t'@x\t'-1+2\t'"=1"\ta =b c\n-1.5e-7\t1e+21\t'-Infinity\tNaN\t\n`,
  );
});
