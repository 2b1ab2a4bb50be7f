import { type Catalogue, type GraphOverview, mapPaths, parseDocument } from '@meshwire/dataflow';
import { Injectable } from '@nestjs/common';
import { Refusal } from '../refusal.js';
import { GraphRow } from './entities.js';
import { GraphStore } from './graph-store.js';

/** A graph file, and its contents when it was last read or written. */
export interface TiedFile {
  path: string;
  digest: string;
}

function contentsOf(text: string, catalogue: Catalogue): Pick<GraphOverview, 'nodeCount' | 'paths'> {
  try {
    const document = parseDocument(text);
    const paths = new Set<string>();
    mapPaths(document, catalogue, (path) => (paths.add(path), path));
    return { nodeCount: Object.keys(document.nodes).length, paths: [...paths] };
  } catch {
    // One graph from a newer Meshwire must not hide the others. Opening it gives the reason.
    return { nodeCount: 0, paths: [] };
  }
}

/** What is kept of a stored graph besides its document: whether it is deleted, and which file is its own. */
@Injectable()
export class GraphShelf {
  constructor(private readonly store: GraphStore) {}

  /** The most recently changed first. */
  async overview(catalogue: Catalogue): Promise<GraphOverview[]> {
    const rows = await this.store.read((manager) => manager.find(GraphRow, { order: { changed: 'DESC' } }));
    return rows.map(({ id, name, changed, document, file, deleted }) => ({
      id,
      name,
      changed,
      ...contentsOf(document, catalogue),
      file: file ?? undefined,
      deleted: deleted ?? undefined,
    }));
  }

  /** Opening the files of a deleted graph makes a new one. */
  async setDeleted(id: string, isDeleted: boolean): Promise<void> {
    await this.row(id);
    const columns = isDeleted ? { deleted: new Date().toISOString(), origin: null } : { deleted: null };
    await this.store.write((manager) => manager.update(GraphRow, { id }, columns));
  }

  /** Takes the graph's history and versions with it. */
  async erase(id: string): Promise<void> {
    const { name, deleted } = await this.row(id);
    if (!deleted) throw new Refusal(`"${name}" must be deleted before it can be erased.`, 409);
    await this.store.write((manager) => manager.delete(GraphRow, { id }));
  }

  async fileOf(id: string): Promise<TiedFile | undefined> {
    const { file, fileDigest } = await this.row(id);
    return file && fileDigest ? { path: file, digest: fileDigest } : undefined;
  }

  /** From now on, opening that file finds this graph. */
  tieToFile(id: string, { path, digest }: TiedFile, origin: string): Promise<void> {
    return this.store.write(async (manager) => {
      await manager.update(GraphRow, { origin }, { origin: null });
      await manager.update(GraphRow, { id }, { file: path, fileDigest: digest, origin, deleted: null });
    });
  }

  private async row(id: string): Promise<GraphRow> {
    const row = await this.store.read((manager) => manager.findOneBy(GraphRow, { id }));
    if (!row) throw new Refusal(`There is no saved graph "${id}".`, 404);
    return row;
  }
}
