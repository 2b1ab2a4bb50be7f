import { availableParallelism } from 'node:os';
import {
  type ArrayBundle,
  encodeBundle,
  type Engine,
  type EngineStatistics,
  type Evaluation,
  type EvaluationOptions,
  type EvaluationRequest,
  type FileStamp,
  type NodeDescription,
  own,
  type Plan,
  planFor,
  type TablePage,
  type TableRequest,
} from '@meshwire/dataflow';
import { type Lazy, machineMemory, type Publishable } from '@meshwire/mesh';
import { stampOf } from './file-stamps.js';
import { FileAccess } from './files.js';
import { type Definition, PlanWalker } from './plan-walker.js';
import { Published } from './published.js';
import { Cancelled, NodeError } from './tasks/errors.js';
import { Scheduler } from './tasks/scheduler.js';
import { Scope, type ScopeObserver } from './tasks/scope.js';
import { type Thread, ThreadPool } from './threads/thread-pool.js';

const PROGRESS_MILLISECONDS = 50;
const DEFAULT_SHARE_OF_MEMORY = 0.4;

export interface EngineOptions {
  /** Left out, one for each core. */
  threads?: number;
  /** What the cache and the buffer pool may hold together. Work under way may need more. */
  budgetBytes?: number;
  /** The folders that may be read. Left out, all may. */
  roots?: readonly string[];
  /** Starts a worker that calls `serveJobs`. Without it, all runs on the calling thread. */
  startWorker?: () => Thread;
  /** Node types that a plan may use, but that the catalogue leaves out. */
  unlisted?: readonly Definition[];
}

type Answer = Omit<Evaluation, 'warnings' | 'timings'>;

type RequestOptions = EvaluationOptions &
  Pick<EvaluationRequest, 'summarize' | 'movieFrame' | 'withArrays'> &
  Pick<ScopeObserver, 'refuseTask'>;

const SILENT: ScopeObserver = { isLasting: false, progress() {}, charge() {}, warn() {} };

/** An engine in this process. */
export class LocalEngine implements Engine {
  private readonly definitions: ReadonlyMap<string, Definition>;
  private readonly listed: NodeDescription[];
  private readonly scheduler: Scheduler;
  private readonly published = new Published();
  private movieFrame?: number;

  constructor(definitions: readonly Definition[], options: EngineOptions = {}) {
    const { threads = availableParallelism(), budgetBytes = DEFAULT_SHARE_OF_MEMORY * machineMemory() } = options;
    const all = [...definitions, ...(options.unlisted ?? [])];
    this.listed = definitions.map(({ description }) => description);
    this.definitions = new Map(all.map((definition) => [definition.description.type, definition]));
    const pool = new ThreadPool(options.startWorker ? threads : 1, options.startWorker);
    this.scheduler = new Scheduler(pool, new FileAccess(options.roots), budgetBytes);
  }

  catalogue(): Promise<NodeDescription[]> {
    return Promise.resolve([...this.listed]);
  }

  evaluate(
    { plan, target, summarize, movieFrame, cachedOnly, withArrays }: EvaluationRequest,
    options?: EvaluationOptions,
  ): Promise<Evaluation> {
    if (cachedOnly) return this.evaluateCached(plan, target, summarize, { ...options, withArrays });
    if (movieFrame !== undefined && movieFrame !== this.movieFrame) this.scheduler.cache.endRound();
    this.movieFrame = movieFrame ?? this.movieFrame;
    return this.evaluateWith(this.walkerOf(plan), target, summarize, { ...options, movieFrame, withArrays });
  }

  table({ plan, target, ...query }: TableRequest, signal?: AbortSignal): Promise<TablePage> {
    const walker = this.walkerOf(plan);
    return this.inScope(target, SILENT, signal, async (scope) => {
      const { tabulate } = await walker.outcome(target, plan.clock, scope);
      if (!tabulate) throw new Error(`${plan.nodes[target].title} has no values of its own.`);
      return tabulate(query, walker.contextOf(scope));
    });
  }

  /** Finds what is wrong with a node itself, without computing its inputs. */
  check(plan: Plan, target: string): Promise<Evaluation> {
    return this.request(plan, target, {}, (scope) =>
      this.walkerOf(plan)
        .check(target, scope)
        .then(() => ({})),
    );
  }

  /** Evaluates the targets in turn, and frees each node's arrays for reuse as soon as no later target needs them. */
  async *batch(
    plan: Plan,
    targets: readonly string[],
    options?: EvaluationOptions,
  ): AsyncGenerator<[string, Evaluation]> {
    const walker = this.walkerOf(plan);
    const lastUse = new Map(
      targets.flatMap((target, turn) => Object.keys(planFor(plan, target).nodes).map((id) => [id, turn])),
    );
    for (const [turn, target] of targets.entries()) {
      yield [target, await this.evaluateWith(walker, target, false, options)];
      this.scheduler.cache.forget((owner) => (lastUse.get(owner) ?? Infinity) <= turn);
    }
  }

  async bundle(key: string, signal?: AbortSignal): Promise<Uint8Array | undefined> {
    const recipe = this.published.find(key);
    if (!recipe) return undefined;
    return this.inScope(recipe.owner ?? '', SILENT, signal, async (scope) => {
      const arrays = Object.entries(await scope.get(recipe)).filter(([, array]) => array !== undefined);
      return encodeBundle(Object.fromEntries(arrays) as ArrayBundle);
    });
  }

  statistics(): Promise<EngineStatistics> {
    const { threads, tasksRun, cache, pool } = this.scheduler;
    return Promise.resolve({
      threads: threads.threads,
      tasksRun,
      cachedBytes: cache.bytes,
      budgetBytes: pool.budgetBytes,
    });
  }

  close(): Promise<void> {
    return this.scheduler.threads.close();
  }

  private walkerOf(plan: Plan): PlanWalker {
    return new PlanWalker(plan, this.definitions, this.published);
  }

  private async evaluateCached(plan: Plan, target: string, summarize?: boolean, options?: RequestOptions) {
    // Noted here, since a node may catch the error.
    let held = false;
    const refuseTask = (): never => {
      held = true;
      throw new Error('It has not been computed.');
    };
    // New geometry would be computed as soon as a browser asked for it.
    const add = (arrays: Lazy<Publishable>) =>
      this.published.find(arrays.key) ? this.published.add(arrays) : refuseTask();
    const walker = new PlanWalker(plan, this.definitions, { add });
    const evaluation = await this.evaluateWith(walker, target, summarize, { ...options, refuseTask });
    return held ? { held, warnings: [], timings: {} } : evaluation;
  }

  private evaluateWith(walker: PlanWalker, target: string, summarize = false, options: RequestOptions = {}) {
    return this.request(walker.plan, target, { ...options, summarize }, async (scope) => {
      const outcome = await walker.outcome(target, walker.plan.clock, scope);
      if (options.withArrays) for (const recipe of walker.named) await scope.get(recipe);
      const { result, caption, resolved, choices } = outcome;
      const summary = summarize ? await outcome.summarize?.(walker.contextOf(scope)) : undefined;
      return { result, caption, resolved, choices, ...summary };
    });
  }

  private async request(
    plan: Plan,
    target: string,
    { signal, onProgress, summarize, movieFrame, refuseTask }: RequestOptions,
    work: (scope: Scope) => Promise<Answer>,
  ): Promise<Evaluation> {
    const timings = new Map<string, number>();
    const warnings: Evaluation['warnings'] = [];
    const looks = new Map<string, Promise<FileStamp>>();
    // A task may have been started by another graph, whose nodes have other names.
    const known = (node: string) => (Object.hasOwn(plan.nodes, node) ? node : target);
    let lastProgress = performance.now();
    const observer: ScopeObserver = {
      isLasting: movieFrame === undefined && !refuseTask,
      refuseTask,
      progress({ node, fraction }) {
        if (!onProgress || performance.now() - lastProgress < PROGRESS_MILLISECONDS) return;
        lastProgress = performance.now();
        onProgress({ node: known(node), fraction });
      },
      charge: (node, milliseconds) => timings.set(known(node), (timings.get(known(node)) ?? 0) + milliseconds),
      look(kind, path, found) {
        if (summarize && !looks.has(kind + path)) looks.set(kind + path, stampOf(kind, path, found));
      },
      warn(node, message) {
        const isRepeat = warnings.some((other) => other.node === known(node) && other.message === message);
        if (!isRepeat) warnings.push({ node: known(node), message });
      },
    };
    const answer = await this.inScope(target, observer, signal, work).catch((error: unknown): Answer => {
      if (error instanceof Cancelled) throw error;
      const { node, kind, message } = error instanceof NodeError ? error : new NodeError(target, error);
      const title = own(plan.nodes, known(node))?.title ?? target;
      return { failure: { kind, node: known(node), message: `${title}: ${message}` } };
    });
    if (looks.size > 0) answer.stamps = await Promise.all(looks.values());
    return { ...answer, warnings, timings: Object.fromEntries(timings) };
  }

  private async inScope<T>(
    node: string,
    observer: ScopeObserver,
    signal: AbortSignal | undefined,
    work: (scope: Scope) => Promise<T>,
  ): Promise<T> {
    const scope = new Scope(this.scheduler, node, observer);
    const cancel = () => scope.cancel();
    if (signal?.aborted) cancel();
    signal?.addEventListener('abort', cancel);
    try {
      return await scope.run(work);
    } finally {
      signal?.removeEventListener('abort', cancel);
    }
  }
}
