import { randomUUID } from 'node:crypto';
import { type GraphDocument, parseDocument, type VersionListing } from '@meshwire/dataflow';
import { Injectable } from '@nestjs/common';
import { Column, Entity, ForeignKey, PrimaryColumn } from 'typeorm';
import { Refusal } from '../refusal.js';
import { GraphRow } from './entities.js';
import { GraphStore } from './graph-store.js';

@Entity('graph_version')
export class VersionRow {
  @PrimaryColumn('text')
  @ForeignKey(() => GraphRow, { name: 'graph_version_graph', onDelete: 'CASCADE' })
  graphId!: string;

  @PrimaryColumn('text')
  id!: string;

  @Column('text')
  name!: string;

  @Column('text')
  document!: string;

  @Column('text')
  created!: string;
}

/** Named copies of a graph's document. */
@Injectable()
export class VersionStore {
  constructor(private readonly store: GraphStore) {}

  /** The newest first. */
  async list(graphId: string): Promise<VersionListing[]> {
    const select = { id: true, name: true, created: true };
    const rows = await this.store.read((manager) =>
      manager.find(VersionRow, { select, where: { graphId }, order: { created: 'DESC' } }),
    );
    return rows.map(({ id, name, created }) => ({ id, name, created }));
  }

  async create(graphId: string, name: string): Promise<VersionListing> {
    const document = JSON.stringify((await this.store.load(graphId)).document);
    const listing = { id: randomUUID(), name, created: new Date().toISOString() };
    await this.store.write((manager) => manager.insert(VersionRow, { ...listing, graphId, document }));
    return listing;
  }

  async load(graphId: string, id: string): Promise<GraphDocument> {
    const row = await this.store.read((manager) => manager.findOneBy(VersionRow, { graphId, id }));
    if (!row) throw new Refusal('That version has been deleted.', 404);
    return parseDocument(row.document);
  }

  erase(graphId: string, id: string): Promise<void> {
    return this.store.write((manager) => manager.delete(VersionRow, { graphId, id }));
  }
}
