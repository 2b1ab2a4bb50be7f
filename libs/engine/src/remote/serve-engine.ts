import { setImmediate as nextTurn } from 'node:timers/promises';
import { type Engine, messageOf } from '@meshwire/dataflow';
import type { Call, Channel, FromEngine, ToEngine } from './protocol.js';

/** A bundle goes in pieces, so that other answers and a cancellation wait for one piece at most. */
const PIECE_BYTES = 1 << 20;

/** Answers a `RemoteEngine` at the other end of the channel, until that closes. */
export async function serveEngine(engine: Engine, channel: Channel<FromEngine, ToEngine>): Promise<void> {
  const underWay = new Map<number, AbortController>();

  async function sendBundle(id: number, key: string, signal: AbortSignal): Promise<void> {
    const bytes = (await engine.bundle(key, signal)) ?? new Uint8Array();
    for (let start = 0; start < bytes.length; start += PIECE_BYTES) {
      signal.throwIfAborted();
      await channel.send({ id, kind: 'piece', bytes: bytes.subarray(start, start + PIECE_BYTES), total: bytes.length });
      await nextTurn();
    }
  }

  function perform(id: number, call: Call, signal: AbortSignal): Promise<unknown> {
    switch (call.method) {
      case 'catalogue':
        return engine.catalogue();
      case 'statistics':
        return engine.statistics().then((statistics) => ({ ...statistics, processId: process.pid }));
      case 'bundle':
        return sendBundle(id, call.key, signal);
      case 'table':
        return engine.table(call.request, signal);
      case 'evaluate':
        return engine.evaluate(call.request, {
          signal,
          onProgress: (progress) => void channel.send({ id, kind: 'progress', progress }),
        });
    }
  }

  async function answer(id: number, call: Call): Promise<void> {
    const controller = new AbortController();
    underWay.set(id, controller);
    try {
      await channel.send({ id, kind: 'answer', value: await perform(id, call, controller.signal) });
    } catch (error) {
      if (!controller.signal.aborted) await channel.send({ id, kind: 'error', message: messageOf(error) });
    } finally {
      underWay.delete(id);
    }
  }

  channel.onMessage((message) => {
    if (message.method === 'cancel') underWay.get(message.id)?.abort();
    else void answer(message.id, message);
  });
  await channel.closed;
  for (const controller of underWay.values()) controller.abort();
}
