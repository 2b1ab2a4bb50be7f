import { brief } from '@meshwire/dataflow';
import * as z from 'zod';
import { defineNode } from '../define/node.js';
import { withMeta } from '../define/params.js';
import { valueOutputs } from './outputs.js';

const RADIANS = Math.PI / 180;

/** How each is written, and what it gives. */
const OPERATIONS = {
  add: ['$a + $b', (a, b) => a + b],
  subtract: ['$a − $b', (a, b) => a - b],
  multiply: ['$a × $b', (a, b) => a * b],
  divide: ['$a ÷ $b', (a, b) => a / b],
  power: ['$a ^ $b', (a, b) => a ** b],
  modulo: ['$a mod $b', (a, b) => a - b * Math.floor(a / b)],
  minimum: ['min($a, $b)', Math.min],
  maximum: ['max($a, $b)', Math.max],
  mean: ['mean($a, $b)', (a, b) => a / 2 + b / 2],
  negate: ['−($a)', (a) => 0 - a],
  absolute: ['abs($a)', Math.abs],
  squareRoot: ['sqrt($a)', Math.sqrt],
  log10: ['log10($a)', Math.log10],
  round: ['round($a)', Math.round],
  floor: ['floor($a)', Math.floor],
  sine: ['sin($a°)', (a) => Math.sin(a * RADIANS)],
  cosine: ['cos($a°)', (a) => Math.cos(a * RADIANS)],
} satisfies Record<string, [string, (a: number, b: number) => number]>;

const NAMES = Object.keys(OPERATIONS) as (keyof typeof OPERATIONS)[];

export const arithmetic = defineNode({
  type: 'value.arithmetic',
  title: 'Arithmetic',
  category: 'value',
  summary: 'Computes a number from one or two others, such as half of a maximum.',
  aliases: ['math', 'add', 'subtract', 'multiply', 'divide'],
  outputs: valueOutputs('value'),
  params: z.strictObject({
    operation: z.enum(NAMES).default('add').describe('What to compute. Angles are in degrees.'),
    a: z.number().default(0).describe('The first number.'),
    b: withMeta(z.number(), { when: { operation: NAMES.filter((name) => OPERATIONS[name][0].includes('$b')) } })
      .default(1)
      .describe('The second number.'),
  }),
  evaluate({ params: { operation, a, b } }) {
    const [written, compute] = OPERATIONS[operation];
    const caption = written.replace('$a', brief(a)).replace('$b', brief(b));
    const value = compute(a, b);
    if (!Number.isFinite(value)) throw new Error(`${caption} is not a finite number.`);
    return { result: { value }, caption };
  },
});
