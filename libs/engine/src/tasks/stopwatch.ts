/** Measures the time in which a scope is not waiting for another one. */
export class Stopwatch {
  private total = 0;
  private since = performance.now();
  private waits = 0;

  async excluding<T>(work: Promise<T>): Promise<T> {
    if (this.waits++ === 0) this.total += performance.now() - this.since;
    try {
      return await work;
    } finally {
      if (--this.waits === 0) this.since = performance.now();
    }
  }

  get milliseconds(): number {
    return this.total + (this.waits === 0 ? performance.now() - this.since : 0);
  }
}
