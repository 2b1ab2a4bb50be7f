import { readFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import {
  compile,
  type GraphDocument,
  GraphError,
  type Json,
  messageOf,
  parseDocument,
  type Plan,
  withSetting,
} from '@meshwire/dataflow';
import { FileAccess } from '@meshwire/engine';
import { MOST_THREADS, onlyPositional, tell, UsageError, wholeNumber } from './command.js';
import { catalogue } from './engine.js';
import { suitToData } from './other-data.js';

/** The options of every command that runs a graph. */
export const GRAPH_OPTIONS = {
  set: { type: 'string', multiple: true },
  frame: { type: 'string' },
  threads: { type: 'string' },
} as const;

export const GRAPH_OPTIONS_HELP = `  --set NAME=VALUE  set a template parameter or node.param; VALUE is JSON, or else text
  --frame N         the frame of the timeline, or the time state where there is none
  --threads N       threads to compute on (default: one for each core)`;

export interface LoadedGraph {
  document: GraphDocument;
  plan: Plan;
  threads?: number;
}

async function readDocument(path: string): Promise<GraphDocument> {
  try {
    return parseDocument(await readFile((await new FileAccess().file(path)).path));
  } catch (cause) {
    const lead = cause instanceof GraphError ? `Cannot read the graph "${path}". ` : '';
    throw new UsageError(lead + messageOf(cause), { cause });
  }
}

function valueOf(text: string): Json {
  try {
    return JSON.parse(text) as Json;
  } catch {
    return text;
  }
}

function applySetting(document: GraphDocument, setting: string): GraphDocument {
  const equals = setting.indexOf('=');
  if (equals < 1) throw new UsageError(`--set takes NAME=VALUE, not "${setting}".`);
  const name = setting.slice(0, equals);
  try {
    return withSetting(document, name, valueOf(setting.slice(equals + 1)), catalogue, (path) => resolve(path));
  } catch (cause) {
    throw new UsageError(`--set ${name}: ${messageOf(cause)}`, { cause });
  }
}

export async function loadGraph(
  positionals: string[],
  options: { set?: string[]; frame?: string; threads?: string; asWritten?: boolean },
  warn = (warning: string) => tell(`Warning: ${warning}`),
): Promise<LoadedGraph> {
  const path = onlyPositional(positionals, 'graph file');
  const threads = wholeNumber('--threads', options.threads, 1, MOST_THREADS);
  const saved = await readDocument(path);
  const set = (options.set ?? []).reduce(applySetting, saved);
  const frame = wholeNumber('--frame', options.frame, 0, (set.timeline?.frames ?? Infinity) - 1);
  const directory = dirname(resolve(path));
  const document = await suitToData(saved, set, { directory, frame, threads, asWritten: options.asWritten });
  const { plan, warnings } = compile(document, catalogue, { directory, frame });
  for (const warning of warnings) warn(warning);
  return { document, plan, threads };
}
