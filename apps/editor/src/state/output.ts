import { messageOf, type OutputMessage } from '@meshwire/dataflow';
import { create } from 'zustand';

export interface OutputEntry extends OutputMessage {
  serial: number;
  time: Date;
}

const MOST_KEPT = 500;
let serial = 0;

/** The Output panel's messages, and the one that is held up to the user. */
export const useOutput = create<{ entries: OutputEntry[]; notice?: OutputEntry }>(() => ({ entries: [] }));

export function log(message: OutputMessage): OutputEntry {
  const entry = { ...message, serial: serial++, time: new Date() };
  useOutput.setState(({ entries }) => ({ entries: [...entries, entry].slice(-MOST_KEPT) }));
  return entry;
}

/** Says why something that the user just did had no effect. */
export function notify(text: string): void {
  useOutput.setState({ notice: log({ level: 'warning', text }) });
}

/** Says that something the user asked for is done, where nothing else would show it. */
export function inform(text: string): void {
  useOutput.setState({ notice: log({ level: 'info', text }) });
}

export const notifyOf = (error: unknown): void => notify(messageOf(error));
