import type { Clock, JsonObject, NodeOutcome } from '@meshwire/dataflow';
import type { Dataset, Lazy, NodeContext, Publishable } from '@meshwire/mesh';
import { type TestContext, testContext } from '@meshwire/mesh/testing';
import type { Definition } from '../define/node.js';

export * from '@meshwire/mesh/testing';

export type TestNodeContext = TestContext & NodeContext & { published: Map<string, Lazy<Publishable>> };

export function testNodeContext(): TestNodeContext {
  const published = new Map<string, Lazy<Publishable>>();
  const publish = (arrays: Lazy<Publishable>) => {
    published.set(arrays.key, arrays);
    return arrays.key;
  };
  return Object.assign(testContext(), { published, publish });
}

export interface TestCall {
  /** A function gives the input at any time. */
  inputs?: Record<string, unknown>;
  params?: JsonObject;
  clock?: Clock;
  directory?: string;
  context?: NodeContext;
}

/** Evaluates one node without an engine. */
export function evaluate(definition: Definition, call: TestCall): Promise<NodeOutcome<NodeContext>> {
  const { inputs = {}, params = {}, clock = { state: 0 }, directory = '.', context = testNodeContext() } = call;
  const at = (name: string, time: Clock): unknown => {
    const input = inputs[name];
    return typeof input === 'function' ? (input as (time: Clock) => unknown)(time) : input;
  };
  return definition.evaluate({
    id: 'node',
    params,
    inputs: Object.fromEntries(Object.keys(inputs).map((name) => [name, at(name, clock)])),
    inputAt: (name, time) => Promise.resolve(at(name, time)),
    clock,
    directory,
    context,
  });
}

/** An operator's output. */
export async function run(operator: Definition, data: Dataset, params: JsonObject = {}): Promise<Dataset> {
  return (await evaluate(operator, { inputs: { data }, params })).outputs?.data as Dataset;
}

/** A query's result. */
export async function ask(query: Definition, data: Dataset, params: JsonObject = {}): Promise<JsonObject> {
  return (await evaluate(query, { inputs: { data }, params })).result as JsonObject;
}
