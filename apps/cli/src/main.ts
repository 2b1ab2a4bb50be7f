import { readFileSync } from 'node:fs';
import { messageOf } from '@meshwire/dataflow';
import { type Command, Exit, print, tell, UsageError } from './command.js';

/** Each is loaded only when it is called. */
const COMMANDS = new Map<string, () => Promise<{ command: Command }>>([
  ['info', () => import('./commands/info.js')],
  ['run', () => import('./commands/run.js')],
  ['render', () => import('./commands/render.js')],
  ['movie', () => import('./commands/movie.js')],
  ['import', () => import('./commands/import.js')],
  ['nodes', () => import('./commands/nodes.js')],
]);

function version(): string {
  const manifest = readFileSync(new URL('../../../package.json', import.meta.url), 'utf8');
  return (JSON.parse(manifest) as { version: string }).version;
}

/** A line for each command, with the first sentence after the usage in its own help. */
async function commandList(): Promise<string> {
  const lines = [...COMMANDS].map(async ([name, load]) => {
    const [, description] = (await load()).command.help.split('\n\n');
    return `  ${name.padEnd(8)}${description.replaceAll('\n', ' ').replace(/(?<=\.) .*/, '')}`;
  });
  return ['Commands, each with its own --help:', ...(await Promise.all(lines))].join('\n');
}

async function main(all: string[]): Promise<number> {
  try {
    const load = COMMANDS.get(all[0]);
    const args = load ? all.slice(1) : all;
    const command = load
      ? (await load()).command
      : (await import('./commands/serve.js')).serveCommand([...COMMANDS.keys()]);
    const wantsHelp = args.includes('--help') || args.includes('-h') || all[0] === 'help';
    if (wantsHelp) print(load ? command.help : `${command.help}\n\n${await commandList()}`);
    else if (args.includes('--version')) print(version());
    else return await command.run(args);
    return Exit.ok;
  } catch (error) {
    tell(`meshwire: ${messageOf(error)}`);
    return error instanceof UsageError ? Exit.wrongCall : Exit.nodeFailed;
  }
}

// A reader that has seen enough, such as `head`, is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});
process.exitCode = await main(process.argv.slice(2));
