import { type EditRequest, editSchema, getAt } from '@meshwire/dataflow';

type Entry = { order: number; request: EditRequest };

const prefixOf = (graphId: string) => `meshwire.unsent.${graphId}.`;

function parseEntry(text: string | null): Entry[] {
  try {
    const entry: unknown = JSON.parse(text ?? '');
    return editSchema.safeParse(getAt(entry, ['request', 'edit'])).success ? [entry as Entry] : [];
  } catch {
    return [];
  }
}

/**
 * The edits that the orchestrator has not yet stored, kept where they outlive the tab. Each has a key of its own, so
 * tabs never overwrite each other's. Two may send the same one, which is applied once.
 */
export class Outbox {
  private readonly unkept = new Set<string>();
  private lastOrder = 0;

  constructor(private readonly storage: () => Storage = () => localStorage) {}

  /** Whether closing the tab now would lose an edit, since the browser's storage is full or turned off. */
  get isLossy(): boolean {
    return this.unkept.size > 0;
  }

  /** The oldest first. */
  waiting(graphId: string): EditRequest[] {
    try {
      const storage = this.storage();
      return Array.from({ length: storage.length }, (_, index) => storage.key(index) ?? '')
        .filter((key) => key.startsWith(prefixOf(graphId)))
        .flatMap((key) => parseEntry(storage.getItem(key)))
        .sort((a, b) => a.order - b.order)
        .map(({ request }) => request);
    } catch {
      return [];
    }
  }

  keep(graphId: string, request: EditRequest): void {
    const order = (this.lastOrder = Math.max(Date.now(), this.lastOrder + 0.01));
    try {
      this.storage().setItem(prefixOf(graphId) + request.id, JSON.stringify({ order, request } satisfies Entry));
    } catch {
      this.unkept.add(request.id);
    }
  }

  forget(graphId: string, { id }: EditRequest): void {
    if (!this.unkept.delete(id)) this.storage().removeItem(prefixOf(graphId) + id);
  }
}
