import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Lazy } from '@meshwire/mesh';
import type { FileAccess } from '../files.js';
import { BufferPool } from '../memory/buffer-pool.js';
import { buffersIn } from '../memory/buffers-in.js';
import type { ThreadPool } from '../threads/thread-pool.js';
import { Cache, type Entry } from './cache.js';
import { Cancelled } from './errors.js';
import { type Observer, Scope } from './scope.js';
import { SharedClock } from './stopwatch.js';

/** How long computing may keep messages, such as a cancellation, waiting. */
const TURN_MILLISECONDS = 10;

/** Somebody who wants a value. An entry arrives pinned, and the waiter must unpin it. */
export interface Waiter extends Observer {
  resolve(entry: Entry): void;
  reject(error: unknown): void;
}

interface Task {
  scope: Scope;
  waiters: Set<Waiter>;
}

/** Computes each key once, however many want it, and only for as long as anybody does. */
export class Scheduler {
  readonly pool: BufferPool;
  readonly cache: Cache;
  readonly clock = new SharedClock();
  tasksRun = 0;
  private readonly running = new Map<string, Task>();
  private turnStart = performance.now();

  constructor(
    readonly threads: ThreadPool,
    readonly files: FileAccess,
    budgetBytes: number,
  ) {
    this.pool = new BufferPool(budgetBytes, (bytes) => threads.noteDropped(bytes));
    this.cache = new Cache(this.pool);
  }

  /** Whether a value is cached, or on its way. */
  has(key: string): boolean {
    return this.running.has(key) || this.cache.find(key) !== undefined;
  }

  /** Returns the way to withdraw the wish. `node` is charged the time, should the value have to be computed. */
  want(value: Lazy<unknown>, node: string, waiter: Waiter): () => void {
    const { key } = value;
    const entry = this.cache.find(key);
    if (entry) {
      entry.pins++;
      waiter.resolve(entry);
      return () => {};
    }
    const task = this.running.get(key) ?? this.start(value, node, waiter);
    task.waiters.add(waiter);
    return () => {
      if (!task.waiters.delete(waiter)) return;
      waiter.reject(new Cancelled());
      if (task.waiters.size > 0) return;
      this.running.delete(key);
      task.scope.cancel();
    };
  }

  /** Lets other work and messages have the thread, if this work has had it for long. */
  async share(): Promise<void> {
    if (performance.now() - this.turnStart < TURN_MILLISECONDS) return;
    await nextTurn();
    this.turnStart = performance.now();
  }

  private start({ key, compute }: Lazy<unknown>, node: string, { isLasting }: Waiter): Task {
    const waiters = new Set<Waiter>();
    const warnings: Entry['warnings'] = [];
    const scope = new Scope(this, node, {
      isLasting,
      progress: (progress) => waiters.forEach((waiter) => waiter.progress(progress)),
      charge: (owner, milliseconds) => waiters.values().next().value?.charge(owner, milliseconds),
      warn(owner, message) {
        const warning = { node: owner === node ? undefined : owner, message };
        if (!warnings.some((other) => other.node === warning.node && other.message === message)) warnings.push(warning);
      },
    });
    const task = { scope, waiters };
    const settle = (tell: (waiter: Waiter) => void) => {
      if (this.running.get(key) === task) this.running.delete(key);
      waiters.forEach(tell);
      waiters.clear();
    };
    const keep = (value: unknown) => {
      this.tasksRun++;
      const entry = { key, value, buffers: buffersIn(value), warnings, owners: new Set<string>(), pins: waiters.size };
      this.cache.add(entry);
      settle((waiter) => waiter.resolve(entry));
    };
    this.running.set(key, task);
    // Begins in a microtask, when its first waiter is there to hear from it.
    Promise.resolve()
      .then(() => scope.run(compute, keep))
      .catch((error: unknown) => settle((waiter) => waiter.reject(error)));
    return task;
  }
}
