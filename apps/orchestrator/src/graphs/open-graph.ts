import {
  applyChanges,
  type Catalogue,
  type Change,
  compile,
  type DocumentChanged,
  editRefusal,
  type EditRequest,
  type EvaluationRequest,
  type GraphDocument,
  GraphError,
  jsonEqual,
  type OpenedGraph,
} from '@meshwire/dataflow';
import { Subject } from 'rxjs';
import { Queue } from '../queue.js';
import { Refusal } from '../refusal.js';
import type { GraphStore, StoredGraph } from '../store/graph-store.js';
import type { PlanWatcher } from '../watch/plan-watcher.js';
import { type Direction, historyState, nextStep, withCrossed, withEdit } from './history.js';

/** Whoever edits: any object that tells one from another. */
type Author = object;

/** A graph that some tab shows. It takes edits one at a time, and stores each before anybody hears of it. */
export class OpenGraph {
  readonly changed$ = new Subject<DocumentChanged>();
  private readonly queue = new Queue();
  private readonly previews = new Map<Author, Change[]>();

  constructor(
    private stored: StoredGraph,
    private readonly store: GraphStore,
    private readonly catalogue: Catalogue,
    readonly watcher: PlanWatcher,
  ) {
    this.watch();
  }

  get snapshot(): OpenedGraph {
    const { steps, ...rest } = this.stored;
    return { ...rest, history: historyState(steps) };
  }

  edit(author: Author, { id, edit, mergeKey, quiet }: EditRequest): Promise<void> {
    return this.inTurn(author, async () => {
      const { document: before, steps } = this.stored;
      if (await this.store.hasApplied(this.stored.id, id)) return;
      const { document, inverse } = applyChanges(before, edit.changes);
      const refusal = editRefusal(before, document, this.catalogue);
      if (refusal) throw new Refusal(refusal);
      const isStep = !quiet && !jsonEqual(before, document);
      await this.advance(document, isStep ? withEdit(steps, edit.label, inverse, mergeKey) : steps, edit.changes, id);
    });
  }

  travel(author: Author, direction: Direction): Promise<void> {
    return this.inTurn(author, async () => {
      const { document: before, steps } = this.stored;
      const step = nextStep(steps, direction);
      if (!step) throw new Refusal(`There is nothing to ${direction}.`);
      const applied = tryChanges(before, step.changes);
      if (applied) return this.advance(applied.document, withCrossed(steps, step, applied.inverse), step.changes);
      // A quiet edit has taken away what the step changes. Kept, it would bar the way to the steps behind it.
      await this.advance(before, steps.toSpliced(steps.indexOf(step), 1), []);
      throw new Refusal(`Cannot ${direction} "${step.label}": what it changed is gone.`);
    });
  }

  /** An empty list ends the author's preview. */
  preview(author: Author, changes: Change[]): Promise<void> {
    return this.inTurn(author, () => {
      if (changes.length > 0) this.previews.set(author, changes);
    });
  }

  /** What the stored document's windows ask of the engine at a frame. */
  windowsAt(frame: number): EvaluationRequest[] {
    const { document, directory } = this.stored;
    // Without a timeline the compiler would take the frame for a time state.
    const { plan } = compile(document, this.catalogue, { directory, frame: document.timeline && frame });
    return this.watcher.windowsIn(plan);
  }

  private inTurn(author: Author, work: () => void | Promise<void>): Promise<void> {
    return this.queue.run(async () => {
      this.previews.delete(author);
      try {
        await work();
      } finally {
        this.watch();
      }
    });
  }

  private async advance(document: GraphDocument, steps: StoredGraph['steps'], changes: Change[], editId?: string) {
    const next = { ...this.stored, document, steps, revision: this.stored.revision + 1 };
    await this.store.advance(this.stored, next, editId);
    this.stored = next;
    this.changed$.next({ revision: next.revision, changes, history: historyState(steps), editId });
  }

  private watch(): void {
    let { document } = this.stored;
    // Another tab may have removed what a preview changes.
    for (const changes of this.previews.values()) document = tryChanges(document, changes)?.document ?? document;
    const compiled = compile(document, this.catalogue, { directory: this.stored.directory });
    this.watcher.watch(compiled, this.previews.size > 0);
  }
}

function tryChanges(document: GraphDocument, changes: Change[]) {
  try {
    return applyChanges(document, changes);
  } catch (error) {
    if (error instanceof GraphError) return undefined;
    throw error;
  }
}
