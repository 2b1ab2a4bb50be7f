import { catalogueOf, compile, decodeBundle, defineNode } from '@meshwire/dataflow';
import { defineJob, derived, F64, lazy } from '@meshwire/mesh';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import * as z from 'zod';
import { LocalEngine } from './local-engine.js';

const LENGTH = 1 << 14;
const ARRAY_BYTES = 8 * LENGTH;
const data = { name: 'data', type: 'data' };

/** An engine whose wires carry lazy arrays, and a log of what it computed. */
function setUp(options = {}, extra = {}) {
  const log = [];
  const buffers = new Set();
  const node = (type, inputs, shape, evaluate) =>
    defineNode({
      type,
      title: type,
      category: 'operator',
      summary: '',
      inputs,
      outputs: [data, { name: 'value', type: 'value' }],
      params: z.strictObject(shape),
      evaluate,
    });
  const array = (context) => {
    const values = context.allocate(F64, LENGTH);
    buffers.add(values.buffer);
    return values;
  };
  const definitions = [
    node('fill', [], { value: z.number() }, ({ id, params: { value }, clock }) => {
      const compute = (context) => {
        log.push(`fill ${value}`);
        if (value < 0) throw new Error('It is negative.');
        if (value === 0) context.warn('It is zero.');
        return { values: array(context).fill(value + clock.state) };
      };
      return { outputs: { data: lazy(['fill', value, clock.state], compute, id) } };
    }),
    node('add', [data], { amount: z.number() }, ({ id, params: { amount }, inputs }) => {
      const compute = async (context) => {
        const input = await context.get(inputs.data);
        log.push(`add ${amount}`);
        const values = array(context);
        input.values.forEach((value, i) => (values[i] = value + amount));
        return { values };
      };
      return { outputs: { data: lazy(['add', amount, inputs.data.key], compute, id) } };
    }),
    node('mean', [data], {}, async ({ inputs, context }) => ({
      result: {
        value: await context.get(derived(inputs.data, 'mean', ({ values }) => values.reduce((a, b) => a + b) / LENGTH)),
      },
    })),
    node('show', [data], {}, ({ inputs, context }) => ({ result: { key: context.publish(inputs.data) } })),
    ...Object.entries(extra).map(([type, evaluate]) => node(type, [], {}, evaluate)),
  ];
  const engine = new LocalEngine(definitions, options);
  const catalogue = catalogueOf(definitions.map(({ description }) => description));
  const planOf = (nodes) => compile({ meshwire: 1, nodes }, catalogue, { directory: '.' }).plan;
  const evaluate = (nodes, target, settings?) => engine.evaluate({ plan: planOf(nodes), target }, settings);
  return { engine, planOf, evaluate, log, buffers };
}

const chain = (value, amount) => ({
  fill: { type: 'fill', params: { value } },
  add: { type: 'add', inputs: { data: 'fill' }, params: { amount } },
  mean: { type: 'mean', inputs: { data: 'add' } },
});

describe('the cache', () => {
  test('recomputes only what an edit changed, and nothing after its undo', async () => {
    const { evaluate, log } = setUp();
    const means = [];
    for (const amount of [1, 2, 1]) means.push((await evaluate(chain(10, amount), 'mean')).result.value);
    expect(means).toEqual([11, 12, 11]);
    expect(log).toEqual(['fill 10', 'add 1', 'add 2']);
  });

  test("stops growing over a movie's frames, and keeps what each of them or anything else needs", async () => {
    const { engine, evaluate, planOf, log } = setUp();
    await evaluate(chain(7, 0.5), 'mean');
    for (let movieFrame = 1; movieFrame <= 200; movieFrame++) {
      await engine.evaluate({ plan: planOf(chain(10, movieFrame)), target: 'mean', movieFrame });
    }
    await evaluate(chain(7, 0.5), 'mean');
    expect(log.filter((entry) => entry === 'add 0.5')).toHaveLength(1);
    expect((await engine.statistics()).cachedBytes).toBeLessThan(50 * ARRAY_BYTES);
    expect(log.filter((entry) => entry === 'fill 10')).toHaveLength(1);
  });

  test('computes a value once for requests that overlap', async () => {
    const { evaluate, log } = setUp();
    await Promise.all([evaluate(chain(10, 1), 'mean'), evaluate(chain(10, 2), 'mean'), evaluate(chain(10, 1), 'mean')]);
    expect(log.toSorted()).toEqual(['add 1', 'add 2', 'fill 10']);
  });

  test('gives fresh answers under any budget and any overlap, and ends within the budget', async () => {
    const requests = fc.array(fc.array(fc.tuple(fc.nat(3), fc.nat(3)), { minLength: 1, maxLength: 4 }), {
      maxLength: 8,
    });
    const property = fc.asyncProperty(fc.nat(6), requests, async (arrays, rounds) => {
      const budgetBytes = arrays * ARRAY_BYTES;
      const { engine, evaluate } = setUp({ budgetBytes });
      for (const round of rounds) {
        const answers = await Promise.all(round.map(([value, amount]) => evaluate(chain(value, amount), 'mean')));
        expect(answers.map(({ result }) => result.value)).toEqual(round.map(([value, amount]) => value + amount));
        expect((await engine.statistics()).cachedBytes).toBeLessThanOrEqual(budgetBytes);
      }
    });
    await fc.assert(property, { seed: 2, numRuns: 40 });
  });

  test('computes published arrays again when it has lost them', async () => {
    const { engine, evaluate } = setUp({ budgetBytes: 0 });
    const { result } = await evaluate({ ...chain(10, 1), show: { type: 'show', inputs: { data: 'add' } } }, 'show');
    expect(decodeBundle((await engine.bundle(result.key)).buffer).values).toEqual(new Float64Array(LENGTH).fill(11));
    expect(await engine.bundle('unknown')).toBeUndefined();
  });
});

test('a batch keeps what later targets need, and reuses the memory of the rest', async () => {
  const { engine, planOf, log, buffers } = setUp();
  const nodes = { fill: { type: 'fill', params: { value: 10 } } };
  const targets = [1, 2, 3, 4, 5].map((amount) => {
    nodes[`add${amount}`] = { type: 'add', inputs: { data: 'fill' }, params: { amount } };
    nodes[`mean${amount}`] = { type: 'mean', inputs: { data: `add${amount}` } };
    return `mean${amount}`;
  });
  const means = [];
  for await (const [, { result }] of engine.batch(planOf(nodes), targets)) means.push(result.value);
  expect(means).toEqual([11, 12, 13, 14, 15]);
  expect(log.filter((line) => line.startsWith('fill'))).toHaveLength(1);
  expect(buffers.size).toBe(2);
});

describe('an evaluation', () => {
  test('blames the node at fault, though its work ran for a node downstream', async () => {
    const { evaluate } = setUp();
    expect((await evaluate(chain(-1, 1), 'mean')).failure).toEqual({
      kind: 'error',
      node: 'fill',
      message: 'fill: It is negative.',
    });
    expect((await evaluate(chain(1, 'x'), 'mean')).failure).toMatchObject({
      node: 'add',
      message: 'add: The parameter "amount" cannot be "x": expected number.',
    });
  });

  test('repeats warnings for cached results, and charges each node its time', async () => {
    const { evaluate } = setUp();
    const [first, second] = [await evaluate(chain(0, 1), 'mean'), await evaluate(chain(0, 1), 'mean')];
    expect(first.warnings).toEqual([{ node: 'fill', message: 'It is zero.' }]);
    expect(second.warnings).toEqual(first.warnings);
    expect(Object.keys(first.timings).sort()).toEqual(['add', 'fill', 'mean']);
  });

  test('takes a parameter from the result of another node', async () => {
    const nodes = {
      ...chain(10, 1),
      again: { type: 'add', inputs: { data: 'add' }, params: { amount: { $from: 'mean' } } },
      last: { type: 'mean', inputs: { data: 'again' } },
    };
    expect((await setUp().evaluate(nodes, 'last')).result).toEqual({ value: 22 });
  });
});

describe('cancelling', () => {
  const PARTS = 200_000;
  let partsRun = 0;
  let isEndless = true;
  const spin = defineJob('spin', () => {
    partsRun++;
    const until = performance.now() + 1;
    while (isEndless && performance.now() < until);
  });
  const slow = async ({ id, context }) => ({
    result: {
      value: await context.get(lazy(['slow'], async (task) => (await task.parallel(spin, {}, PARTS, 1)).length, id)),
    },
  });
  const nodes = { slow: { type: 'slow' } };

  test('stops a kernel midway, which has reported progress', async () => {
    const { evaluate } = setUp({}, { slow });
    const controller = new AbortController();
    const onProgress = vi.fn(() => controller.abort());
    await expect(evaluate(nodes, 'slow', { signal: controller.signal, onProgress })).rejects.toMatchObject({
      name: 'AbortError',
    });
    await new Promise((resolve) => setTimeout(resolve, 50));
    const stoppedAt = partsRun;
    await new Promise((resolve) => setTimeout(resolve, 50));
    expect(onProgress).toHaveBeenCalledWith({ node: 'slow', fraction: expect.any(Number) });
    expect(partsRun).toBe(stoppedAt);
  });

  test('leaves a task running that another request wants', async () => {
    const { evaluate } = setUp({}, { slow });
    const controller = new AbortController();
    partsRun = 0;
    const cancelled = evaluate(nodes, 'slow', { signal: controller.signal });
    const kept = evaluate(nodes, 'slow', { onProgress: () => controller.abort() });
    await expect(cancelled).rejects.toMatchObject({ name: 'AbortError' });
    isEndless = false;
    expect((await kept).result).toEqual({ value: PARTS });
    expect(partsRun).toBe(PARTS);
  });
});

test('a request for only what is cached computes nothing, and names no new geometry', async () => {
  const { engine, planOf, evaluate, log } = setUp();
  const nodes = { ...chain(1, 2), show: { type: 'show', inputs: { data: 'add' } } };
  const cached = (target) => engine.evaluate({ plan: planOf(nodes), target, cachedOnly: true });
  const held = { held: true, warnings: [], timings: {} };
  expect([await cached('mean'), await cached('show'), await cached('show')]).toEqual([held, held, held]);
  expect(log).toEqual([]);
  for (const target of ['mean', 'show']) {
    const { result } = await evaluate(nodes, target);
    expect((await cached(target)).result).toEqual(result);
  }
});
