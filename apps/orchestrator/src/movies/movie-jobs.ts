import { randomUUID } from 'node:crypto';
import { resolve } from 'node:path';
import { catalogueOf, compile, messageOf, type MovieJob, type NewMovie, noSuch } from '@meshwire/dataflow';
import { FileAccess } from '@meshwire/engine';
import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import { SupervisedEngine } from '../engine/supervised-engine.js';
import { refusing } from '../files/refusing.js';
import { Samples } from '../files/samples.js';
import { Queue } from '../queue.js';
import { Refusal } from '../refusal.js';
import { Settings } from '../settings.js';
import { GraphStore } from '../store/graph-store.js';
import type { MovieGraph } from './frame-source.js';
import { makeMovie } from './movie-maker.js';
import { targetsOf } from './targets.js';

const MOST_JOBS = 50;

interface Entry {
  job: MovieJob;
  controller: AbortController;
  ended: Promise<void>;
}

const hasEnded = ({ state }: MovieJob) => state !== 'waiting' && state !== 'running';

function checkWindows({ document, catalogue, directory }: MovieGraph, chosen: string[], frame?: number): void {
  const { nodes } = compile(document, catalogue, { directory, frame }).plan;
  const windows = Object.keys(nodes).filter((id) => nodes[id].type === 'window');
  const unknown = chosen.find((id) => !windows.includes(id));
  if (unknown !== undefined) throw new Refusal(noSuch('window', unknown, windows));
}

/** Makes movies one at a time with the editor's engine. A job has its own copy of the graph, and belongs to no tab. */
@Injectable()
export class MovieJobs implements OnModuleDestroy {
  /** The oldest first. */
  private readonly entries = new Map<string, Entry>();
  private readonly queue = new Queue();

  constructor(
    private readonly store: GraphStore,
    private readonly engine: SupervisedEngine,
    private readonly files: FileAccess,
    private readonly samples: Samples,
    private readonly server: Settings,
  ) {}

  list(): MovieJob[] {
    return [...this.entries.values()].map(({ job }) => job).reverse();
  }

  find(id: string): MovieJob {
    return this.entry(id).job;
  }

  async start({ graphId, ...given }: NewMovie): Promise<MovieJob> {
    const { document, directory } = await this.store.load(graphId);
    const graph = { document, directory, catalogue: catalogueOf(await this.engine.catalogue()) };
    const outputs = given.outputs.map((output) => ({ ...output, path: resolve(this.server.startFolder, output.path) }));
    const settings = { ...given, outputs };
    checkWindows(graph, settings.windows, settings.start);
    await targetsOf(settings, this.permit);
    this.makeRoom();

    const job: MovieJob = { id: randomUUID(), graphId, settings, state: 'waiting', warnings: [], results: [] };
    const controller = new AbortController();
    const ended = this.queue.run(() => this.run(job, graph, controller.signal));
    this.entries.set(job.id, { job, controller, ended });
    return job;
  }

  async cancel(id: string): Promise<MovieJob> {
    const { job, controller, ended } = this.entry(id);
    controller.abort();
    if (job.state === 'waiting') job.state = 'cancelled';
    else if (job.state === 'running') await ended;
    return job;
  }

  forget(id: string): void {
    if (!hasEnded(this.find(id))) throw new Refusal('This movie is still being made. Cancel it first.', 409);
    this.entries.delete(id);
  }

  async onModuleDestroy(): Promise<void> {
    await Promise.all([...this.entries.keys()].map((id) => this.cancel(id)));
  }

  readonly permit = (path: string): Promise<string> => refusing(this.files.check(path));

  private entry(id: string): Entry {
    const entry = this.entries.get(id);
    if (!entry) throw new Refusal(`There is no movie job "${id}".`, 404);
    return entry;
  }

  private makeRoom(): void {
    if (this.entries.size < MOST_JOBS) return;
    const oldest = this.list().reverse().find(hasEnded);
    if (!oldest) throw new Refusal(`${MOST_JOBS} movies are waiting already. Cancel one, or try again later.`, 429);
    this.entries.delete(oldest.id);
  }

  private async run(job: MovieJob, graph: MovieGraph, signal: AbortSignal): Promise<void> {
    if (signal.aborted) return;
    job.state = 'running';
    try {
      await this.samples.provideFor(graph.directory);
      job.results = await makeMovie(graph, job.settings, {
        engine: this.engine,
        signal,
        permit: this.permit,
        onProgress: (progress) => (job.progress = progress),
        onWarning: (message) => job.warnings.push(message),
      });
      job.state = 'done';
    } catch (error) {
      job.state = signal.aborted ? 'cancelled' : 'failed';
      if (!signal.aborted) job.message = messageOf(error);
    }
  }
}
