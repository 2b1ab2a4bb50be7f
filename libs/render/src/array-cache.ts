export type Arrays = Record<string, ArrayBufferView | undefined>;
export type FetchArrays = (key: string, signal: AbortSignal) => Promise<Arrays>;

interface Fetch {
  arrays: Promise<Arrays>;
  controller: AbortController;
  waiting: number;
}

const bytesOf = (arrays: Arrays) => Object.values(arrays).reduce((sum, array) => sum + (array?.byteLength ?? 0), 0);

/** Arrays by content key. Each is fetched once, and the least recently used go when the budget is spent. */
export class ArrayCache {
  private readonly kept = new Map<string, Arrays>();
  /** What a view still shows is in memory anyway, even if the budget has no room for it. */
  private readonly evicted = new Map<string, WeakRef<Arrays>>();
  private readonly fetches = new Map<string, Fetch>();
  private bytes = 0;

  constructor(
    private readonly fetchArrays: FetchArrays,
    private readonly budgetBytes: number,
  ) {}

  get keptBytes(): number {
    return this.bytes;
  }

  async get(key: string, signal: AbortSignal): Promise<Arrays> {
    signal.throwIfAborted();
    const known = this.kept.get(key) ?? this.evicted.get(key)?.deref();
    if (known) return this.keep(key, known);
    const fetch = this.fetches.get(key) ?? this.start(key);
    fetch.waiting++;
    return new Promise((resolve, reject) => {
      const giveUp = () => {
        reject(signal.reason as Error);
        fetch.waiting--;
        // The scene that takes this one's place may want the same arrays, and gets a moment to say so.
        setTimeout(() => {
          if (fetch.waiting > 0 || this.fetches.get(key) !== fetch) return;
          this.fetches.delete(key);
          fetch.controller.abort();
        });
      };
      signal.addEventListener('abort', giveUp, { once: true });
      void fetch.arrays.then(resolve, reject).finally(() => signal.removeEventListener('abort', giveUp));
    });
  }

  private start(key: string): Fetch {
    const controller = new AbortController();
    const arrays = this.fetchArrays(key, controller.signal)
      .then((fetched) => this.keep(key, fetched))
      .finally(() => {
        if (!controller.signal.aborted) this.fetches.delete(key);
      });
    const fetch = { arrays, controller, waiting: 0 };
    this.fetches.set(key, fetch);
    return fetch;
  }

  private keep(key: string, arrays: Arrays): Arrays {
    if (!this.kept.delete(key)) this.bytes += bytesOf(arrays);
    this.kept.set(key, arrays);
    if (this.bytes <= this.budgetBytes) return arrays;
    for (const [other, reference] of this.evicted) if (!reference.deref()) this.evicted.delete(other);
    for (const [oldest, old] of this.kept) {
      if (this.bytes <= this.budgetBytes) break;
      this.kept.delete(oldest);
      this.evicted.set(oldest, new WeakRef(old));
      this.bytes -= bytesOf(old);
    }
    return arrays;
  }
}
