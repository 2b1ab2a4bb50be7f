import type { EditorToOrchestrator, OrchestratorToEditor } from '@meshwire/dataflow';
import type { Socket } from 'socket.io-client';

type EditorSocket = Socket<OrchestratorToEditor, EditorToOrchestrator>;

let socket: EditorSocket | undefined;

export const askFramesOver = (opened: EditorSocket): void => void (socket = opened);

/** Undefined while the server is away, and where it goes before it answers. */
const ask = async <T>(question: (socket: EditorSocket) => Promise<T>): Promise<T | undefined> =>
  socket?.connected ? question(socket).catch(() => undefined) : undefined;

/** Resolves to true once the windows' statuses are those of the document in sight. */
export const awaitWindows = async (): Promise<boolean> =>
  (await ask((open) => open.emitWithAck('awaitWindows')))?.ok ?? false;

export const prefetch = (frames: number[]): Promise<unknown> => ask((open) => open.emitWithAck('prefetch', frames));

export async function findCached(frames: number[]): Promise<number[]> {
  const answer = await ask((open) => open.emitWithAck('findCached', frames));
  return answer?.ok ? answer.cached : [];
}
