/** A job on its way to a thread. All threads take their next part from `counter`, until none is left. */
export interface JobOrder {
  id: number;
  job: string;
  args: unknown;
  items: number;
  itemsPerPart: number;
  counter: Int32Array;
}

/** Sent by a thread that took any part. */
export interface JobReport {
  id: number;
  /** How many parts it took, a failed one included. */
  taken: number;
  results: [index: number, result: unknown][];
  error?: string;
}

export type ThreadMessage = JobOrder | 'collect garbage';

/** The next part, or undefined. The counter never passes `parts`, so it tells how many were taken. */
export function takePart(counter: Int32Array, parts: number): number | undefined {
  for (;;) {
    const next = Atomics.load(counter, 0);
    if (next >= parts) return undefined;
    if (Atomics.compareExchange(counter, 0, next, next + 1) === next) return next;
  }
}
