import {
  type Evaluation,
  type EvaluationRequest,
  type FileStamp,
  type NodeStatus,
  type Plan,
  spellSpecialNumbers,
} from '@meshwire/dataflow';
import { Subject } from 'rxjs';

/** The watcher counts a round for each new plan, and for each time that it asks again. */
export interface Request extends EvaluationRequest {
  round: number;
}

/** The socket carries JSON, which would turn NaN into null, and a typed array into an object. */
function asJson<T>(value: T): T {
  const spell = (name: string, member: unknown) =>
    ArrayBuffer.isView(member) ? Array.from(member as Float64Array) : spellSpecialNumbers(name, member);
  return JSON.parse(JSON.stringify(value, spell)) as T;
}

/** What is known of one node of the plan. */
export class WatchedNode {
  readonly requests = new Subject<Request>();
  /** The part of the plan that it depends on. */
  plan?: Plan;
  /** Of its last evaluation, and so of the nodes upstream too. */
  warnings: Evaluation['warnings'] = [];
  stamps: FileStamp[] = [];
  answer: Omit<Evaluation, 'timings' | 'warnings'> = {};
  /** It is evaluated without some edits, which wait for Apply. */
  isBehind = false;
  /** Its answer is not that of its plan: the work was cancelled, or has not been allowed. */
  isHeld = false;
  private mayCompute = false;
  private activity?: { state: 'stale' | 'running'; progress?: number };
  private rounds = { changed: 0, asked: 0, charged: 0 };
  private milliseconds?: number;

  constructor(
    readonly id: string,
    readonly isWindow: boolean,
  ) {}

  get isPending(): boolean {
    return this.activity !== undefined;
  }

  get status(): NodeStatus {
    if (!this.activity && (this.isHeld || this.isBehind)) return { ...this.answer, state: 'stale', held: true };
    const { failure } = this.answer;
    const state = !failure ? 'done' : failure.kind === 'unwired' ? 'unwired' : 'failed';
    return { ...this.answer, milliseconds: this.milliseconds, state, ...this.activity };
  }

  change(plan: Plan, round: number): void {
    this.plan = plan;
    this.rounds.changed = round;
  }

  ask(round: number, mayCompute: boolean): void {
    if (!this.plan) return;
    // A turn of the camera must not call off the work that Apply began.
    this.mayCompute = mayCompute || (this.mayCompute && this.isPending);
    this.rounds.asked = round;
    this.activity ??= { state: 'stale' };
    this.requests.next({ plan: this.plan, target: this.id, summarize: true, cachedOnly: !this.mayCompute, round });
  }

  cancel(): void {
    this.activity = undefined;
    this.isHeld = true;
  }

  run(progress?: number): void {
    this.activity = { state: 'running', progress };
  }

  /** Shows an answer, also one that a newer request has overtaken. */
  receive({ timings, warnings, stamps = [], held = false, ...answer }: Evaluation, round: number): void {
    this.isHeld = held;
    if (!held) {
      this.answer = asJson(answer);
      this.warnings = warnings;
    }
    this.stamps = stamps;
    this.activity = round === this.rounds.asked ? undefined : { state: 'stale' };
  }

  /** Work is lazy, so any request downstream may be the one that spends this node's time. */
  charge(milliseconds: number, round: number): void {
    const { changed, charged } = this.rounds;
    if (round < changed) return;
    const sofar = charged < changed ? 0 : (this.milliseconds ?? 0);
    // Later rounds mostly find the cache, and their overheads must not pile up.
    this.milliseconds = round === changed ? sofar + milliseconds : Math.max(sofar, milliseconds);
    this.rounds.charged = round;
  }
}
