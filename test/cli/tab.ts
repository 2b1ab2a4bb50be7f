import { randomUUID } from 'node:crypto';
import { io } from 'socket.io-client';
import { onTestFinished } from 'vitest';

/** A socket as the editor has one, which records what it hears and closes with the test. */
export function connect(server, headers = { authorization: `Bearer ${server.token}` }, transport = 'websocket') {
  const socket = io(server.origin, { extraHeaders: headers, transports: [transport], reconnection: false });
  onTestFinished(() => void socket.close());
  const tab = {
    socket,
    changed: [],
    engine: [],
    output: [],
    statuses: {},
    isAdmitted: new Promise((resolve) =>
      socket.on('connect', () => resolve(true)).on('connect_error', () => resolve(false)),
    ),
    ask: (event, ...args) => socket.emitWithAck(event, ...args),
    set: (path, value, id = randomUUID()) =>
      tab.ask('edit', { id, edit: { label: `Set ${path}`, changes: [{ path: path.split('.'), value }] } }),
  };
  for (const event of ['changed', 'engine', 'output']) socket.on(event, (message) => tab[event].push(message));
  socket.on('status', (statuses) => Object.assign(tab.statuses, statuses));
  return tab;
}

export async function openTab(server, graphId) {
  const tab = connect(server);
  return Object.assign(tab, { opened: await tab.ask('open', graphId) });
}

/** For `expect.poll`: long enough for a busy machine. */
export const PATIENTLY = { timeout: 50_000 };
