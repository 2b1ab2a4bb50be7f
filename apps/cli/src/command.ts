import { parseArgs, type ParseArgsConfig } from 'node:util';
import { messageOf } from '@meshwire/dataflow';

export const Exit = { ok: 0, nodeFailed: 1, wrongCall: 2 } as const;

export const MOST_THREADS = 1024;

/** A wrong call, or a graph that cannot be read. */
export class UsageError extends Error {}

export interface Command {
  help: string;
  /** Gives the exit status. */
  run(args: string[]): Promise<number>;
}

type Options = NonNullable<ParseArgsConfig['options']>;

export function parseOptions<const T extends Options>(args: string[], options: T) {
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (cause) {
    // Node goes on to explain how to pass a file whose name begins with a dash, which is rarely what happened.
    throw new UsageError(`${messageOf(cause).split(/\.\s/)[0]}.`, { cause });
  }
}

export function onlyPositional(positionals: string[], name: string): string {
  if (positionals.length === 1) return positionals[0];
  throw new UsageError(
    positionals.length === 0 ? `A ${name} is needed.` : `Give one ${name}, not ${positionals.length}.`,
  );
}

export function wholeNumber(
  flag: string,
  text: string | undefined,
  least: number,
  most = Infinity,
): number | undefined {
  if (text === undefined) return undefined;
  const value = /^\d+$/.test(text) ? Number(text) : NaN;
  if (value >= least && value <= most) return value;
  const limits = most === Infinity ? `of ${least} or more` : `from ${least} to ${most}`;
  throw new UsageError(`${flag} takes a whole number ${limits}, not "${text}".`);
}

/** Names from files and graphs must not act on the terminal. */
// eslint-disable-next-line no-control-regex
export const printable = (text: string): string => text.replace(/[\x00-\x08\x0b-\x1f\x7f-\x9f]/g, '\ufffd');

export const print = (text: string): void => void process.stdout.write(`${printable(text)}\n`);
export const tell = (text: string): void => void process.stderr.write(`${printable(text)}\n`);
export const printJson = (json: string): void => void process.stdout.write(`${json}\n`);
