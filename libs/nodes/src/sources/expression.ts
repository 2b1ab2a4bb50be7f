import { dirname, resolve } from 'node:path';
import { type NodeCall, noSuch, Waiting } from '@meshwire/dataflow';
import { compileExpression, type When } from '@meshwire/expressions';
import { type Dataset, type DatasetInfo, keyOf, lazy, type NodeContext, type StateInfo } from '@meshwire/mesh';
import { datasetOf, openDatabase } from '@meshwire/readers';
import * as z from 'zod';
import { DATA, defineNode, summarizeData, summarizeRange } from '../define/node.js';

type Call = NodeCall<unknown, NodeContext>;

/** The nearest state, held within the series. */
function stateAt(when: When | undefined, states: StateInfo[], now: DatasetInfo): number {
  if (!when) return 0;
  const { unit, amount, isRelative } = when;
  const reading = (all: StateInfo[], state: number) => (unit === 'state' ? state : all[state][unit]);
  const wanted = amount + (isRelative ? (reading(now.states, now.state) ?? NaN) : 0);
  const gaps = states.map((_, state) => Math.abs((reading(states, state) ?? NaN) - wanted));
  if (gaps.some(Number.isNaN))
    throw new Error(`The ${unit} of some states is not known. Name the state by its number, as in [3]i.`);
  return gaps.reduce((best, gap, state) => (gap < gaps[best] ? state : best), 0);
}

/** Every state's cycle or time, opening the states whose files must be read to tell. */
async function completed(
  states: StateInfo[],
  when: When | undefined,
  at: (state: number) => Promise<Dataset>,
): Promise<StateInfo[]> {
  if (!when || when.unit === 'state') return states;
  const known: StateInfo[] = [];
  for (const [state, info] of states.entries())
    known.push(info[when.unit] === undefined ? (await at(state)).info.states[state] : info);
  return known;
}

/** The states of a file that is looked for beside the database, and then beside the graph. */
async function statesOfFile(file: string, { source }: DatasetInfo, { id, directory, context }: Call) {
  const beside = resolve(dirname(resolve(directory, source)), file);
  const exists = await context.file(beside).then(Boolean, () => false);
  const series = await openDatabase(exists ? beside : resolve(directory, file), context);
  return async (state: number) => {
    const opened = await series.at(state);
    const mesh = opened.snapshot.meshes.at(0);
    if (!mesh) throw new Error(`"${file}" holds no mesh.`);
    return datasetOf(opened, mesh, { source: file, owner: id });
  };
}

export const expression = defineNode({
  type: 'expression',
  title: 'Expression',
  category: 'operator',
  summary: "Adds a variable that a formula defines. Placed after the operators, it is VisIt's DeferExpression.",
  aliases: ['DeferExpression', 'calculator', 'formula', 'derived variable', 'gradient', 'mesh quality'],
  inputs: [DATA],
  outputs: [DATA],
  params: z.strictObject({
    name: z
      .string()
      .min(1)
      .default('result')
      .describe('The name of the new variable. It hides any other of that name.'),
    definition: z
      .string()
      .optional()
      .describe("The formula, in VisIt's expression language, such as magnitude(curl(velocity))."),
  }),
  async evaluate(call) {
    const { id, params, inputs, context } = call;
    const { name, definition } = params;
    const data = inputs.data as Dataset;
    if (!definition?.trim()) throw new Waiting('Write a formula as its "definition".');

    const donors: string[] = [];
    const ownStates = async (state: number) => (await call.inputAt('data', { state, forced: true })) as Dataset;
    const open = async ({ file, when }: { file?: string; when?: When }) => {
      const at = file === undefined ? ownStates : await statesOfFile(file, data.info, call);
      const states = await completed((file === undefined ? data : await at(0)).info.states, when, at);
      const donor = await at(stateAt(when, states, data.info));
      donors.push(donor.key);
      return donor;
    };
    const compiled = await compileExpression(name, definition, { data, context, open, noSuch }, id);

    const { kind, centering, components } = compiled;
    const others = ({ variables }: DatasetInfo) => variables.filter((variable) => variable.name !== name);
    const { original } = data;
    const output: Dataset = {
      ...data,
      key: keyOf('expression', name, definition, data.key, donors),
      // It comes first, so that a plot with no variable set shows it.
      info: { ...data.info, variables: [{ name, kind, centering, components }, ...others(data.info)] },
      original: original && { ...original, info: { ...original.info, variables: others(original.info) } },
      storedExtents(index) {
        const extents = data.storedExtents?.(index);
        return (
          extents && { ...extents, ranges: new Map([...(extents.ranges ?? [])].filter(([other]) => other !== name)) }
        );
      },
      async domain(index, scope) {
        const domain = await data.domain(index, scope);
        const values = await compiled.on(domain, scope);
        const own = lazy(['expression', values.key], (task) => task.get(values), id);
        return { ...domain, variable: (wanted) => (wanted === name ? own : domain.variable(wanted)) };
      },
    };
    return {
      outputs: { data: output },
      caption: `${name} = ${definition.trim().replace(/\s+/g, ' ')}`,
      summarize: async (scope) => ({
        data: await summarizeData(output, scope),
        range: await summarizeRange(output, { variable: name }, scope),
      }),
    };
  },
});
