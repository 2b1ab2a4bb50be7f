import { describe, expect, test } from 'vitest';
import * as z from 'zod';
import { constantsOf, hasShape, initialValue, rangeOf, sectionsOf, variantIndex, variantsOf } from './schemas.js';

const described = (schema) => z.toJSONSchema(schema, { io: 'input' });
const vector = z.tuple([z.number(), z.number(), z.number()]);

describe('schemas in forms', () => {
  test.each(
    Object.entries({
      positive: z.number().positive(),
      fraction: z.number().gt(0).lt(1),
      negative: z.number().negative(),
      whole: z.int().min(3),
      list: z.array(z.number()).min(2),
      nested: z.strictObject({ axis: vector, angle: z.number().optional(), kind: z.enum(['a', 'b']) }),
      union: z.union([z.int().min(0), vector]),
    }),
  )('a new %s value is valid', (_, schema) => {
    expect(schema.safeParse(initialValue(described(schema), () => undefined)).error).toBeUndefined();
  });

  test('an integer with one limit has no slider', () => {
    expect(rangeOf(described(z.int().min(1)))).toBeUndefined();
    expect(rangeOf(described(z.number().min(0).max(1)))).toEqual([0, 1]);
  });

  test('a union of constants is a list to choose from, and one of objects is told apart by its members', () => {
    expect(constantsOf(described(z.union([z.literal(2), z.enum(['auto'])])))).toEqual([2, 'auto']);
    const shapes = z.union([z.object({ radius: z.number() }), z.object({ normal: vector })]);
    expect(variantIndex({ normal: [0, 0, 1] }, variantsOf(described(shapes)))).toBe(1);
  });

  test('a reference stands for any shape, and a short vector for none', () => {
    expect(hasShape({ $from: 'range.max' }, described(vector))).toBe(true);
    expect(hasShape([1, 2], described(vector))).toBe(false);
  });

  test('`when` goes by a sibling or its default', () => {
    const schema = described(
      z.object({
        color: z.string().meta({ when: { mode: ['single'] }, section: 'Look' }),
        mode: z.enum(['single', 'table']).default('table'),
      }),
    );
    expect(sectionsOf(schema, {})).toEqual([['', ['mode']]]);
    expect(sectionsOf(schema, { mode: 'single' })).toEqual([
      ['', ['mode']],
      ['Look', ['color']],
    ]);
  });
});
