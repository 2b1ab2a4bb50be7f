import * as z from 'zod';
import type { JsonObject } from '../json.js';
import type { Evaluation } from '../messages/engine.js';
import type { TablePage, TableQuery } from '../messages/table.js';
import type { Clock } from '../plan/plan.js';
import { noSuch } from '../wording.js';
import type { InputSocket, NodeCategory, NodeDescription, OutputSocket, ParamSchema } from './description.js';

/** One node at one time. `Services` is what the engine lends: this library knows nothing of meshes. */
export interface NodeCall<Params, Services> {
  /** The node's name in the plan. */
  id: string;
  params: Params;
  /** By socket: a list for one that takes many, and undefined for an optional one with no wire. */
  inputs: Record<string, unknown>;
  clock: Clock;
  /** An input as it is at another time. */
  inputAt: (socket: string, clock: Clock) => Promise<unknown>;
  /** Where relative paths start. */
  directory: string;
  context: Services;
}

export interface NodeOutcome<Services> {
  /** By socket, but for `value` sockets, which are members of `result`. */
  outputs?: Record<string, unknown>;
  /** What the node answers, as plain data: a query's numbers, or a window's scene. */
  result?: object;
  /** One line that sums up the settings. */
  caption?: string;
  /** The values that left-out parameters took from the data. */
  resolved?: JsonObject;
  /** By parameter, what a `choice` offers. */
  choices?: Record<string, string[]>;
  /** What the editor shows of the node's data. It may be costly, so it runs only on request. */
  summarize?: (context: Services) => Promise<Pick<Evaluation, 'data' | 'range'>>;
  tabulate?: (query: TableQuery, context: Services) => Promise<TablePage>;
}

export interface NodeSpec<Schema extends z.ZodObject, Services> {
  type: string;
  title: string;
  category: NodeCategory;
  summary: string;
  aliases?: string[];
  inputs?: InputSocket[];
  outputs?: OutputSocket[];
  /** Inputs that are left out of `inputs`, since the node asks for them with `inputAt`, at a time of its own. */
  deferredInputs?: string[];
  params: Schema;
  /** Runs at every request, so it leaves all heavy work to cached tasks. */
  evaluate: (call: NodeCall<z.output<Schema>, Services>) => NodeOutcome<Services> | Promise<NodeOutcome<Services>>;
}

export interface NodeDefinition<Services> {
  description: NodeDescription;
  deferredInputs: readonly string[];
  /** Throws for parameters that do not fit the schema. */
  check: (params: JsonObject) => void;
  /** Checks the parameters and fills in their defaults first. */
  evaluate: (call: NodeCall<JsonObject, Services>) => Promise<NodeOutcome<Services>>;
}

function explain(issue: z.core.$ZodIssue, schema: z.ZodObject): string {
  const name = issue.path.join('.');
  if (issue.code === 'unrecognized_keys') {
    return name
      ? noSuch('parameter', `${name}.${issue.keys[0]}`, [])
      : noSuch('parameter', issue.keys[0], Object.keys(schema.shape));
  }
  if (!name) return issue.message;
  if (issue.code === 'invalid_type' && issue.input === undefined) return `The parameter "${name}" is needed.`;
  const given = JSON.stringify(issue.input)?.slice(0, 60);
  const cause = issue.message.replace(/^(Invalid \w+|Too \w+): /, '').replace(/, received \w+$|\.$/, '');
  return `The parameter "${name}" cannot be ${given ?? 'left out'}: ${cause}.`;
}

export function defineNode<Schema extends z.ZodObject, Services>(
  spec: NodeSpec<Schema, Services>,
): NodeDefinition<Services> {
  const { type, title, category, summary, aliases = [], inputs = [], outputs = [] } = spec;
  const parse = (given: JsonObject) => {
    const parsed = spec.params.safeParse(given, { reportInput: true });
    if (!parsed.success) throw new Error(explain(parsed.error.issues[0], spec.params));
    return parsed.data;
  };
  let params: ParamSchema | undefined;
  return {
    description: {
      type,
      title,
      category,
      summary,
      aliases,
      inputs,
      outputs,
      // Made on first use, since a batch run needs few of them.
      get params() {
        return (params ??= z.toJSONSchema(spec.params, { io: 'input' }) as ParamSchema);
      },
    },
    deferredInputs: spec.deferredInputs ?? [],
    check: parse,
    evaluate: async (call) => spec.evaluate({ ...call, params: parse(call.params) }),
  };
}
