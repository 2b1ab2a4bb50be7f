import type { FileStamp, Progress } from '@meshwire/dataflow';
import type { ArrayType, Context, FileIdentity, Job, Lazy, TypedArray } from '@meshwire/mesh';
import { buffersIn } from '../memory/buffers-in.js';
import type { Entry } from './cache.js';
import { blame, Cancelled } from './errors.js';
import type { Scheduler } from './scheduler.js';
import { Stopwatch } from './stopwatch.js';

/** Hears what a scope, and all the work that it causes, has to tell. */
export interface Observer {
  /** What the work uses should stay cached, as a movie's frames need not. */
  readonly isLasting: boolean;
  progress(progress: Progress): void;
  charge(node: string, milliseconds: number): void;
}

export interface ScopeObserver extends Observer {
  warn(node: string, message: string): void;
  /** Where it is given, it is called in place of starting a task. */
  refuseTask?: () => never;
  look?(kind: FileStamp['kind'], path: string, found: Promise<FileIdentity | string[]>): void;
}

/** The context of one piece of work. It holds the memory and cached values that the work uses, until the work ends. */
export class Scope implements Context {
  private cancelled = false;
  private readonly buffers: ArrayBufferLike[] = [];
  private readonly pinned: Entry[] = [];
  /** What must be stopped when this is, and waited for before its memory is let go. */
  private readonly underWay = new Map<Promise<unknown>, () => void>();
  private readonly stopwatch: Stopwatch;

  constructor(
    private readonly scheduler: Scheduler,
    private readonly node: string,
    private readonly observer: ScopeObserver,
  ) {
    this.stopwatch = new Stopwatch(scheduler.clock);
  }

  /** Does the scope's one piece of work. `keep` sees the result while its arrays are still held. */
  async run<T>(work: (scope: Scope) => T | Promise<T>, keep?: (result: T) => void): Promise<T> {
    const { pool, cache } = this.scheduler;
    try {
      this.throwIfCancelled();
      let result: T;
      this.stopwatch.start();
      try {
        result = await work(this);
      } finally {
        this.observer.charge(this.node, this.stopwatch.stop());
      }
      this.throwIfCancelled();
      keep?.(result);
      return result;
    } catch (error) {
      for (const buffer of this.buffers) pool.neverReuse(buffer);
      throw error;
    } finally {
      this.cancel();
      if (this.underWay.size > 0) await Promise.allSettled(this.underWay.keys());
      for (const buffer of this.buffers.splice(0)) pool.release(buffer);
      for (const entry of this.pinned.splice(0)) entry.pins--;
      cache.makeRoom();
    }
  }

  cancel(): void {
    this.cancelled = true;
    for (const stop of this.underWay.values()) stop();
  }

  allocate<T extends TypedArray>(Type: ArrayType<T>, length: number, zeroed = false): T {
    this.throwIfCancelled();
    this.scheduler.cache.makeRoom(length * Type.BYTES_PER_ELEMENT);
    const array = this.scheduler.pool.allocate(Type, length, zeroed);
    this.buffers.push(array.buffer);
    return array;
  }

  zeros<T extends TypedArray>(Type: ArrayType<T>, length: number): T {
    return this.allocate(Type, length, true);
  }

  async parallel<Args, Result>(
    job: Job<Args, Result>,
    args: Args,
    items: number,
    itemsPerPart: number,
  ): Promise<Result[]> {
    this.throwIfCancelled();
    return this.track(this.scheduler.threads.run(job, args, items, itemsPerPart, (share) => this.checkpoint(share)));
  }

  async get<T>(value: Lazy<T>): Promise<T> {
    this.throwIfCancelled();
    if (this.observer.refuseTask && !this.scheduler.has(value.key)) this.observer.refuseTask();
    const node = (value.borrowed ? undefined : value.owner) ?? this.node;
    let withdraw = () => {};
    const arrival = new Promise<Entry>((resolve, reject) => {
      withdraw = this.scheduler.want(value, node, {
        isLasting: this.observer.isLasting,
        progress: (progress) => this.observer.progress(progress),
        charge: (owner, milliseconds) => this.observer.charge(owner, milliseconds),
        resolve: (entry) => {
          this.pinned.push(entry);
          resolve(entry);
        },
        reject: (error) => reject(node === this.node && error instanceof Error ? error : blame(node, error)),
      });
    });
    const entry = await this.track(this.stopwatch.excluding(arrival), withdraw);
    entry.isLasting ||= this.observer.isLasting;
    entry.owners.add(value.owner ?? this.node);
    for (const warning of entry.warnings) this.observer.warn(warning.node ?? node, warning.message);
    return entry.value as T;
  }

  scope<T>(work: (context: Context) => T | Promise<T>): Promise<T> {
    return this.scopeOf(this.node, work, (result) => {
      for (const buffer of buffersIn(result)) {
        this.scheduler.pool.retain(buffer);
        this.buffers.push(buffer);
      }
    });
  }

  /** A scope within this one, for the work of any node. */
  async scopeOf<T>(node: string, work: (scope: Scope) => T | Promise<T>, keep?: (result: T) => void): Promise<T> {
    this.throwIfCancelled();
    const inner = new Scope(this.scheduler, node, this.observer);
    // Begins in a microtask, so that none of its time is counted twice.
    const result = Promise.resolve().then(() => inner.run(work, keep));
    return this.track(this.stopwatch.excluding(result), () => inner.cancel());
  }

  async checkpoint(fraction?: number): Promise<void> {
    this.observer.progress({ node: this.node, fraction });
    await this.scheduler.share();
    this.throwIfCancelled();
  }

  warn(message: string): void {
    this.observer.warn(this.node, message);
  }

  file(path: string): Promise<FileIdentity> {
    const found = this.scheduler.files.file(path);
    this.observer.look?.('file', path, found);
    return found;
  }

  folder(path: string): Promise<string[]> {
    const found = this.scheduler.files.folder(path);
    this.observer.look?.('folder', path, found);
    return found;
  }

  private async track<T>(work: Promise<T>, stop = () => {}): Promise<T> {
    this.underWay.set(work, stop);
    try {
      const result = await work;
      this.throwIfCancelled();
      return result;
    } finally {
      this.underWay.delete(work);
    }
  }

  private throwIfCancelled(): void {
    if (this.cancelled) throw new Cancelled();
  }
}
