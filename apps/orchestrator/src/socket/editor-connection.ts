import {
  type Answer,
  changesSchema,
  checkPlainData,
  editSchema,
  type EditorToOrchestrator,
  type EditRequest,
  type EngineState,
  messageOf,
  MOST_FRAMES_ASKED,
  type OrchestratorToEditor,
} from '@meshwire/dataflow';
import { type Observable, Subscription } from 'rxjs';
import type { Socket } from 'socket.io';
import * as z from 'zod';
import type { OpenGraph } from '../graphs/open-graph.js';
import type { Lease, OpenGraphs } from '../graphs/open-graphs.js';
import { Queue } from '../queue.js';
import { checked, Refusal } from '../refusal.js';
import { Lookahead } from '../watch/lookahead.js';

export type EditorSocket = Socket<EditorToOrchestrator, OrchestratorToEditor>;

const name = z.string().min(1).max(200);
const editRequestSchema: z.ZodType<EditRequest> = z.strictObject({
  id: name,
  edit: editSchema,
  mergeKey: z.string().max(1000).optional(),
  quiet: z.boolean().optional(),
});

const framesSchema = z.array(z.int().min(0)).max(MOST_FRAMES_ASKED);

type Reply = (answer: Answer) => void;

/** One tab. Its messages, of whatever kind, are handled in the order in which it sent them. */
export class EditorConnection {
  private readonly queue = new Queue();
  private lease?: Lease;
  private lookahead?: Lookahead;
  private newestPreview: unknown;
  private autoUpdate = true;
  private relays = new Subscription();

  constructor(
    private readonly socket: EditorSocket,
    private readonly graphs: OpenGraphs,
    engineState$: Observable<EngineState>,
  ) {
    this.on('open', (id, reply) => this.open(checked(name, id, "graph's id"), reply));
    this.on('edit', (request) => this.graph.edit(this, checked(editRequestSchema, request, 'edit')));
    socket.on('preview', (changes) => void (this.newestPreview = changes));
    this.on('preview', (changes) => this.preview(changes));
    this.on('undo', () => this.graph.travel(this, 'undo'));
    this.on('redo', () => this.graph.travel(this, 'redo'));
    this.on('autoUpdate', (on) => {
      this.autoUpdate = checked(z.boolean(), on, 'choice of auto-update');
      this.lease?.graph.watcher.setAutoUpdate(this.autoUpdate);
    });
    this.on('apply', () => this.graph.watcher.apply());
    this.on('cancel', () => {
      if (this.graph.watcher.cancel() === 0) return;
      socket.emit('output', { level: 'info', text: 'The work was cancelled. Apply takes it up again.' });
    });
    this.onQuestion('awaitWindows', () => this.graph.watcher.whenWindowsAnswered());
    this.onQuestion('prefetch', (frames) => this.ahead.prefetch(checked(framesSchema, frames, 'frames')));
    this.onQuestion('findCached', async (frames) => ({
      cached: await this.ahead.cachedAmong(checked(framesSchema, frames, 'frames')),
    }));
    const engineRelay = engineState$.subscribe((state) => socket.emit('engine', state));
    socket.on('disconnect', () => {
      engineRelay.unsubscribe();
      this.queue.run(() => this.leave()).catch(console.error);
    });
  }

  private get graph(): OpenGraph {
    if (!this.lease) throw new Refusal('No graph is open.');
    return this.lease.graph;
  }

  private get ahead(): Lookahead {
    const { graph } = this;
    return (this.lookahead ??= new Lookahead(graph.watcher.engine, (frame) => graph.windowsAt(frame)));
  }

  /** Begins in its turn, but holds up no later message, since its answer may take long. */
  private onQuestion(event: keyof EditorToOrchestrator, ask: (payload: unknown) => Promise<object | void>): void {
    this.socket.on(event, (...args: unknown[]) => {
      const reply = typeof args.at(-1) === 'function' ? (args.pop() as Reply) : undefined;
      void this.queue
        .run(() => Promise.resolve({ answer: ask(args[0]) }))
        .then(({ answer }) => answer)
        .then(
          (answer) => reply?.({ ok: true, ...answer }),
          (error: unknown) => reply?.({ ok: false, message: messageOf(error) }),
        );
    });
  }

  /** The sender hears of success when `handle` ends, unless that has replied by then. */
  private on(
    event: keyof EditorToOrchestrator,
    handle: (payload: unknown, reply: Reply) => Promise<void> | void,
  ): void {
    this.socket.on(event, (...args: unknown[]) => {
      let pending = typeof args.at(-1) === 'function' ? (args.pop() as Reply) : undefined;
      const reply: Reply = (answer) => {
        pending?.(answer);
        pending = undefined;
      };
      void this.queue.run(async () => {
        try {
          checkPlainData(args[0]);
          await handle(args[0], reply);
          reply({ ok: true });
        } catch (error) {
          reply({ ok: false, message: messageOf(error) });
        }
      });
    });
  }

  private async open(id: string, reply: Reply): Promise<void> {
    // Taken before the old one is let go, so that opening the same graph again keeps its work.
    const lease = await this.graphs.lease(id, this.autoUpdate);
    await this.leave();
    this.lease = lease;
    const { snapshot, changed$, watcher } = lease.graph;
    reply({ ok: true, ...snapshot });
    this.relays = new Subscription();
    this.relays.add(changed$.subscribe((change) => this.socket.emit('changed', change)));
    this.relays.add(watcher.autoUpdate$.subscribe((on) => this.socket.emit('autoUpdate', on)));
    this.relays.add(watcher.status$.subscribe((statuses) => this.socket.emit('status', statuses)));
    this.relays.add(watcher.output$.subscribe((message) => this.socket.emit('output', message)));
  }

  /** A drag may send values faster than a large graph compiles, so one that has been overtaken is passed over. */
  private async preview(changes: unknown): Promise<void> {
    if (changes === this.newestPreview) await this.graph.preview(this, checked(changesSchema, changes, 'preview'));
  }

  private async leave(): Promise<void> {
    const { lease } = this;
    this.lease = undefined;
    this.lookahead?.stop();
    this.lookahead = undefined;
    this.relays.unsubscribe();
    try {
      await lease?.graph.preview(this, []);
    } finally {
      lease?.release();
    }
  }
}
