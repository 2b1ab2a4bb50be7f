import {
  type Catalogue,
  compile,
  type Engine,
  type Evaluation,
  type GraphDocument,
  type NodeFailure,
  own,
  type Plan,
  planFor,
} from '@meshwire/dataflow';

export interface MovieGraph {
  document: GraphDocument;
  /** Where its relative paths start. */
  directory: string;
  catalogue: Catalogue;
}

/** An engine that serves nobody else may be told when a frame is done with. */
export type MovieEngine = Pick<Engine, 'evaluate' | 'bundle'>;

/** A frame that cannot be made. */
export class FrameError extends Error {
  constructor(frame: number, { node, message }: Pick<NodeFailure, 'message'> & { node?: string }) {
    super(`Frame ${frame} failed${node === undefined ? '' : ` at node "${node}"`}. ${message}`);
  }
}

/** Evaluates a graph at any frame. A failure is thrown, and names the frame. */
export class FrameSource {
  constructor(
    readonly graph: MovieGraph,
    readonly engine: MovieEngine,
    readonly signal: AbortSignal,
    readonly warn: (message: string) => void,
  ) {}

  /** The part of the graph that a window depends on, at the state that the window shows. */
  planAt(frame: number, window: string): Plan {
    const { document, catalogue, directory } = this.graph;
    const { plan, warnings } = compile(document, catalogue, { directory, frame });
    for (const warning of warnings) this.warn(warning);
    if (!own(plan.nodes, window)) throw new FrameError(frame, { node: window, message: 'The window is bypassed.' });
    const link = own(plan.nodes[window].inputs, 'link')?.at(0);
    const state = link && own(plan.nodes, link.node)?.params.state;
    return { ...planFor(plan, window), clock: typeof state === 'number' ? { state } : plan.clock };
  }

  nodesOf(plan: Plan, category: string): string[] {
    return Object.keys(plan.nodes).filter((id) => this.graph.catalogue.get(plan.nodes[id].type)?.category === category);
  }

  async evaluate(frame: number, plan: Plan, target: string, summarize = false): Promise<Evaluation> {
    this.signal.throwIfAborted();
    const evaluation = await this.engine.evaluate(
      { plan, target, summarize, movieFrame: frame },
      { signal: this.signal },
    );
    for (const { node, message } of evaluation.warnings) this.warn(`${node}: ${message}`);
    if (evaluation.failure) throw new FrameError(frame, evaluation.failure);
    return evaluation;
  }
}
