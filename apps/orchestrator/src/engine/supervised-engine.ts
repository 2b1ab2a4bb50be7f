import {
  type Engine,
  type EngineState,
  type EngineStatistics,
  type Evaluation,
  type EvaluationOptions,
  type EvaluationRequest,
  jsonEqual,
  type NodeDescription,
  type NodeFailure,
  own,
  type Plan,
  planFeeders,
  planFor,
  type TablePage,
  type TableRequest,
} from '@meshwire/dataflow';
import { EngineGoneError } from '@meshwire/engine';
import type { Observable } from 'rxjs';
import { Queue } from '../queue.js';
import { Refusal } from '../refusal.js';
import { EngineKeeper, type MortalEngine } from './engine-keeper.js';

const MOST_CRASHES_PER_BUNDLE = 2;

/** A node that killed the engine while it had the engine to itself, with the settings that it had then. */
interface Culprit {
  plan: Plan;
  failure: NodeFailure;
}

/** The target and all that feeds it, each after its own feeders. */
function feedersFirst(plan: Plan, target: string, seen = new Set<string>()): string[] {
  const node = own(plan.nodes, target);
  if (!node || seen.has(target)) return [];
  seen.add(target);
  return [...planFeeders(node).flatMap((feeder) => feedersFirst(plan, feeder, seen)), target];
}

/**
 * An engine that outlives its process. Requests that were under way at a crash are repeated one node at a time, so
 * that a second crash shows the node at fault. That node then fails without being run, until its settings change.
 */
export class SupervisedEngine implements Engine {
  readonly state$: Observable<EngineState>;
  private readonly keeper: EngineKeeper;
  private readonly trials = new Queue();
  private readonly underWay = new Set<Promise<unknown>>();
  private readonly crashesByBundle = new Map<string, number>();
  private culprits: Culprit[] = [];
  private descriptions?: NodeDescription[];

  constructor(start: () => MortalEngine) {
    this.keeper = new EngineKeeper(start);
    this.state$ = this.keeper.state$;
  }

  async catalogue(): Promise<NodeDescription[]> {
    return (this.descriptions ??= await (await this.keeper.ready()).catalogue());
  }

  evaluate(request: EvaluationRequest, options?: EvaluationOptions): Promise<Evaluation> {
    const evaluation = this.evaluateOrTry(request, options);
    const settled: Promise<unknown> = evaluation.catch(() => {}).then(() => this.underWay.delete(settled));
    this.underWay.add(settled);
    return evaluation;
  }

  async bundle(key: string, signal?: AbortSignal): Promise<Uint8Array | undefined> {
    for (let crashes; (crashes = this.crashesByBundle.get(key) ?? 0) < MOST_CRASHES_PER_BUNDLE;) {
      try {
        const bytes = await this.bundleOnceNamed(key, signal);
        this.crashesByBundle.delete(key);
        return bytes;
      } catch (error) {
        if (!(error instanceof EngineGoneError)) throw error;
        this.crashesByBundle.set(key, crashes + 1);
      }
    }
    throw new Refusal('The engine stops whenever it makes this geometry, perhaps for lack of memory.', 503);
  }

  async table(request: TableRequest, signal?: AbortSignal): Promise<TablePage> {
    const failure = this.verdictOn(request.plan)?.failure;
    if (failure) throw new Refusal(failure.message);
    return (await this.afterTrials()).table(request, signal);
  }

  async statistics(): Promise<EngineStatistics> {
    return (await this.keeper.ready()).statistics();
  }

  /** Gives all that has failed another chance, since files and free memory may have changed. */
  forgive(): void {
    this.culprits = [];
    this.crashesByBundle.clear();
    this.keeper.revive();
  }

  close(): Promise<void> {
    return this.keeper.close();
  }

  private async afterTrials(): Promise<Engine> {
    await this.trials.drained();
    return this.keeper.ready();
  }

  private async evaluateOrTry(request: EvaluationRequest, options?: EvaluationOptions): Promise<Evaluation> {
    try {
      const engine = await this.afterTrials();
      return this.verdictOn(request.plan) ?? (await engine.evaluate(request, options));
    } catch (error) {
      if (!(error instanceof EngineGoneError)) throw error;
      return this.trials.run(() => this.tryAlone(request, options));
    }
  }

  private async tryAlone(request: EvaluationRequest, options?: EvaluationOptions): Promise<Evaluation> {
    const { plan, target } = request;
    const verdict = this.verdictOn(plan);
    if (verdict) return verdict;
    let suspect = target;
    try {
      const engine = await this.keeper.ready();
      for (suspect of request.cachedOnly ? [] : feedersFirst(plan, target).slice(0, -1)) {
        await engine.evaluate({ plan: planFor(plan, suspect), target: suspect, summarize: true }, options);
      }
      suspect = target;
      return await engine.evaluate(request, options);
    } catch (error) {
      if (!(error instanceof EngineGoneError)) throw error;
      const title = own(plan.nodes, suspect)?.title ?? suspect;
      const advice = 'Change its settings, or reload the page to try again.';
      const message = `${title}: The engine stops when it computes this node: ${error.message}. ${advice}`;
      const failure: NodeFailure = { kind: 'error', node: suspect, message };
      this.culprits.push({ plan: planFor(plan, suspect), failure });
      this.keeper.excuse();
      return { failure, warnings: [], timings: {} };
    }
  }

  private verdictOn(plan: Plan): Evaluation | undefined {
    const culprit = this.culprits.find((one) => jsonEqual(planFor(plan, one.failure.node), one.plan));
    return culprit && { failure: culprit.failure, warnings: [], timings: {} };
  }

  /** A new engine knows a key only after the scene that names it has been evaluated again. */
  private async bundleOnceNamed(key: string, signal?: AbortSignal): Promise<Uint8Array | undefined> {
    for (;;) {
      const engine = await this.afterTrials();
      const evaluations = [...this.underWay];
      const bytes = await engine.bundle(key, signal);
      if (bytes || evaluations.length === 0) return bytes;
      await Promise.race(evaluations);
    }
  }
}
