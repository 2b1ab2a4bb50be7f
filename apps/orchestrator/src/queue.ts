/** Runs pieces of work one at a time, in the order given. One that fails does not stop the next. */
export class Queue {
  private last: Promise<unknown> = Promise.resolve();

  run<T>(work: () => T | Promise<T>): Promise<T> {
    const result = this.last.then(work);
    this.last = result.catch(() => {});
    return result;
  }

  /** Resolves when nothing is left, counting what is added meanwhile. */
  async drained(): Promise<void> {
    for (let awaited; awaited !== this.last;) await (awaited = this.last);
  }
}
