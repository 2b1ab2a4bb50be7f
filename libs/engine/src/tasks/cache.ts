import type { BufferPool } from '../memory/buffer-pool.js';

/** What an entry is taken to cost beside its arrays, so that small ones cannot pile up without end. */
const ENTRY_BYTES = 4096;

/** In a series of rounds, what this many of the latest used is never given up. */
const RECENT_ROUNDS = 3;
const SPARE_BYTES = 4 << 20;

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
  /** Something other than a movie has used it. */
  isLasting?: boolean;
}

/** Finished values by key. Over its budget, it forgets those that have gone unused the longest. */
export class Cache {
  /** The longest unused first. */
  private readonly entries = new Map<string, Entry>();
  private readonly lastRounds = new WeakMap<Entry, number>();
  private round = 0;
  private mostNeededBytes = 0;

  constructor(private readonly pool: BufferPool) {}

  get bytes(): number {
    return this.pool.heldBytes + this.entries.size * ENTRY_BYTES;
  }

  find(key: string): Entry | undefined {
    const entry = this.entries.get(key);
    if (entry) {
      this.entries.delete(key);
      this.entries.set(key, entry);
      this.lastRounds.set(entry, this.round);
    }
    return entry;
  }

  add(entry: Entry): void {
    for (const buffer of entry.buffers) this.pool.retain(buffer);
    this.entries.set(entry.key, entry);
    this.lastRounds.set(entry, this.round);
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

  /** Of what only movies have used, keeps no more than twice what a few rounds in a row have ever needed. */
  endRound(): void {
    const passing = [...this.entries.values()].filter(({ isLasting }) => !isLasting);
    const isRecent = (entry: Entry) => this.lastRounds.get(entry)! > this.round - RECENT_ROUNDS;
    this.mostNeededBytes = Math.max(this.mostNeededBytes, this.bytesOf(passing.filter(isRecent)));
    const most = this.bytes - this.bytesOf(passing) + 2 * this.mostNeededBytes + SPARE_BYTES;
    for (const entry of passing) {
      if (isRecent(entry) || this.bytes <= most) break;
      if (entry.pins === 0) this.remove(entry);
    }
    this.round++;
  }

  private bytesOf(entries: Entry[]): number {
    const buffers = [...new Set(entries.flatMap((entry) => entry.buffers))];
    return buffers.reduce((sum, buffer) => sum + this.pool.sizeOf(buffer), entries.length * ENTRY_BYTES);
  }

  private remove(entry: Entry): void {
    this.entries.delete(entry.key);
    for (const buffer of entry.buffers) this.pool.release(buffer);
  }
}
