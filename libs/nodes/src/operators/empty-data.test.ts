import { expect, test } from 'vitest';
import { valuesOf } from '../testing/cuts.js';
import { cube, run } from '../testing/index.js';
import { outward, zoneCountOf } from '../testing/measures.js';
import { operators } from './index.js';
import { threshold } from './threshold.js';

// These two make their own nodes, with or without data.
const mapping = operators.filter(({ type }) => !['operator.resample', 'operator.lineout'].includes(type));

test.each(mapping)('empty data flows through $type, and keeps its variables', async (operator) => {
  const data = cube({ kind: 'uniform', domains: 2, nodeVariables: { x: (x) => x, v: outward } });
  const output = await run(operator, await run(threshold, data, { min: 2 }));
  expect(await zoneCountOf(output)).toBe(0);
  expect(await valuesOf(output, 'v')).toEqual([]);
});
