import type { BufferPool } from '../memory/buffer-pool.js';

/** What an entry is taken to cost beside its arrays, so that small ones cannot pile up without end. */
const ENTRY_BYTES = 4096;

export interface Warning {
  /** Absent for the node that the value itself belongs to. */
  node?: string;
  message: string;
}

export interface Entry {
  readonly key: string;
  readonly value: unknown;
  readonly buffers: ArrayBufferLike[];
  readonly warnings: Warning[];
  /** The graph nodes that have asked for it as their own. */
  readonly owners: Set<string>;
  /** How many running tasks are using it. */
  pins: number;
}

/** Finished values by key. Over its budget, it forgets those that have gone unused the longest. */
export class Cache {
  /** The longest unused first. */
  private readonly entries = new Map<string, Entry>();

  constructor(private readonly pool: BufferPool) {}

  get bytes(): number {
    return this.pool.heldBytes + this.entries.size * ENTRY_BYTES;
  }

  find(key: string): Entry | undefined {
    const entry = this.entries.get(key);
    if (entry) {
      this.entries.delete(key);
      this.entries.set(key, entry);
    }
    return entry;
  }

  add(entry: Entry): void {
    for (const buffer of entry.buffers) this.pool.retain(buffer);
    this.entries.set(entry.key, entry);
  }

  /** Forgets what it can, until `comingBytes` more would fit. */
  makeRoom(comingBytes = 0): void {
    for (const entry of this.entries.values()) {
      if (this.bytes + comingBytes <= this.pool.budgetBytes) return;
      if (entry.pins === 0) this.remove(entry);
    }
  }

  /** Forgets the values that belong to none but finished nodes. */
  forget(isFinished: (owner: string) => boolean): void {
    for (const entry of this.entries.values()) {
      if (entry.pins === 0 && entry.buffers.length > 0 && [...entry.owners].every(isFinished)) this.remove(entry);
    }
  }

  private remove(entry: Entry): void {
    this.entries.delete(entry.key);
    for (const buffer of entry.buffers) this.pool.release(buffer);
  }
}
