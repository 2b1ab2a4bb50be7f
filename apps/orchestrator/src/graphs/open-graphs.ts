import { catalogueOf } from '@meshwire/dataflow';
import { Injectable } from '@nestjs/common';
import { SupervisedEngine } from '../engine/supervised-engine.js';
import { Samples } from '../files/samples.js';
import { GraphStore } from '../store/graph-store.js';
import { PlanWatcher } from '../watch/plan-watcher.js';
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

  constructor(
    private readonly store: GraphStore,
    private readonly engine: SupervisedEngine,
    private readonly samples: Samples,
  ) {}

  /** Evaluates the graph afresh, since its files may have changed. */
  async lease(id: string): Promise<Lease> {
    this.engine.forgive();
    const entry = this.held.get(id) ?? { graph: this.load(id), holders: 0 };
    this.held.set(id, entry);
    entry.holders++;
    let graph: OpenGraph;
    try {
      graph = await entry.graph;
    } catch (error) {
      this.held.delete(id);
      throw error;
    }
    graph.watcher.refresh();
    const release = () => {
      if (--entry.holders > 0) return;
      this.held.delete(id);
      graph.watcher.stop();
    };
    return { graph, release };
  }

  private async load(id: string): Promise<OpenGraph> {
    const stored = await this.store.load(id);
    await this.samples.provideFor(stored.directory);
    const catalogue = catalogueOf(await this.engine.catalogue());
    return new OpenGraph(stored, this.store, catalogue, new PlanWatcher(this.engine, catalogue));
  }
}
