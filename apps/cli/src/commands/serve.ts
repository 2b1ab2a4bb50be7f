import { readdirSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { nearestName } from '@meshwire/dataflow';
import { type Command, Exit, MOST_THREADS, parseOptions, print, tell, UsageError, wholeNumber } from '../command.js';

const OPTIONS = {
  port: { type: 'string' },
  'no-open': { type: 'boolean' },
  root: { type: 'string', multiple: true },
  threads: { type: 'string' },
} as const;

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];

function kindOf(path: string): 'folder' | 'file' | undefined {
  try {
    return statSync(path).isDirectory() ? 'folder' : 'file';
  } catch {
    return undefined;
  }
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

/** `commands` are the names that it may be a slip for, besides those of the files beside it. */
function checkExists(path: string, commands: readonly string[]): void {
  const [folder, name] = [dirname(path), basename(path)];
  if (kindOf(path) || (name.includes('*') && kindOf(folder))) return;
  const files = namesIn(folder).filter((other) => other !== name);
  const file = nearestName(name, files);
  // Two swapped letters count as two slips, which is too many for a name as short as "run".
  const letters = (word: string) => [...word].sort().join('');
  const command = nearestName(path, commands) ?? commands.find((other) => letters(other) === letters(path));
  const guess = command ?? (file && join(folder, file));
  const things = commands.length > 0 && /^\w+$/.test(path) ? 'command, file or folder' : 'file or folder';
  throw new UsageError(
    `There is no ${things} "${path}". ${guess ? `Did you mean "${guess}"?` : 'See meshwire --help.'}`,
  );
}

async function openBrowser(url: string): Promise<void> {
  try {
    const { default: open } = await import('open');
    (await open(url)).on('error', () => {});
  } catch {
    tell('No browser could be started. Open the address above in one.');
  }
}

/** Resolves at the first signal to stop. A second one ends the process at once. */
function stopSignal(): Promise<void> {
  return new Promise((resolve) => {
    const stop = () => {
      for (const signal of STOP_SIGNALS) process.off(signal, stop);
      resolve();
    };
    for (const signal of STOP_SIGNALS) process.on(signal, stop);
  });
}

/** What `meshwire` does without a command's name. */
export const serveCommand = (commands: readonly string[]): Command => ({
  help: `Usage: meshwire [PATH...] [options]
       meshwire COMMAND [options]

Starts the editor, prints its address and opens it in a browser. A PATH is a data file, a quoted
pattern such as "run*.vtk", a graph file, or the folder that the file browser starts in.

  --port N       the port to listen on (default: 7340, or the next that is free; 0: any)
  --no-open      do not open a browser
  --root FOLDER  a folder to allow in place of the home and current folders; may be repeated
  --threads N    threads to compute on (default: one for each core)
  --version      print the version

Graphs are saved in the user's data folder, or in MESHWIRE_HOME where that is set.`,

  async run(args) {
    const { values, positionals: paths } = parseOptions(args, OPTIONS);
    for (const [index, path] of paths.entries()) checkExists(path, index === 0 ? commands : []);
    const roots = values.root ?? [];
    const badRoot = roots.find((root) => kindOf(root) !== 'folder');
    if (badRoot !== undefined) throw new UsageError(`--root takes a folder, and "${badRoot}" is not one.`);
    const port = wholeNumber('--port', values.port, 0, 65535);
    const threads = wholeNumber('--threads', values.threads, 1, MOST_THREADS);

    const { Refusal, serve } = await import('@meshwire/orchestrator');
    const { url, launchUrl, close } = await serve({ paths, roots, port, threads }).catch((cause: unknown) => {
      throw cause instanceof Refusal ? new UsageError(cause.message, { cause }) : cause;
    });
    const stopped = close && stopSignal().then(close);
    print(url);
    tell(close ? 'Meshwire is running. Ctrl-C stops it; every edit is saved.' : 'Meshwire was already running there.');
    if (!values['no-open']) await openBrowser(launchUrl);
    await stopped;
    return Exit.ok;
  },
});
