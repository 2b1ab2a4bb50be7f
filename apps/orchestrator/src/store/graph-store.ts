import { randomUUID } from 'node:crypto';
import { type Change, type GraphDocument, type GraphListing, messageOf, toDocument } from '@meshwire/dataflow';
import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager, In, IsNull, LessThanOrEqual } from 'typeorm';
import type { Step } from '../graphs/history.js';
import { Queue } from '../queue.js';
import { Refusal } from '../refusal.js';
import { MAX_MESSAGE_BYTES, MAX_MESSAGE_SIZE } from '../settings.js';
import { AppliedEditRow, GraphRow, StepRow } from './entities.js';

/** For how many revisions an edit's id is remembered. */
const REMEMBERED_EDITS = 10_000;

const LISTED = { id: true, name: true, changed: true };

export interface StoredGraph {
  id: string;
  document: GraphDocument;
  directory: string;
  revision: number;
  steps: readonly Step[];
}

const listingOf = ({ id, name, changed }: GraphListing): GraphListing => ({ id, name, changed });

@Injectable()
export class GraphStore {
  // SQLite has one connection, on which overlapping transactions would be taken for nested ones.
  private readonly queue = new Queue();
  private lastChange = 0;

  constructor(private readonly database: DataSource) {}

  /** The most recently changed first. */
  async list(): Promise<GraphListing[]> {
    const rows = await this.read((manager) =>
      manager.find(GraphRow, { select: LISTED, where: { deleted: IsNull() }, order: { changed: 'DESC' } }),
    );
    return rows.map(listingOf);
  }

  async findByOrigin(origin: string): Promise<GraphListing | undefined> {
    const row = await this.read((manager) => manager.findOne(GraphRow, { select: LISTED, where: { origin } }));
    return row ? listingOf(row) : undefined;
  }

  async create(document: GraphDocument, directory: string, origin?: string): Promise<GraphListing> {
    const row = { id: randomUUID(), directory, revision: 0, origin: origin ?? null, ...this.columnsOf(document) };
    await this.write((manager) => manager.insert(GraphRow, row));
    return listingOf(row);
  }

  load(id: string): Promise<StoredGraph> {
    return this.read(async (manager) => {
      const row = await manager.findOneBy(GraphRow, { id });
      if (!row) throw new Refusal(`There is no saved graph "${id}".`, 404);
      const rows = await manager.find(StepRow, { where: { graphId: id }, order: { position: 'ASC' } });
      try {
        const stored = JSON.parse(row.document) as GraphDocument;
        const document = toDocument(stored);
        const steps = rows.map(({ graphId, changes, ...step }) => ({
          ...step,
          changes: JSON.parse(changes) as Change[],
        }));
        // The steps of another format version would change paths that have moved.
        const isMigrated = stored.meshwire !== document.meshwire;
        if (isMigrated) await manager.delete(StepRow, { graphId: id });
        return { id, document, directory: row.directory, revision: row.revision, steps: isMigrated ? [] : steps };
      } catch (error) {
        throw new Refusal(`Cannot open the saved graph "${row.name}". ${messageOf(error)}`);
      }
    });
  }

  hasApplied(graphId: string, editId: string): Promise<boolean> {
    return this.read((manager) => manager.existsBy(AppliedEditRow, { graphId, editId }));
  }

  /** Stores the next revision, its history and the edit that led to it: all of them, or none. */
  async advance(before: StoredGraph, after: StoredGraph, editId?: string): Promise<void> {
    const { id: graphId, revision } = after;
    const columns = this.columnsOf(after.document);
    const removed = before.steps.filter((step) => !after.steps.includes(step)).map(({ position }) => position);
    const added = after.steps.filter((step) => !before.steps.includes(step));
    await this.write(async (manager) => {
      // A tab that goes on working on a deleted graph takes it out of the bin.
      await manager.update(GraphRow, { id: graphId }, { ...columns, revision, deleted: null });
      if (removed.length > 0) await manager.delete(StepRow, { graphId, position: In(removed) });
      for (const step of added) {
        await manager.insert(StepRow, { ...step, graphId, changes: JSON.stringify(step.changes) });
      }
      if (editId === undefined) return;
      await manager.insert(AppliedEditRow, { graphId, editId, revision });
      await manager.delete(AppliedEditRow, { graphId, revision: LessThanOrEqual(revision - REMEMBERED_EDITS) });
    });
  }

  private columnsOf(document: GraphDocument): Pick<GraphRow, 'name' | 'document' | 'changed'> {
    const text = JSON.stringify(document);
    if (text.length > MAX_MESSAGE_BYTES) throw new Refusal(`A graph can be at most ${MAX_MESSAGE_SIZE}.`, 413);
    // Two changes within a millisecond still have an order.
    this.lastChange = Math.max(Date.now(), this.lastChange + 1);
    return { name: document.name || 'Untitled', document: text, changed: new Date(this.lastChange).toISOString() };
  }

  read<T>(work: (manager: EntityManager) => Promise<T>): Promise<T> {
    return this.queue.run(() => work(this.database.manager));
  }

  async write(work: (manager: EntityManager) => Promise<unknown>): Promise<void> {
    try {
      await this.queue.run(() => this.database.transaction(work));
    } catch (error) {
      throw new Refusal(`The graph could not be saved: ${messageOf(error)}`, 500);
    }
  }
}
