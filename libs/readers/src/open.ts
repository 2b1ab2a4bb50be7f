import { basename } from 'node:path';
import type { Context, FileIdentity, StateInfo } from '@meshwire/mesh';
import { type Format, FORMATS, formatsByExtension } from './formats.js';
import { type Database, type Opening, parsedOnce, type Snapshot } from './reader.js';
import { fileSeries } from './series/collection.js';
import { filesMatching } from './series/pattern.js';
import { ReadError } from './sources/errors.js';
import { textSource, withBytes } from './sources/source.js';

const HEAD_BYTES = 1 << 12;
const MOST_NESTED = 16;

/** By extension, unless the content is surely that of another format. */
function detectFormat(file: FileIdentity): Format {
  const source = textSource(file);
  const head = withBytes(source, (reader) => reader.bytes(0, Math.min(HEAD_BYTES, source.length))).toString('latin1');
  const claimants = formatsByExtension(file.path);
  const recognised = [...claimants, ...FORMATS].find(({ sniff }) => sniff?.(head));
  if (recognised) return recognised;
  if (/^\s*<(!doctype\s+html|html)/i.test(head)) {
    throw new ReadError(file.path, 'it is a web page, not data. Its download may have failed');
  }
  if (head.startsWith('version https://git-lfs')) {
    throw new ReadError(file.path, 'it is a Git LFS pointer, not data. Fetch the data with "git lfs pull"');
  }
  if (claimants.length > 0) return claimants[0];
  const known = FORMATS.map(({ title }) => title).join(', ');
  throw new ReadError(file.path, `its format is unknown. The formats that can be read are ${known}`);
}

async function openFile(path: string, formatName: string | undefined, context: Context): Promise<Database> {
  const file = await context.file(path);
  if (file.size === 0) throw new ReadError(file.path, 'it is empty');
  const format =
    formatName === undefined
      ? await parsedOnce(file, 'format', context, () => detectFormat(file))
      : FORMATS.find(({ name }) => name === formatName);
  if (!format) throw new Error(`There is no format "${formatName}".`);
  return (await format.load()).open(file, context);
}

/** @param within the files that led here, each naming the next */
function openingWithin(within: string[], context: Context, format?: string): Opening {
  return {
    context,
    async openMember(path) {
      if (within.includes(path) || within.length > MOST_NESTED) throw new ReadError(path, 'it includes itself');
      const database = await openFile(path, format, context);
      const { length } = database.states;
      if (length > 1) context.warn(`Only the first of the ${length} states of "${path}" is read as part of a list.`);
      return database.snapshot(0, openingWithin([...within, path], context));
    },
  };
}

/** The last run of digits, not counting the extension. */
function cycleInName(name: string | undefined): number | undefined {
  const digits = name
    ?.replace(/\.[^./]*$/, '')
    .match(/\d+/g)
    ?.at(-1);
  return digits === undefined || digits.length > 15 ? undefined : Number(digits);
}

export interface OpenState {
  snapshot: Snapshot;
  state: number;
  /** This state's cycle and time are settled. The others' are what is known without opening them. */
  states: StateInfo[];
}

export interface OpenDatabase {
  stateCount: number;
  at(state: number): Promise<OpenState>;
}

/** Opens a file, or the series that a path with `*` matches, for the length of one request. */
export async function openDatabase(path: string, context: Context, format?: string): Promise<OpenDatabase> {
  const isPattern = path.includes('*');
  const database = isPattern ? fileSeries(await filesMatching(path, context)) : await openFile(path, format, context);
  const stateCount = database.states.length;
  const ownName = stateCount === 1 ? basename(path) : undefined;
  return {
    stateCount,
    async at(state) {
      if (!(state in database.states)) {
        const range = stateCount > 1 ? `states 0 to ${stateCount - 1}` : 'only state 0';
        throw new Error(`There is no state ${state}: "${path}" has ${range}.`);
      }
      const snapshot = await database.snapshot(state, openingWithin([path], context, isPattern ? format : undefined));
      const states = database.states.map(({ cycle, time, fileName = ownName }, index): StateInfo => {
        // Where the files have cycles of their own, the digits in their names are no guide to them.
        if (snapshot.cycle === undefined) cycle ??= cycleInName(fileName);
        if (index === state) [cycle, time] = [cycle ?? snapshot.cycle, time ?? snapshot.time];
        return { ...(cycle !== undefined && { cycle }), ...(time !== undefined && { time }) };
      });
      return { snapshot, state, states };
    },
  };
}
