import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse } from './parse.js';
import { ExpressionError } from './tree.js';

function bracketed(syntax) {
  if (syntax.kind === 'binary') return `(${bracketed(syntax.left)} ${syntax.operator} ${bracketed(syntax.right)})`;
  if (syntax.kind === 'negation') return `(-${bracketed(syntax.operand)})`;
  if (syntax.kind === 'index') return `${bracketed(syntax.operand)}[${syntax.index}]`;
  return String(syntax.name ?? syntax.value);
}

test.each([
  ['a - b - c', '((a - b) - c)'],
  ['a ^ b ^ c', '(a ^ (b ^ c))'],
  ['-2^2', '((-2) ^ 2)'],
  ['-v[1] * 2.5e-1', '((-v[1]) * 0.25)'],
  ['a + b % c * d', '((a + b) % (c * d))'],
  ['<a/b c> < <d> + on', '(a/b c < (d + 1))'],
  ['2d_area >= 1.', '(2d_area >= 1)'],
])('%s is read as %s', (text, expected) => expect(bracketed(parse(text))).toBe(expected));

test.each([
  ['<[-1]id:p>', { when: { unit: 'state', amount: -1, isRelative: true } }],
  ['<[#3]:p>', { when: { unit: 'state', amount: 3, isRelative: false } }],
  ['<C:\\runs\\a.vtk[0.5]t:p>', { file: 'C:\\runs\\a.vtk', when: { unit: 'time', amount: 0.5, isRelative: false } }],
])('%s names a variable elsewhere', (text, elsewhere) =>
  expect(parse(text)).toEqual({ kind: 'name', name: 'p', at: 0, elsewhere }),
);

test('a list holds numbers, ranges and text', () => {
  expect(parse('f([-1, 2:6:2, "steel"])').args[0].items).toEqual([-1, { first: 2, last: 6, step: 2 }, 'steel']);
});

test.each([
  ['(p + q', 'expected ")", but the text ends. (at character 7)'],
  ['p q', 'expected an operator or the end, but found "q". (at character 3)'],
  ['0 < p < 1', 'cannot be chained'],
  ['<[x]i:p>', '"[x]i" is no time'],
  ['('.repeat(200), 'nested more than 100 deep'],
  ['-'.repeat(200), 'nested more than 100 deep'],
  ['p+'.repeat(6000), 'longer than 10000'],
])('refuses text %#, with the cause and the place', (text, message) => expect(() => parse(text)).toThrow(message));

test('any text gives a tree, or an error at a place within it', () => {
  const sign = fc.constantFrom(...'()[]{}<>,:"+-*/^%=! .e1#', 'p', 'sin', 'id', '\n', 'é', '\ud83d');
  const property = fc.property(fc.array(sign, { maxLength: 30, size: 'max' }), (signs) => {
    const text = signs.join('');
    let found;
    try {
      found = parse(text);
    } catch (error) {
      expect(error).toBeInstanceOf(ExpressionError);
      found = error;
    }
    expect(found.at).toBeLessThanOrEqual(text.length);
  });
  fc.assert(property, { seed: 4, numRuns: 3000 });
});
