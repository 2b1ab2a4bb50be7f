import { randomUUID } from 'node:crypto';
import { applyChanges, catalogueOf, type Edit } from '@meshwire/dataflow';
import { FileAccess } from '@meshwire/engine';
import { Injectable } from '@nestjs/common';
import { SupervisedEngine } from '../engine/supervised-engine.js';
import { Samples } from '../files/samples.js';
import { Queue } from '../queue.js';
import { GraphStore } from '../store/graph-store.js';
import { PlanWatcher } from '../watch/plan-watcher.js';
import { withEdit } from './history.js';
import { OpenGraph } from './open-graph.js';

export interface Lease {
  graph: OpenGraph;
  /** Call it once, after the holder's last edit has been answered. */
  release(): void;
}

/** Holds each graph once, however many tabs show it, and only for as long as one does. */
@Injectable()
export class OpenGraphs {
  private readonly held = new Map<string, { graph: Promise<OpenGraph>; holders: number }>();
  private readonly closedEdits = new Queue();

  constructor(
    private readonly store: GraphStore,
    private readonly engine: SupervisedEngine,
    private readonly samples: Samples,
    private readonly files: FileAccess,
  ) {}

  /** Evaluates the graph afresh, since its files may have changed. */
  async lease(id: string, autoUpdate = true): Promise<Lease> {
    this.engine.forgive();
    const entry = this.held.get(id) ?? { graph: this.load(id, autoUpdate), holders: 0 };
    this.held.set(id, entry);
    entry.holders++;
    let graph: OpenGraph;
    try {
      graph = await entry.graph;
    } catch (error) {
      this.held.delete(id);
      throw error;
    }
    // A tab that joins never starts the work that another holds back.
    if (!autoUpdate) graph.watcher.setAutoUpdate(false);
    graph.watcher.refresh();
    const release = () => {
      if (--entry.holders > 0) return;
      this.held.delete(id);
      graph.watcher.stop();
    };
    return { graph, release };
  }

  find(id: string): Promise<OpenGraph> | undefined {
    return this.held.get(id)?.graph;
  }

  isOpen(id: string): boolean {
    return this.held.has(id);
  }

  /** One step of a graph's history that comes from no tab. A graph that is not open is not evaluated for it. */
  async edit(id: string, edit: Edit): Promise<void> {
    const open = this.held.get(id);
    if (open) return (await open.graph).edit(this, { id: randomUUID(), edit });
    await this.closedEdits.run(async () => {
      const stored = await this.store.load(id);
      const { document, inverse } = applyChanges(stored.document, edit.changes);
      const steps = withEdit(stored.steps, edit.label, inverse);
      await this.store.advance(stored, { ...stored, document, steps, revision: stored.revision + 1 });
    });
  }

  private async load(id: string, autoUpdate: boolean): Promise<OpenGraph> {
    await this.closedEdits.drained();
    const stored = await this.store.load(id);
    await this.samples.provideFor(stored.directory);
    const catalogue = catalogueOf(await this.engine.catalogue());
    const watcher = new PlanWatcher(this.engine, catalogue);
    watcher.setAutoUpdate(autoUpdate);
    watcher.followFiles(this.files);
    return new OpenGraph(stored, this.store, catalogue, watcher);
  }
}
