import type {
  Engine,
  EngineStatistics,
  Evaluation,
  EvaluationOptions,
  EvaluationRequest,
  NodeDescription,
  TablePage,
  TableRequest,
} from '@meshwire/dataflow';
import { Cancelled } from '../tasks/errors.js';
import { type Call, type Channel, EngineGoneError, type FromEngine, type Notice, type ToEngine } from './protocol.js';

interface Caller {
  resolve(value: unknown): void;
  reject(error: unknown): void;
  hear?(notice: Notice): void;
}

/** An engine at the other end of a channel, where `serveEngine` answers. */
export class RemoteEngine implements Engine {
  /** Resolves with the cause. From then on, every call rejects with an `EngineGoneError`. */
  readonly gone: Promise<string>;
  private readonly callers = new Map<number, Caller>();
  private nextId = 0;
  private cause?: string;

  constructor(private readonly channel: Channel<ToEngine, FromEngine>) {
    channel.onMessage((message) => this.receive(message));
    this.gone = channel.closed.then((cause) => {
      this.cause = cause;
      for (const caller of this.callers.values()) caller.reject(new EngineGoneError(cause));
      return cause;
    });
  }

  catalogue(): Promise<NodeDescription[]> {
    return this.call({ method: 'catalogue' });
  }

  evaluate(request: EvaluationRequest, { signal, onProgress }: EvaluationOptions = {}): Promise<Evaluation> {
    return this.call({ method: 'evaluate', request }, signal, (notice) => {
      if (notice.kind === 'progress') onProgress?.(notice.progress);
    });
  }

  async bundle(key: string, signal?: AbortSignal): Promise<Uint8Array | undefined> {
    let whole: Uint8Array | undefined;
    let filled = 0;
    await this.call({ method: 'bundle', key }, signal, (notice) => {
      if (notice.kind !== 'piece') return;
      (whole ??= new Uint8Array(notice.total)).set(notice.bytes, filled);
      filled += notice.bytes.length;
    });
    return whole;
  }

  table(request: TableRequest, signal?: AbortSignal): Promise<TablePage> {
    return this.call({ method: 'table', request }, signal);
  }

  statistics(): Promise<EngineStatistics> {
    return this.call({ method: 'statistics' });
  }

  async close(): Promise<void> {
    this.channel.close();
    await this.gone;
  }

  private async call<T>(call: Call, signal?: AbortSignal, hear?: Caller['hear']): Promise<T> {
    if (signal?.aborted) throw new Cancelled();
    if (this.cause !== undefined) throw new EngineGoneError(this.cause);
    const id = this.nextId++;
    const cancel = () => {
      this.callers.get(id)?.reject(new Cancelled());
      void this.channel.send({ id, method: 'cancel' });
    };
    signal?.addEventListener('abort', cancel);
    try {
      return await new Promise<T>((resolve, reject) => {
        this.callers.set(id, { resolve, reject, hear });
        this.channel.send({ id, ...call }).catch(reject);
      });
    } finally {
      this.callers.delete(id);
      signal?.removeEventListener('abort', cancel);
    }
  }

  private receive(message: FromEngine): void {
    const caller = this.callers.get(message.id);
    try {
      if (message.kind === 'answer') caller?.resolve(message.value);
      else if (message.kind === 'error') caller?.reject(new Error(message.message));
      else caller?.hear?.(message);
    } catch (error) {
      // There may be no memory for a bundle.
      caller?.reject(error);
    }
  }
}
