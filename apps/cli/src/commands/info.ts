import { catalogueOf, compile, spellSpecialNumbers, toDocument } from '@meshwire/dataflow';
import { LocalEngine } from '@meshwire/engine';
import { type FileContents, inspect, type MeshContents } from '@meshwire/nodes/inspect';
import { type Command, Exit, onlyPositional, parseOptions, print, printJson, tell, wholeNumber } from '../command.js';

const MOST_ROWS = 12;

const counted = (count: number, thing: string) => `${count.toLocaleString('en-US')} ${thing}${count === 1 ? '' : 's'}`;

function table(rows: string[][], indent: string): string[] {
  const widths = rows[0]?.map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows.map((row) => (indent + row.map((cell, column) => cell.padEnd(widths[column])).join('  ')).trimEnd());
}

/** The first rows and the last two, where there are many. */
function abridged(rows: string[][]): string[][] {
  if (rows.length <= MOST_ROWS) return rows;
  return [...rows.slice(0, MOST_ROWS - 3), rows[0].map((_, column) => (column === 0 ? '…' : '')), ...rows.slice(-2)];
}

function meshLines({ name, kinds, nodes, zones, domains, variables, subsets }: MeshContents): string[] {
  const facts = [
    kinds?.join(' and '),
    zones !== undefined && counted(zones, 'zone'),
    nodes !== undefined && counted(nodes, 'node'),
    counted(domains, 'domain'),
  ];
  const variableRows = variables.map((variable) => [
    variable.name,
    variable.kind === 'array' ? `array of ${variable.components}` : variable.kind,
    `on ${variable.centering}s`,
    [variable.units, variable.integer && 'integer', variable.role && 'global ids'].filter(Boolean).join(', '),
  ]);
  return [
    '',
    `Mesh "${name}": ${facts.filter(Boolean).join(', ')}`,
    `  ${counted(variables.length, 'variable')}`,
    ...table(variableRows, '    '),
    ...subsets.flatMap(({ name: title, members }) => [
      `  Subsets "${title}": ${counted(members.length, 'member')}`,
      ...table(abridged(members.map((member, index) => [String(index), member])), '    '),
    ]),
  ];
}

function asText({ path, meshes, states }: FileContents): string {
  const stateRows = states.map(({ cycle, time }, state) => [
    String(state),
    cycle === undefined ? '' : `cycle ${cycle}`,
    time === undefined ? '' : `time ${time}`,
  ]);
  const saysMore = stateRows.some(([, cycle, time]) => cycle || time);
  const stateLines = saysMore ? table(abridged(stateRows), '  ') : [];
  return [path, ...meshes.flatMap(meshLines), '', counted(states.length, 'time state'), ...stateLines].join('\n');
}

export const command: Command = {
  help: `Usage: meshwire info FILE [options]

Lists the meshes, variables, subsets and time states of a file, without reading its bulk data.
FILE may be a .visit list, or a quoted pattern such as 'run_*.vtu'.

  --json         print one object with "path", "meshes", "state" and "states"
  --state N      the time state whose meshes are listed (default: 0)
  --format NAME  the file's format (default: by extension, then content)`,

  async run(args) {
    const options = { json: { type: 'boolean' }, state: { type: 'string' }, format: { type: 'string' } } as const;
    const { values, positionals } = parseOptions(args, options);
    const params = {
      path: onlyPositional(positionals, 'file'),
      state: wholeNumber('--state', values.state, 0) ?? 0,
      ...(values.format !== undefined && { format: values.format }),
    };
    const document = toDocument({ meshwire: 1, nodes: { info: { type: inspect.description.type, params } } });
    const { plan } = compile(document, catalogueOf([inspect.description]), { directory: process.cwd() });
    const { result, failure, warnings } = await new LocalEngine([inspect]).evaluate({ plan, target: 'info' });
    for (const { message } of warnings) tell(`Warning: ${message}`);
    if (failure) throw new Error(failure.message.slice(`${plan.nodes.info.title}: `.length));
    if (values.json) printJson(JSON.stringify(result, spellSpecialNumbers));
    else print(asText(result as FileContents));
    return Exit.ok;
  },
};
