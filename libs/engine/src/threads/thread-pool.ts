import type { Worker } from 'node:worker_threads';
import { I32, type Job, partAt, partCount, sharedArray } from '@meshwire/mesh';
import { collectGarbage } from '../memory/collect-garbage.js';
import { type JobReport, takePart, type ThreadMessage } from './parts.js';
import { tuneCompiler } from './tune-compiler.js';

export type Thread = Pick<Worker, 'postMessage' | 'on' | 'terminate'>;

const BYTES_WORTH_COLLECTING = 1 << 28;

interface Run {
  /** Parts that a worker has reported. */
  reported: number;
  results: unknown[];
  error?: Error;
  /** A worker died, so the parts that it took will never be reported. */
  orphaned?: boolean;
  wake?: () => void;
}

/** Runs the parts of a job on the calling thread and on workers, which start when the first job comes. */
export class ThreadPool {
  private workers: Thread[] = [];
  private readonly runs = new Map<number, Run>();
  private nextId = 0;
  private droppedBytes = 0;

  /** @param threads counts the calling thread */
  constructor(
    readonly threads: number,
    private readonly startWorker?: () => Thread,
  ) {}

  /** @param between is awaited after each of this thread's parts, and stops the job by throwing */
  async run<Args, Result>(
    job: Job<Args, Result>,
    args: Args,
    items: number,
    itemsPerPart: number,
    between: (progress: number) => Promise<void>,
  ): Promise<Result[]> {
    const parts = partCount(items, itemsPerPart);
    if (parts <= 1) return parts === 0 ? [] : [job.run(args, partAt(0, items, itemsPerPart))];

    const id = this.nextId++;
    const counter = sharedArray(I32, 1);
    const run: Run = { reported: 0, results: new Array<unknown>(parts) };
    this.runs.set(id, run);
    let takenHere = 0;
    try {
      this.startWorkers();
      this.broadcast({ id, job: job.name, args, items, itemsPerPart, counter }, parts - 1);
      while (!run.error) {
        const index = takePart(counter, parts);
        if (index === undefined) break;
        takenHere++;
        run.results[index] = job.run(args, partAt(index, items, itemsPerPart));
        await between(index / parts);
      }
    } finally {
      // Even a cancelled job waits for the parts under way: its arrays may be reused as soon as it returns.
      const takenElsewhere = Atomics.exchange(counter, 0, parts) - takenHere;
      while (run.reported < takenElsewhere && !run.orphaned) await new Promise<void>((wake) => (run.wake = wake));
      this.runs.delete(id);
    }
    if (run.error) throw run.error;
    return run.results as Result[];
  }

  noteDropped(bytes: number): void {
    this.droppedBytes += bytes;
    if (this.droppedBytes < BYTES_WORTH_COLLECTING) return;
    this.droppedBytes = 0;
    this.broadcast('collect garbage', this.workers.length);
    setImmediate(collectGarbage).unref();
  }

  async close(): Promise<void> {
    await Promise.all(this.workers.splice(0).map((worker) => worker.terminate()));
  }

  private broadcast(message: ThreadMessage, workers: number): void {
    for (const worker of this.workers.slice(0, workers)) worker.postMessage(message);
  }

  private startWorkers(): void {
    while (this.startWorker && this.workers.length < this.threads - 1) {
      tuneCompiler();
      const worker = this.startWorker();
      worker.on('message', (report: JobReport) => this.receive(report));
      worker.on('error', (cause: Error) => this.lose(worker, cause.message));
      worker.on('exit', () => this.lose(worker, 'it stopped'));
      this.workers.push(worker);
    }
  }

  private receive({ id, taken, results, error }: JobReport): void {
    const run = this.runs.get(id);
    if (!run) return;
    for (const [index, result] of results) run.results[index] = result;
    if (error !== undefined) run.error ??= new Error(error);
    run.reported += taken;
    run.wake?.();
  }

  private lose(worker: Thread, cause: string): void {
    this.workers = this.workers.filter((other) => other !== worker);
    for (const run of this.runs.values()) {
      run.error ??= new Error(`A worker thread failed: ${cause}.`);
      run.orphaned = true;
      run.wake?.();
    }
  }
}
