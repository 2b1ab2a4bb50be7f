import { readdir, stat } from 'node:fs/promises';
import { type ArrayType, sharedArray, type TypedArray } from '../arrays.js';
import type { Context } from '../context.js';
import { partAt, partCount } from '../job.js';
import type { Lazy } from '../lazy.js';

export interface TestContext extends Context {
  warnings: string[];
  /** The keys of the lazy values that were computed, in order. */
  computed: string[];
}

/**
 * A context as unkind as the engine's may be: memory comes dirty, and the parts of a job run last to first on cloned
 * arguments. A kernel that passes with it does not rely on zeros, on order, or on writing to unshared arrays.
 */
export function testContext(): TestContext {
  const cache = new Map<string, Promise<unknown>>();
  const context: TestContext = {
    warnings: [],
    computed: [],
    allocate<T extends TypedArray>(Type: ArrayType<T>, length: number) {
      const buffer = new SharedArrayBuffer((length + 2) * Type.BYTES_PER_ELEMENT);
      new Uint8Array(buffer).fill(0x7b);
      return new Type(buffer, 0, length);
    },
    zeros: sharedArray,
    parallel(job, args, items, itemsPerPart) {
      const results = new Array<ReturnType<typeof job.run>>(partCount(items, itemsPerPart));
      for (let index = results.length - 1; index >= 0; index--) {
        results[index] = structuredClone(job.run(structuredClone(args), partAt(index, items, itemsPerPart)));
      }
      return Promise.resolve(results);
    },
    get<T>({ key, compute }: Lazy<T>) {
      if (!cache.has(key)) {
        context.computed.push(key);
        cache.set(key, context.scope(compute));
      }
      return cache.get(key) as Promise<T>;
    },
    scope: async (work) => work(context),
    checkpoint: () => Promise.resolve(),
    warn: (message) => void context.warnings.push(message),
    async file(path) {
      const { size, mtimeMs } = await stat(path);
      return { path, size, modified: mtimeMs };
    },
    folder: (path) => readdir(path),
  };
  return context;
}
