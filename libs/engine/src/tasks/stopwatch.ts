/** Runs at 1/n of real time while n stopwatches run, since scopes that overlap take turns on one thread. */
export class SharedClock {
  private running = 0;
  private reading = 0;
  private readAt: number;

  constructor(private readonly now = () => performance.now()) {
    this.readAt = now();
  }

  /** The reading, at the moment that a stopwatch starts (1) or stops (-1). */
  change(by: 1 | -1): number {
    const now = this.now();
    if (this.running > 0) this.reading += (now - this.readAt) / this.running;
    this.readAt = now;
    this.running += by;
    return this.reading;
  }
}

/** Measures a scope's share of the time in which it is not waiting for another one. */
export class Stopwatch {
  private total = 0;
  private since = 0;
  /** It stands while this is above 0, as it is before the start and after the stop. */
  private waits = 1;

  constructor(private readonly clock: SharedClock) {}

  start(): void {
    if (--this.waits === 0) this.since = this.clock.change(1);
  }

  /** Gives the milliseconds so far. */
  stop(): number {
    if (this.waits++ === 0) this.total += this.clock.change(-1) - this.since;
    return this.total;
  }

  async excluding<T>(work: Promise<T>): Promise<T> {
    this.stop();
    try {
      return await work;
    } finally {
      this.start();
    }
  }
}
