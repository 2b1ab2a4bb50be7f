import {
  type Catalogue,
  type Compiled,
  type Engine,
  type EngineState,
  jsonEqual,
  type NodeStatus,
  type OutputMessage,
  own,
  type Plan,
  planFor,
} from '@meshwire/dataflow';
import type { FileAccess } from '@meshwire/engine';
import {
  audit,
  auditTime,
  BehaviorSubject,
  defer,
  filter,
  firstValueFrom,
  from,
  identity,
  merge,
  type Observable,
  pairwise,
  startWith,
  Subject,
  Subscription,
  switchMap,
  timer,
} from 'rxjs';
import { asApplied } from './applied-plan.js';
import { type EvaluationEvent, evaluateNewest } from './evaluations.js';
import { type IsOutdated, watchFiles } from './file-watcher.js';
import { type Request, WatchedNode } from './watched-node.js';

/** How long windows have the engine to themselves. After that the nodes upstream report as they finish. */
export const HEAD_START_MILLISECONDS = 250;

/** When a large graph opens, the page needs the cores to draw it, so all but its windows wait this long. */
export const DRAWING_MILLISECONDS = 1000;
const LARGE_GRAPH_NODES = 100;

/** Changes that come this close together are sent as one message. */
const GATHER_MILLISECONDS = 4;

export type WatchedEngine = Pick<Engine, 'evaluate'> & { state$: Observable<EngineState> };
export type Statuses = Record<string, NodeStatus | null>;

/** Keeps the results of a plan's nodes up to date, with one subscription for each. */
export class PlanWatcher {
  private readonly statusChanges = new Subject<Statuses>();
  private readonly newMessages = new Subject<OutputMessage>();
  /** All statuses, and then those that change. */
  readonly status$ = defer(() => this.statusChanges.pipe(startWith<Statuses>(Object.fromEntries(this.sent))));
  /** The errors and warnings that stand, and then each as it arises. */
  readonly output$ = defer(() => merge(from([...this.told.values()]), this.newMessages));

  /** Set it with `setAutoUpdate`. */
  readonly autoUpdate$ = new BehaviorSubject(true);

  private readonly nodes = new Map<string, WatchedNode>();
  private readonly subscriptions = new Map<string, Subscription>();
  private readonly lifetime = new Subscription();
  private readonly dirty = new Subject<void>();
  private readonly pageIsDrawn = new BehaviorSubject(true);
  private readonly windowsBusy = new BehaviorSubject(false);
  private sent = new Map<string, NodeStatus>();
  private told = new Map<string, OutputMessage>();
  private compiled?: Compiled;
  /** Without auto-update: the plan at the last Apply. */
  private applied?: Plan;
  private isPreview = false;
  private round = 0;

  constructor(
    readonly engine: WatchedEngine,
    private readonly catalogue: Catalogue,
  ) {
    this.lifetime.add(this.dirty.pipe(auditTime(GATHER_MILLISECONDS)).subscribe(() => this.report()));
    const restarts = engine.state$.pipe(
      pairwise(),
      filter(([, { state }]) => state === 'ready'),
    );
    // A new engine must hear of each scene again before it can serve its arrays.
    this.lifetime.add(restarts.subscribe(() => this.refresh()));
  }

  /** Evaluates the nodes for which this plan differs from the last. */
  watch({ plan: given, warnings }: Compiled, isPreview = false): void {
    const plan = this.sharingNodes(given);
    const before = this.compiled?.plan;
    this.compiled = { plan, warnings };
    this.isPreview = isPreview;
    this.dirty.next();
    if (jsonEqual(plan, before)) return;
    if (!before && Object.keys(plan.nodes).length > LARGE_GRAPH_NODES) {
      this.pageIsDrawn.next(false);
      this.lifetime.add(timer(DRAWING_MILLISECONDS).subscribe(() => this.pageIsDrawn.next(true)));
    }
    if (this.autoUpdate$.value) return this.ask(this.follow(plan));

    // Moving through time and opening a file are requests in themselves.
    const timeMoved = before !== undefined && !jsonEqual(before.clock, plan.clock);
    const isOpened = (id: string) =>
      before !== undefined && !own(before.nodes, id) && this.catalogue.get(plan.nodes[id].type)?.category === 'source';
    this.applied ??= plan;
    this.ask(this.follow(plan), ({ id, isHeld }) => (timeMoved && !isHeld) || isOpened(id));
  }

  /** Off, a node is evaluated only where the engine has all that it needs, and otherwise waits for `apply`. */
  setAutoUpdate(on: boolean): void {
    if (on === this.autoUpdate$.value) return;
    this.autoUpdate$.next(on);
    if (on) this.apply();
    else this.applied = this.compiled?.plan;
  }

  /** Computes all that waits. */
  apply(): void {
    if (!this.compiled) return;
    this.applied = this.autoUpdate$.value ? undefined : this.compiled.plan;
    const changed = new Set(this.follow(this.compiled.plan));
    const waiting = [...this.nodes.values()].filter((node) => changed.has(node) || node.isHeld || node.isPending);
    this.ask(waiting, () => true);
  }

  /** Stops the work under way, and returns how many nodes now wait for `apply` because of that. */
  cancel(): number {
    const pending = [...this.nodes.values()].filter(({ isPending }) => isPending);
    for (const node of pending) {
      node.cancel();
      this.listen(node);
    }
    this.noteWindows();
    this.dirty.next();
    return pending.length;
  }

  /** What the node's status was computed from. */
  planOf(id: string): Plan | undefined {
    return this.nodes.get(id)?.plan;
  }

  /** Asks again for every result that is not on its way. */
  refresh(): void {
    this.ask([...this.nodes.values()].filter(({ isPending }) => !isPending));
  }

  /** From now on, evaluates again the nodes whose files change. */
  followFiles(files: FileAccess): void {
    const idle = () => [...this.nodes.values()].filter(({ isPending }) => !isPending);
    const looks = watchFiles(files, () => idle().flatMap(({ stamps }) => stamps));
    const askOutdated = (isOutdated: IsOutdated) => {
      const outdated = idle().filter(({ stamps }) => stamps.some(isOutdated));
      if (outdated.length > 0) this.ask(outdated);
    };
    this.lifetime.add(looks.subscribe(askOutdated));
  }

  /** Resolves once no window has work left, and their statuses have been sent. */
  async whenWindowsAnswered(): Promise<void> {
    this.noteWindows();
    await firstValueFrom(this.windowsBusy.pipe(filter((isBusy) => !isBusy)), { defaultValue: false });
    this.report();
  }

  /** The parts of a plan that its windows depend on. */
  windowsIn(plan: Plan): { plan: Plan; target: string }[] {
    return Object.keys(plan.nodes)
      .filter((id) => this.catalogue.get(plan.nodes[id].type)?.category === 'window')
      .map((target) => ({ plan: planFor(plan, target), target }))
      .filter((part) => !this.writesFiles(part.plan));
  }

  stop(): void {
    this.windowsBusy.complete();
    this.lifetime.unsubscribe();
    for (const id of this.nodes.keys()) this.drop(id);
  }

  /** Gives each node its part of the plan, and returns those for which that is new. */
  private follow(plan: Plan): WatchedNode[] {
    const used = this.applied ? asApplied(plan, this.applied, this.catalogue) : plan;
    const parts = Object.keys(plan.nodes).map((id) => [id, planFor(used, id)] as const);
    const wanted = new Map(parts.filter(([, part]) => !this.writesFiles(part)));
    for (const id of this.nodes.keys()) if (!wanted.has(id)) this.drop(id);
    const changed: WatchedNode[] = [];
    for (const [id, part] of wanted) {
      if (this.nodes.get(id)?.plan?.nodes[id].type !== part.nodes[id].type) this.drop(id);
      const node = this.nodes.get(id) ?? this.add(id, part.nodes[id].type);
      node.isBehind = used !== plan && !jsonEqual(part, planFor(plan, id));
      if (jsonEqual(part, node.plan)) continue;
      node.change(part, this.round + 1);
      changed.push(node);
    }
    return changed;
  }

  /** Keeps the objects of unchanged nodes, which makes comparing the parts of a large plan quick. */
  private sharingNodes(plan: Plan): Plan {
    const nodes = Object.entries(plan.nodes).map(([id, node]) => {
      const old = own(this.compiled?.plan.nodes, id);
      return [id, old && jsonEqual(old, node) ? old : node] as const;
    });
    return { ...plan, nodes: Object.fromEntries(nodes) };
  }

  /** An export node runs only on an explicit action, and never because a graph is open. */
  private writesFiles(plan: Plan): boolean {
    return Object.values(plan.nodes).some(({ type }) => this.catalogue.get(type)?.category === 'export');
  }

  private add(id: string, type: string): WatchedNode {
    const node = new WatchedNode(id, this.catalogue.get(type)?.category === 'window');
    this.nodes.set(id, node);
    this.listen(node);
    return node;
  }

  /** Drops whatever the node had asked for before. */
  private listen(node: WatchedNode): void {
    this.subscriptions.get(node.id)?.unsubscribe();
    const windowsDone = merge(this.windowsBusy.pipe(filter((isBusy) => !isBusy)), timer(HEAD_START_MILLISECONDS));
    const afterWindows = audit<Request>(() =>
      this.pageIsDrawn.pipe(
        filter(Boolean),
        switchMap(() => windowsDone),
      ),
    );
    const events = node.requests.pipe(node.isWindow ? identity : afterWindows, evaluateNewest(this.engine));
    this.subscriptions.set(
      node.id,
      events.subscribe((event) => this.hear(node, event)),
    );
  }

  private drop(id: string): void {
    this.subscriptions.get(id)?.unsubscribe();
    this.subscriptions.delete(id);
    this.nodes.delete(id);
  }

  private ask(nodes: WatchedNode[], mayCompute: (node: WatchedNode) => boolean = () => this.autoUpdate$.value): void {
    this.round++;
    for (const node of nodes) if (node.isWindow) node.ask(this.round, mayCompute(node));
    this.noteWindows();
    for (const node of nodes) if (!node.isWindow) node.ask(this.round, mayCompute(node));
    this.dirty.next();
  }

  private noteWindows(): void {
    this.windowsBusy.next([...this.nodes.values()].some(({ isWindow, isPending }) => isWindow && isPending));
  }

  private hear(node: WatchedNode, event: EvaluationEvent<Request>): void {
    if (event.kind === 'started') {
      node.run();
    } else if (event.kind === 'progress') {
      // A node that is done may still work for one downstream, as a database does to read another variable.
      const worker = this.nodes.get(event.progress.node);
      (worker?.isPending ? worker : node).run(event.progress.fraction);
    } else {
      const { evaluation, request } = event;
      node.receive(evaluation, request.round);
      for (const [id, time] of Object.entries(evaluation.timings)) this.nodes.get(id)?.charge(time, request.round);
      if (node.isWindow) this.noteWindows();
    }
    this.dirty.next();
  }

  private report(): void {
    const messages = this.standingMessages();
    const warnings = [...messages.values()].filter(({ level }) => level === 'warning');
    const statuses = new Map<string, NodeStatus>();
    for (const [id, { status }] of this.nodes) {
      const texts = warnings.filter(({ node }) => node === id).map(({ text }) => text);
      statuses.set(id, texts.length > 0 ? { ...status, warnings: texts } : status);
    }
    const changes = [...new Set([...this.sent.keys(), ...statuses.keys()])]
      .filter((id) => !jsonEqual(statuses.get(id), this.sent.get(id)))
      .map((id) => [id, statuses.get(id) ?? null] as const);
    this.sent = statuses;
    if (changes.length > 0) this.statusChanges.next(Object.fromEntries(changes));

    // What goes wrong in passing, during a drag, shows on the node alone.
    if (this.isPreview) return;
    for (const [key, message] of messages) if (!this.told.has(key)) this.newMessages.next(message);
    this.told = messages;
  }

  private standingMessages(): Map<string, OutputMessage> {
    const messages = (this.compiled?.warnings ?? []).map((text): OutputMessage => ({ level: 'warning', text }));
    for (const { answer, warnings } of this.nodes.values()) {
      const { failure } = answer;
      if (failure?.kind === 'error') messages.push({ level: 'error', text: failure.message, node: failure.node });
      for (const { node, message } of warnings) messages.push({ level: 'warning', text: message, node });
    }
    return new Map(messages.map((message) => [JSON.stringify(message), message]));
  }
}
