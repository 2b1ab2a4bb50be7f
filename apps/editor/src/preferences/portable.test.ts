import { expect, test } from 'vitest';
import { portableParams } from './portable.js';

test('a default leaves out what belongs to one dataset or graph, and what no longer fits', () => {
  const [number, variable] = [{ type: 'number' }, { type: 'string', widget: 'variable' }];
  const list = (items) => ({ type: 'array', items });
  const properties = { opacity: number, width: number, levels: list(number), variable, more: list(variable) };
  const params = { opacity: 0.5, width: 'thick', levels: [1, { $from: 'a' }], variable: 'p', more: ['q'], gone: 1 };
  expect(portableParams(params, { properties })).toEqual({ opacity: 0.5 });
});
