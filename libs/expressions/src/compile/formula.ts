import type { Centering, Context, Domain, Lazy, Variable } from '@meshwire/mesh';

/** A whole array that formulas read: a variable, or what a function that is not element-wise gives. */
export interface Source {
  centering: Centering;
  components: number;
  on(domain: Domain, context: Context): Lazy<Variable> | Promise<Lazy<Variable>>;
}

const truth = (test: string) => `(${test} ? 1 : 0)`;

/** All the code that a compiled expression can hold. `a`, `b` and `c` stand for the operands. */
export const OPERATIONS = {
  add: '$a + $b',
  subtract: '$a - $b',
  multiply: '$a * $b',
  divide: '$a / $b',
  power: '$a ** $b',
  remainder: '$a % $b',
  negate: '-$a',
  sin: 'Math.sin($a)',
  cos: 'Math.cos($a)',
  tan: 'Math.tan($a)',
  asin: 'Math.asin($a)',
  acos: 'Math.acos($a)',
  atan: 'Math.atan($a)',
  atan2: 'Math.atan2($a, $b)',
  abs: 'Math.abs($a)',
  sqrt: 'Math.sqrt($a)',
  ln: 'Math.log($a)',
  log10: 'Math.log10($a)',
  exp: 'Math.exp($a)',
  ceil: 'Math.ceil($a)',
  floor: 'Math.floor($a)',
  round: 'Math.sign($a) * Math.round(Math.abs($a))',
  min: 'Math.min($a, $b)',
  max: 'Math.max($a, $b)',
  lt: truth('$a < $b'),
  le: truth('$a <= $b'),
  gt: truth('$a > $b'),
  ge: truth('$a >= $b'),
  eq: truth('$a === $b'),
  ne: truth('$a !== $b'),
  and: truth('$a !== 0 && $b !== 0'),
  or: truth('$a !== 0 || $b !== 0'),
  not: truth('$a === 0'),
  choose: '$a !== 0 ? $b : $c',
  /** a / b, and 0 where b is 0. */
  share: '$b === 0 ? 0 : $a / $b',
} as const;

export type Operation = keyof typeof OPERATIONS;

/** One number at each node or zone. Formulas that are the same object are computed once. */
export type Formula =
  | { operation: 'constant'; value: number }
  | { operation: 'read'; source: Source; component: number }
  | { operation: Operation; operands: Formula[] };

export const constant = (value: number): Formula => ({ operation: 'constant', value });

export function apply(operation: Operation, ...operands: (Formula | number)[]): Formula {
  return {
    operation,
    operands: operands.map((operand) => (typeof operand === 'number' ? constant(operand) : operand)),
  };
}

export const plus = (...terms: Formula[]): Formula => terms.reduce((sum, term) => apply('add', sum, term));
export const minus = (a: Formula | number, b: Formula | number): Formula => apply('subtract', a, b);
export const times = (a: Formula | number, b: Formula | number): Formula => apply('multiply', a, b);
export const over = (a: Formula | number, b: Formula | number): Formula => apply('divide', a, b);
export const dotOf = (a: Formula[], b: Formula[]): Formula => plus(...a.map((part, i) => times(part, b[i])));
export const lengthOf = (a: Formula[]): Formula => apply('sqrt', dotOf(a, a));

export const crossOf = (a: Formula[], b: Formula[]): Formula[] =>
  [1, 2, 0].map((u) => minus(times(a[u], b[(u + 1) % 3]), times(a[(u + 1) % 3], b[u])));
