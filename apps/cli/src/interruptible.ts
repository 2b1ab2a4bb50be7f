import { constants } from 'node:os';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Lets `work` clean up after Ctrl-C, and then gives the exit status that a shell expects. */
export async function interruptible(work: (signal: AbortSignal) => Promise<number>): Promise<number> {
  const controller = new AbortController();
  let status: number | undefined;
  const interrupt = (name: NodeJS.Signals) => {
    status ??= 128 + constants.signals[name];
    controller.abort();
  };
  for (const name of SIGNALS) process.on(name, interrupt);
  try {
    return await work(controller.signal);
  } catch (error) {
    if (status === undefined) throw error;
    return status;
  } finally {
    for (const name of SIGNALS) process.off(name, interrupt);
  }
}
