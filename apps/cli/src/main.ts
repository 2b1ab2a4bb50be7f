import { messageOf } from '@meshwire/dataflow';
import { type Command, Exit, print, tell, UsageError } from './command.js';

/** Each is loaded only when it is called. */
const COMMANDS = new Map<string, () => Promise<{ command: Command }>>([
  ['run', () => import('./commands/run.js')],
  ['nodes', () => import('./commands/nodes.js')],
]);

async function main([name, ...args]: string[]): Promise<number> {
  try {
    const load = COMMANDS.get(name);
    if (!load) throw new UsageError(`There is no command "${name}".`);
    const { command } = await load();
    if (!args.includes('--help') && !args.includes('-h')) return await command.run(args);
    print(command.help);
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
