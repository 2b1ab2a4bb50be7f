import {
  type Answer,
  applyChanges,
  type Change,
  type DocumentChanged,
  type Edit,
  type EditRequest,
  emptyDocument,
  getAt,
  type GraphDocument,
  type HistoryState,
  jsonEqual,
  messageOf,
  type OpenedGraph,
} from '@meshwire/dataflow';
import { createStore } from 'zustand/vanilla';
import type { Outbox } from './outbox.js';

/** The way to the orchestrator, for as long as one connection lasts. */
export interface DocumentLink {
  edit: (request: EditRequest, answer: (answer: Answer) => void) => void;
  preview: (changes: Change[]) => void;
  undo: (answer: (answer: Answer) => void) => void;
  redo: (answer: (answer: Answer) => void) => void;
  /** Asks for the whole document again. */
  reopen: () => void;
}

export interface DocumentState {
  /** Undefined until a graph is open. */
  id?: string;
  directory: string;
  /** What the user sees: the stored document, then the edits on their way, then the drag under way. */
  document: GraphDocument;
  history: HistoryState;
  /** The edits that the orchestrator has not yet said are stored. */
  unsaved: number;
  connected: boolean;
}

export type EditOptions = Pick<EditRequest, 'mergeKey' | 'quiet'>;

interface Pending {
  request: EditRequest;
  /** Its `changed` has come, so the stored document holds it. */
  echoed: boolean;
  settle: (stored: boolean) => void;
}

/** Changes that no longer fit are left out here. The orchestrator refuses them, and gives the reason. */
function tryChanges(document: GraphDocument, changes: Change[]): GraphDocument {
  try {
    return changes.length > 0 ? applyChanges(document, changes).document : document;
  } catch {
    return document;
  }
}

/** The open document. Edits show at once, and are kept until the orchestrator has stored or refused them. */
export class DocumentStore {
  readonly state = createStore<DocumentState>(() => ({
    directory: '',
    document: emptyDocument(),
    history: {},
    unsaved: 0,
    connected: false,
  }));

  private link?: DocumentLink;
  private stored = emptyDocument();
  private revision = 0;
  private history: HistoryState = {};
  private pending: Pending[] = [];
  /** The stored document with the pending edits. */
  private edited = this.stored;
  private previewed: Change[] = [];

  constructor(
    private readonly onRefused: (reason: string) => void,
    private readonly outbox?: Outbox,
  ) {}

  /** Takes the orchestrator's document, and sends again whatever it has not answered, to this tab or to another. */
  opened({ id, directory, document, revision, history }: OpenedGraph, link: DocumentLink): void {
    this.adopt(this.outbox?.waiting(id) ?? []);
    this.link = link;
    this.stored = document;
    this.revision = revision;
    this.history = history;
    this.rebase({ id, directory });
    for (const pending of this.pending) this.send(pending);
  }

  disconnected(): void {
    this.link = undefined;
    this.publish();
  }

  changed({ revision, changes, history, editId }: DocumentChanged): void {
    const { link } = this;
    if (!link || revision <= this.revision) return;
    if (revision > this.revision + 1) {
      this.disconnected();
      return link.reopen();
    }
    this.stored = applyChanges(this.stored, changes).document;
    this.revision = revision;
    this.history = history;
    for (const pending of this.pending) pending.echoed ||= pending.request.id === editId;
    this.rebase();
  }

  /** Ends any preview. Resolves to whether the edit was stored. */
  edit(edit: Edit, options: EditOptions = {}): Promise<boolean> {
    const before = this.edited;
    try {
      this.edited = applyChanges(before, edit.changes).document;
    } catch (error) {
      this.preview([]);
      this.onRefused(messageOf(error));
      return Promise.resolve(false);
    }
    if (edit.changes.every(({ path }) => jsonEqual(getAt(before, path), getAt(this.edited, path)))) {
      this.edited = before;
      this.preview([]);
      return Promise.resolve(true);
    }
    return new Promise((settle) => {
      const pending = { request: { id: crypto.randomUUID(), edit, ...options }, echoed: false, settle };
      this.pending.push(pending);
      this.outbox?.keep(this.graphId, pending.request);
      this.previewed = [];
      this.publish();
      this.send(pending);
    });
  }

  /** Shows and computes the values of a drag without storing them. An empty list ends it. */
  preview(changes: Change[]): void {
    if (changes.length === 0 && this.previewed.length === 0) return;
    this.previewed = changes;
    this.link?.preview(changes);
    this.publish();
  }

  travel(direction: 'undo' | 'redo'): void {
    this.preview([]);
    this.link?.[direction]((answer) => {
      if (!answer.ok) this.onRefused(answer.message);
    });
  }

  /** Puts the edits that other tabs have left among this one's, in the order in which all were made. */
  private adopt(waiting: EditRequest[]): void {
    const own = new Map(this.pending.map((pending) => [pending.request.id, pending]));
    const all = waiting.map((request) => own.get(request.id) ?? { request, echoed: false, settle() {} });
    this.pending = [...new Set([...all, ...this.pending])];
  }

  private get graphId(): string {
    return this.state.getState().id ?? '';
  }

  private send(pending: Pending): void {
    this.link?.edit(pending.request, (answer) => {
      if (!this.pending.includes(pending)) return;
      this.pending = this.pending.filter((other) => other !== pending);
      this.outbox?.forget(this.graphId, pending.request);
      if (pending.echoed) this.publish();
      else this.rebase();
      if (!answer.ok) this.onRefused(`${pending.request.edit.label} was not saved. ${answer.message}`);
      pending.settle(answer.ok);
    });
  }

  private rebase(more?: Partial<DocumentState>): void {
    this.edited = this.pending
      .filter(({ echoed }) => !echoed)
      .reduce((document, { request }) => tryChanges(document, request.edit.changes), this.stored);
    this.publish(more);
  }

  private publish(more?: Partial<DocumentState>): void {
    const newest = this.pending.findLast(({ echoed, request }) => !echoed && !request.quiet);
    this.state.setState({
      document: tryChanges(this.edited, this.previewed),
      history: newest ? { undo: newest.request.edit.label } : this.history,
      unsaved: this.pending.length,
      connected: this.link !== undefined,
      ...more,
    });
  }
}
