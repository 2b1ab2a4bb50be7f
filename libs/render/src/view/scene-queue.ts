/** A load gives way to a newer one that has waited this long with no other after it. */
const PATIENCE_MS = 300;

interface Waiting<T> {
  item: T;
  settle: { resolve: () => void; reject: (error: unknown) => void }[];
}

/**
 * Shows one item at a time, and then the newest. A stream of items never cancels the one in progress,
 * or nothing would show until the stream stopped.
 */
export class SceneQueue<T> {
  private next?: Waiting<T>;
  private running?: AbortController;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly show: (item: T, signal: AbortSignal) => Promise<void>) {}

  /** Settles once this item, or a newer one in its place, has been shown. */
  push(item: T): Promise<void> {
    return new Promise((resolve, reject) => {
      this.next = { item, settle: [...(this.next?.settle ?? []), { resolve, reject }] };
      clearTimeout(this.timer);
      if (this.running) this.timer = setTimeout(() => this.running?.abort(), PATIENCE_MS);
      else void this.run();
    });
  }

  /** Drops all that is not yet shown. */
  clear(): void {
    for (const { resolve } of this.take()?.settle ?? []) resolve();
    this.running?.abort();
  }

  private take(): Waiting<T> | undefined {
    const { next } = this;
    this.next = undefined;
    clearTimeout(this.timer);
    return next;
  }

  private async run(): Promise<void> {
    for (let current = this.take(); current; current = this.take()) {
      const { signal } = (this.running = new AbortController());
      try {
        await this.show(current.item, signal);
        for (const { resolve } of current.settle) resolve();
      } catch (error) {
        if (this.next) this.next.settle.push(...current.settle);
        else for (const { resolve, reject } of current.settle) (signal.aborted ? resolve : reject)(error);
      }
    }
    this.running = undefined;
  }
}
