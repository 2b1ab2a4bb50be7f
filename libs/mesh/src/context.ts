import type { ArrayType, Reals, TypedArray } from './arrays.js';
import type { Job } from './job.js';
import type { Lazy } from './lazy.js';

/** What tells one version of a file from another. It belongs in the key of everything read from the file. */
export interface FileIdentity {
  /** Absolute, as it was asked for: companions are found beside it. */
  path: string;
  size: number;
  modified: number;
}

/** What the engine lends to a kernel, a reader or a node for the length of one task. */
export interface Context {
  /**
   * Shared, pooled memory with arbitrary contents. It goes back to the pool when the task ends, unless the task's
   * result holds it in a plain object or array. Its `buffer` may be longer than it is.
   */
  allocate<T extends TypedArray>(Type: ArrayType<T>, length: number): T;
  /** As `allocate`, filled with 0. */
  zeros<T extends TypedArray>(Type: ArrayType<T>, length: number): T;

  /** Splits `items` into parts, runs them on all threads, and gives their results in order. One part runs in place. */
  parallel<Args, Result>(job: Job<Args, Result>, args: Args, items: number, itemsPerPart: number): Promise<Result[]>;

  /** The cached or computed value, which stays valid until this task or scope ends. Never write to it. */
  get<T>(value: Lazy<T>): Promise<T>;
  /** Lets go of all that `work` got and allocated, but for what it returns, so that a loop holds one domain at a time. */
  scope<T>(work: (context: Context) => T | Promise<T>): Promise<T>;

  /** For long serial loops, every few milliseconds: reports progress from 0 to 1, and throws if nobody wants the result. */
  checkpoint(progress?: number): Promise<void>;
  /** Tells the user of something doubtful that does not stop the task. It is repeated whenever the result is reused. */
  warn(message: string): void;

  /** The only way to a file: applies the folder rules, and throws an error that names it if it cannot be read. */
  file(path: string): Promise<FileIdentity>;
  /** The names in a folder, under the same rules. */
  folder(path: string): Promise<string[]>;
}

/** Arrays that travel to the browser together. */
export type Publishable = Record<string, Reals | Int32Array | Uint32Array | Uint8Array | undefined>;

/** The context of a node's `evaluate`. */
export interface NodeContext extends Context {
  /** Lets a browser fetch the arrays by the key that this returns. They are computed again if the cache lost them. */
  publish(arrays: Lazy<Publishable>): string;
}
