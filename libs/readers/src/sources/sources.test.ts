import { F64 } from '@meshwire/mesh';
import { testContext } from '@meshwire/mesh/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { scratchFolder } from '../testing/files.js';
import { inflateLz4 } from './lz4.js';
import { decodeText, textSource, withBytes, withBytesAsync } from './source.js';
import { readText, scanWords } from './text-numbers.js';

const save = scratchFolder();

async function parse(text) {
  const context = testContext();
  const source = textSource(await context.file(save('numbers', text)));
  const run = await withBytesAsync(source, (reader) => scanWords(reader, [0, source.length], Infinity, context));
  const values = context.allocate(F64, run.count);
  await readText(source, run, values, 'the test', context);
  return [...values];
}

test('text gives the very numbers that JavaScript reads from it', async () => {
  const number = fc.oneof(
    fc.double({ noNaN: true }),
    fc.integer().map((whole) => whole / 1000),
  );
  const words = fc
    .sample(fc.tuple(number, fc.integer({ min: 1, max: 20 })), { seed: 1, numRuns: 20_000 })
    .map(([value, digits]) => (digits % 2 ? value.toPrecision(digits) : value.toExponential(digits)));
  expect(await parse(words.join(' \t\r\n'))).toEqual(words.map(Number));
});

test('the spellings of Fortran, C and Windows are numbers', async () => {
  expect(await parse('1.0D+03 0.125-101 +.5 5. -nan(ind) NaN -Inf 1.#INF00 -1.#IND')).toEqual([
    1000,
    0.125e-101,
    0.5,
    5,
    NaN,
    NaN,
    -Infinity,
    Infinity,
    NaN,
  ]);
});

test.each(['-', '.', '1e', '1.0-2.0', '1-2', '0x10', '1,5', '*****'])('%s is not a number', async (word) => {
  await expect(parse(`1\n${word}`)).rejects.toThrow(`line 2: "${word}" in the test is not a number`);
});

test('text that is not UTF-8 is Windows-1252', () => expect(decodeText(Buffer.of(0x80, 0xb5))).toBe('€µ'));

test('a file that changed since it was opened is not read', async () => {
  const source = textSource(await testContext().file(save('growing', 'one')));
  save('growing', 'one two');
  expect(() => withBytes(source, (reader) => reader.text(0, 3))).toThrow('changed');
});

test('an LZ4 match may overlap itself, but not reach outside the block', () => {
  expect([...inflateLz4(Uint8Array.of(0x21, 7, 8, 2, 0, 0x10, 9), 8)]).toEqual([7, 8, 7, 8, 7, 8, 7, 9]);
  expect(() => inflateLz4(Uint8Array.of(0x21, 7, 8, 3, 0, 0x10, 9), 8)).toThrow('overruns');
});
