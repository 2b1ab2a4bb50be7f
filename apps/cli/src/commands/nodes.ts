import { type Command, Exit, parseOptions, print, printJson, UsageError } from '../command.js';
import { catalogue } from '../engine.js';

export const command: Command = {
  help: `Usage: meshwire nodes [--json]

Lists the node types.

  --json  print the whole catalogue, with sockets, and parameters as JSON Schema`,

  run(args) {
    const { values, positionals } = parseOptions(args, { json: { type: 'boolean' } });
    if (positionals.length > 0) throw new UsageError(`"${positionals[0]}" is not expected here.`);
    const descriptions = [...catalogue.values()];
    const width = Math.max(...descriptions.map(({ type }) => type.length));
    if (values.json) printJson(JSON.stringify(descriptions));
    else for (const { type, summary } of descriptions) print(`${type.padEnd(width)}  ${summary}`);
    return Promise.resolve(Exit.ok);
  },
};
