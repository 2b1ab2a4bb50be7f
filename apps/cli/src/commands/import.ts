import { open, realpath } from 'node:fs/promises';
import { dirname, isAbsolute, relative, resolve, sep, win32 } from 'node:path';
import {
  type ByteSource,
  carriedGraph,
  carrierKindOf,
  formatDocument,
  type GraphDocument,
  GraphError,
  mapPaths,
  messageOf,
} from '@meshwire/dataflow';
import { FileAccess } from '@meshwire/engine';
import { checkWritable, saveFile } from '@meshwire/orchestrator/headless';
import { type Command, Exit, onlyPositional, parseOptions, tell, UsageError } from '../command.js';
import { catalogue } from '../engine.js';
import type { Importer } from '../importing/importer.js';
import { relocator } from '../importing/relocate.js';

const IMPORTERS: Importer[] = [
  {
    title: 'a PNG image or MP4 movie',
    accepts: async (contents) => (await carrierKindOf(contents)) !== undefined,
    read: carriedGraph,
  },
];

async function graphOf(given: string): Promise<GraphDocument> {
  const { path, size } = await new FileAccess().file(given);
  const file = await open(path);
  const slice = (start: number, end: number) => ({
    arrayBuffer: async () => (await file.read(new Uint8Array(end - start), 0, end - start, start)).buffer.buffer,
  });
  const contents: ByteSource = { size, slice };
  try {
    for (const importer of IMPORTERS) {
      if (await importer.accepts(contents, path)) return await importer.read(contents, path);
    }
    throw new GraphError(`It is not ${IMPORTERS.map(({ title }) => title).join(', or ')}.`);
  } catch (cause) {
    throw new Error(`Cannot import "${given}". ${messageOf(cause)}`, { cause });
  } finally {
    await file.close();
  }
}

/** Relative where it lies under the folder, so that the two can move together. */
function seenFrom(folder: string, path: string): string {
  const way = relative(folder, path);
  return way === '' || way.split(sep)[0] === '..' || isAbsolute(way) ? path : way.split(sep).join('/');
}

async function checkPlaces(source: string, output: string, data: string | undefined): Promise<void> {
  await checkWritable(output);
  if (data !== undefined) await new FileAccess().folder(data);
  if ((await realpath(source)) === (await realpath(output).catch(() => undefined))) {
    throw new Error(`The graph would replace "${source}" itself. Give it another name.`);
  }
}

export const command: Command = {
  help: `Usage: meshwire import FILE -o GRAPH [--data DIR]

Restores the graph that a PNG image or MP4 movie carries. Data that has moved is looked for beside FILE.

  -o, --output GRAPH the graph file to write
  --data DIR         look for data that has moved anywhere under this folder`,

  async run(args) {
    const options = { output: { type: 'string', short: 'o' }, data: { type: 'string' } } as const;
    const { values, positionals } = parseOptions(args, options);
    const { output, data } = values;
    const source = onlyPositional(positionals, 'file to import');
    if (!output) throw new UsageError('A graph file is needed: add -o GRAPH.');
    let document: GraphDocument;
    try {
      document = await graphOf(source);
      await checkPlaces(source, output, data);
    } catch (cause) {
      throw new UsageError(messageOf(cause), { cause });
    }

    const near = dirname(resolve(source));
    const placesOf = relocator(near, data && resolve(data));
    const notes = new Set<string>();
    const located = mapPaths(document, catalogue, (given) => {
      const path = win32.isAbsolute(given) ? given : resolve(near, given);
      const places = placesOf(path);
      // A guess between two runs' files of one name would show the wrong data under the right title.
      if (places.length === 1) {
        if (places[0] !== path) notes.add(`"${path}" is now "${places[0]}".`);
        return seenFrom(dirname(resolve(output)), places[0]);
      }
      const problem = places.length > 0 ? `and could be "${places[0]}" or "${places[1]}"` : 'and was not found';
      notes.add(`Warning: "${path}" is missing, ${problem}. Give its folder with --data.`);
      return path;
    });
    for (const note of notes) tell(note);
    await saveFile(output, Buffer.from(formatDocument(located, catalogue)));
    return Exit.ok;
  },
};
