import { fork } from 'node:child_process';
import type { EngineOptions } from '../local-engine.js';
import type { Channel, FromEngine, ToEngine } from './protocol.js';

export type ProcessOptions = Omit<EngineOptions, 'startWorker'>;

function causeOfExit(status: number | null, signal: NodeJS.Signals | null): string {
  if (signal === 'SIGKILL') return 'it was killed, perhaps for lack of memory';
  if (signal === 'SIGABRT') return 'it aborted, perhaps for lack of memory';
  return signal ? `it got the signal ${signal}` : `it ended with status ${status}`;
}

/** Starts a program that serves an engine on `channelToParent`. Its one argument is the options, as JSON. */
export function channelToChild(entry: URL | string, options: ProcessOptions): Channel<ToEngine, FromEngine> {
  const child = fork(entry, [JSON.stringify(options)], {
    serialization: 'advanced',
    // Standard output is the parent's, for what scripts read.
    stdio: ['ignore', 2, 2, 'ipc'],
    execArgv: [],
  });
  return {
    send: (message) => new Promise((resolve) => child.send(message, () => resolve())),
    onMessage: (listener) => child.on('message', (message) => listener(message as FromEngine)),
    closed: new Promise((resolve) => {
      child.on('exit', (status, signal) => resolve(causeOfExit(status, signal)));
      child.on('error', (error) => resolve(error.message));
    }),
    // It holds only a cache, and may be too busy to hear a request to end.
    close: () => child.kill('SIGKILL'),
  };
}

/** Closes when the parent ends, however that happens. */
export function channelToParent(): Channel<FromEngine, ToEngine> {
  const send = process.send?.bind(process);
  if (!send) throw new Error('This program is started by the meshwire command.');
  return {
    send: (message) => new Promise((resolve) => send(message, () => resolve())),
    onMessage: (listener) => process.on('message', (message) => listener(message as ToEngine)),
    closed: new Promise((resolve) => {
      const end = () => resolve('its parent ended');
      if (process.connected) process.once('disconnect', end);
      else end();
    }),
    close: () => process.disconnect(),
  };
}
