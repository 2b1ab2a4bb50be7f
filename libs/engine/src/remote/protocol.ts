import type { EvaluationRequest, Progress, TableRequest } from '@meshwire/dataflow';

/** One end of an ordered, two-way link that copies messages as `structuredClone` does, NaN and typed arrays included. */
export interface Channel<Sent, Received> {
  /** Resolves once the transport has taken the message, or has closed. Rejects for a message that cannot be copied. */
  send(message: Sent): Promise<void>;
  onMessage(listener: (message: Received) => void): void;
  /** Resolves, with the cause, when either end has closed. */
  closed: Promise<string>;
  close(): void;
}

export type Call =
  | { method: 'catalogue' }
  | { method: 'statistics' }
  | { method: 'evaluate'; request: EvaluationRequest }
  | { method: 'table'; request: TableRequest }
  | { method: 'bundle'; key: string };

export type ToEngine = { id: number } & (Call | { method: 'cancel' });

export type Notice =
  | { kind: 'progress'; progress: Progress }
  /** The next bytes of a bundle that has `total` in all. */
  | { kind: 'piece'; bytes: Uint8Array; total: number };

export type FromEngine = { id: number } & (
  Notice | { kind: 'answer'; value: unknown } | { kind: 'error'; message: string }
);

/** The engine died, or the link to it broke. The message is the cause. */
export class EngineGoneError extends Error {}
