import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Engine, EvaluationRequest } from '@meshwire/dataflow';

/** A camera computes nothing, so frames that differ only in it need the same work. */
const workOf = (windows: EvaluationRequest[]) =>
  JSON.stringify(windows, (name, value: unknown) => (name === 'view3d' || name === 'view2d' ? undefined : value));

/** Looks at the frames that one tab does not show now: computes those that come next, and finds those that are cached. */
export class Lookahead {
  private readonly life = new AbortController();
  private wanted: number[] = [];
  /** Those of the wanted frames that have been begun. */
  private begun = new Set<number>();
  private current?: { frame: number; controller: AbortController };
  private running?: Promise<void>;

  constructor(
    private readonly engine: Pick<Engine, 'evaluate'>,
    private readonly windowsAt: (frame: number) => EvaluationRequest[],
  ) {}

  /** Replaces the frames that are wanted, and cancels the one under way unless it is among them. */
  prefetch(frames: number[]): Promise<void> {
    this.wanted = frames;
    this.begun = new Set(frames.filter((frame) => this.begun.has(frame)));
    if (this.current && !this.begun.has(this.current.frame)) this.current.controller.abort();
    return (this.running ??= this.work());
  }

  async cachedAmong(frames: number[]): Promise<number[]> {
    const known = new Map<string, boolean>();
    const cached: number[] = [];
    for (const frame of frames) {
      await nextTurn(undefined, { signal: this.life.signal });
      const windows = this.windowsAt(frame);
      const work = workOf(windows);
      if (!known.has(work)) known.set(work, await this.succeeds(windows, true, this.life.signal));
      if (known.get(work)) cached.push(frame);
    }
    return cached;
  }

  stop(): void {
    this.life.abort();
    void this.prefetch([]);
  }

  private async work(): Promise<void> {
    try {
      for (;;) {
        await nextTurn();
        const frame = this.wanted.find((one) => !this.begun.has(one));
        if (frame === undefined) return;
        this.begun.add(frame);
        this.current = { frame, controller: new AbortController() };
        await this.succeeds(this.windowsAt(frame), false, this.current.controller.signal);
      }
    } finally {
      this.running = this.current = undefined;
    }
  }

  /** A frame that fails says why when it is shown. */
  private async succeeds(windows: EvaluationRequest[], cachedOnly: boolean, signal: AbortSignal) {
    const answers = await Promise.allSettled(
      windows.map((one) => this.engine.evaluate({ ...one, cachedOnly, withArrays: true }, { signal })),
    );
    return answers.every(
      (answer) => answer.status === 'fulfilled' && !answer.value.held && answer.value.failure?.kind !== 'error',
    );
  }
}
