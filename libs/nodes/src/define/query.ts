import { brief, type JsonObject, type NodeCall, type NodeOutcome } from '@meshwire/dataflow';
import { type Context, curveDataset, type Dataset, keyOf, lazy, type NodeContext } from '@meshwire/mesh';
import * as z from 'zod';
import { DATA, defineNode, type Definition, type NodeIdentity, resolvedParams } from './node.js';
import { withMeta } from './params.js';

export interface QuerySpec<
  Schema extends z.ZodObject,
  Settings extends object,
  Result extends object,
> extends NodeIdentity<Schema> {
  /** The members of the result. Each is an output that can be wired into a parameter. */
  members: (keyof Result & string)[];
  /** It has a second input, `other`, which `answer` gets last. */
  compares?: boolean;
  /** Settles the defaults that depend on the data. A member named like a parameter shows in the editor as its default. */
  prepare?: (data: Dataset, params: z.output<Schema>, context: Context) => Settings | Promise<Settings>;
  /** Plain data, which is cached. */
  answer: (data: Dataset, settings: Settings, context: Context, other?: Dataset) => Result | Promise<Result>;
  /** The number to follow over time. Only a query that has one takes `overTime`. */
  trace?: (result: Result, settings: Settings) => number;
  /** Left out, it names the variable if there is one. */
  caption?: (settings: Settings) => string;
}

export const valueOf = ({ value }: { value: number }): number => value;

export const describePoint = (point: readonly number[]): string => `(${point.map(brief).join(', ')})`;

const state = () => withMeta(z.int().min(0), { widget: 'state' }).optional();

const OVER_TIME = z.strictObject({
  start: state().describe('The first state. Left out, it is state 0.'),
  end: state().describe('The last state, which is included. Left out, it is the last that there is.'),
  stride: z.int().min(1).default(1).describe('How many states each step moves on.'),
  axis: z
    .enum(['cycle', 'time', 'state'])
    .optional()
    .describe('What x is. Left out, it is the first of these that every state has.'),
});

type OverTime = z.output<typeof OVER_TIME>;
type Axis = NonNullable<OverTime['axis']>;
type Call = NodeCall<Record<string, unknown>, NodeContext>;

function statesOf({ start = 0, end, stride }: OverTime, count: number): number[] {
  const last = Math.min(end ?? Infinity, count - 1);
  if (start > last) {
    throw new Error(`The parameter "overTime.start" cannot be ${start}: the last state is ${last}.`);
  }
  return Array.from({ length: Math.floor((last - start) / stride) + 1 }, (_, i) => start + i * stride);
}

function chooseAxis(wanted: Axis | undefined, moments: Partial<Record<Axis, number>>[], context: Context): Axis {
  const isKnown = (axis: Axis) => moments.every((moment) => moment[axis] !== undefined);
  if (!wanted) return (['cycle', 'time'] as const).find(isKnown) ?? 'state';
  if (isKnown(wanted)) return wanted;
  context.warn(`The data does not give the ${wanted} of every state, so x is the state's number.`);
  return 'state';
}

/** A node that answers with numbers for the data that reaches it, now or as a curve over time. */
export function defineQuery<
  Schema extends z.ZodObject,
  Result extends object,
  Settings extends object = z.output<Schema>,
>(spec: QuerySpec<Schema, Settings, Result>): Definition {
  const { trace } = spec;

  const ask = (data: Dataset, params: z.output<Schema>, owner: string, context: Context, other?: Dataset) => {
    const answer = async (task: Context) => {
      const settings = spec.prepare ? await spec.prepare(data, params, task) : (params as Settings);
      return { settings, result: await spec.answer(data, settings, task, other) };
    };
    const { states, state } = data.info;
    return context.get(lazy([spec.type, params, data.key, other?.key, state, states[state]], answer, owner));
  };

  const captionOf = (settings: Settings) =>
    spec.caption?.(settings) ??
    ('variable' in settings && typeof settings.variable === 'string' ? settings.variable : undefined);

  async function follow(call: Call, params: z.output<Schema>, overTime: OverTime): Promise<NodeOutcome<NodeContext>> {
    const { id, context } = call;
    const states = statesOf(overTime, (call.inputs.data as Dataset).info.states.length || 1);
    const steps = [];
    for (const [step, state] of states.entries()) {
      await context.checkpoint(step / states.length);
      const data = (await call.inputAt('data', { state, forced: true })) as Dataset;
      const other = spec.compares ? ((await call.inputAt('other', { state, forced: true })) as Dataset) : undefined;
      // The answer is a task of its own, so a state's arrays are let go before the next is read.
      const { result, settings } = await ask(data, params, id, context, other);
      steps.push({ ...data.info.states[data.info.state], state, settings, y: trace?.(result, settings) ?? NaN });
    }
    const axis = chooseAxis(overTime.axis, steps, context);
    const x = steps.map((step) => step[axis] ?? step.state);
    const y = steps.map((step) => step.y);
    const { settings } = steps[0];
    const name = [spec.title, captionOf(settings)].filter(Boolean).join(' ');
    const resolved: JsonObject = resolvedParams(spec.params, params, settings);
    return {
      result: { x, y },
      outputs: { curve: curveDataset(keyOf('curve', name, axis, x, y), name, x, y, axis) },
      caption: [captionOf(settings), `by ${axis}, ${states.length} of the states`].filter(Boolean).join(' '),
      resolved,
    };
  }

  const overTime = withMeta(OVER_TIME, { section: 'Over time' })
    .optional()
    .describe('Answers at each of a run of states, and gives the answers as a curve.');
  const values = [...spec.members, ...(trace ? ['x', 'y'] : [])].map((name) => ({ name, type: 'value' as const }));

  return defineNode<z.ZodObject>({
    ...spec,
    category: 'query',
    params: trace ? spec.params.safeExtend({ overTime }) : spec.params,
    inputs: spec.compares ? [DATA, { ...DATA, name: 'other' }] : [DATA],
    outputs: trace ? [{ name: 'curve', type: 'data' }, ...values] : values,
    async evaluate(call) {
      const { overTime, ...own } = call.params;
      const params = own as z.output<Schema>;
      if (overTime) return follow(call, params, overTime as OverTime);
      const { data, other } = call.inputs as { data: Dataset; other?: Dataset };
      const { result, settings } = await ask(data, params, call.id, call.context, other);
      return { result, caption: captionOf(settings), resolved: resolvedParams(spec.params, params, settings) };
    },
  });
}
