import { type Engine, type EngineState, messageOf } from '@meshwire/dataflow';
import { BehaviorSubject, filter, firstValueFrom, type Observable } from 'rxjs';
import { Refusal } from '../refusal.js';

/** An engine that can die. `gone` resolves with the cause. */
export type MortalEngine = Engine & { gone: Promise<string> };

const FIRST_PAUSE_MILLISECONDS = 50;
/** An engine that has lived this long was not part of a run of crashes. */
const CALM_MILLISECONDS = 60_000;
const MOST_CRASHES_IN_A_ROW = 6;

/** Keeps one engine running: starts another when it dies, after ever longer pauses, and gives up in the end. */
export class EngineKeeper {
  private readonly states = new BehaviorSubject<EngineState>({ state: 'starting' });
  readonly state$: Observable<EngineState> = this.states;
  private engine?: MortalEngine;
  private crashes = 0;
  private pause?: NodeJS.Timeout;
  private closed = false;

  constructor(private readonly start: () => MortalEngine) {
    void this.live();
  }

  /** The engine, as soon as one is ready. Rejects once the keeper has given up. */
  async ready(): Promise<Engine> {
    const isSettled = ({ state }: EngineState) => state === 'ready' || state === 'failed';
    const { state, message } = await firstValueFrom(this.states.pipe(filter(isSettled)));
    if (state === 'failed') throw new Refusal(message ?? 'The engine has failed.', 503);
    return this.engine ?? this.ready();
  }

  /** The cause of the latest crashes is known and will be avoided, so they no longer count. */
  excuse(): void {
    this.crashes = 0;
  }

  /** Tries again after having given up. */
  revive(): void {
    if (this.closed || this.states.value.state !== 'failed') return;
    this.crashes = 0;
    this.states.next({ state: 'starting' });
    void this.live();
  }

  async close(): Promise<void> {
    this.closed = true;
    clearTimeout(this.pause);
    this.states.next({ state: 'failed', message: 'Meshwire is stopping.' });
    await this.engine?.close();
  }

  private async live(): Promise<void> {
    const born = Date.now();
    let cause: string;
    try {
      const engine = (this.engine = this.start());
      await engine.catalogue();
      if (!this.closed) this.states.next({ state: 'ready' });
      cause = await engine.gone;
    } catch (error) {
      cause = messageOf(error);
      await this.engine?.close();
    }
    this.engine = undefined;
    if (this.closed) return;

    this.crashes = Date.now() - born > CALM_MILLISECONDS ? 1 : this.crashes + 1;
    if (this.crashes >= MOST_CRASHES_IN_A_ROW) {
      const message = `The engine stopped ${this.crashes} times in a row: ${cause}. Reload the page to try again.`;
      this.states.next({ state: 'failed', message });
    } else {
      this.states.next({ state: 'restarting', message: `The engine stopped: ${cause}. It is starting again.` });
      this.pause = setTimeout(() => void this.live(), FIRST_PAUSE_MILLISECONDS * 3 ** (this.crashes - 1));
    }
  }
}
