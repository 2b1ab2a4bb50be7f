import { messageOf, type NodeFailure, Waiting } from '@meshwire/dataflow';

export class Cancelled extends Error {
  override name = 'AbortError';

  constructor() {
    super('Cancelled.');
  }
}

/** An error whose node is known. Work is lazy, so it may surface while a node downstream is being evaluated. */
export class NodeError extends Error {
  constructor(
    readonly node: string,
    cause: unknown,
    readonly kind: NodeFailure['kind'] = cause instanceof Waiting ? 'unwired' : 'error',
  ) {
    super(messageOf(cause), { cause });
  }
}

export function blame(node: string, error: unknown): Error {
  return error instanceof NodeError || error instanceof Cancelled ? error : new NodeError(node, error);
}
