import { catalogueOf, type EditorToOrchestrator, messageOf, type OrchestratorToEditor } from '@meshwire/dataflow';
import { io, type Socket } from 'socket.io-client';
import { controlRuns, PAUSED } from '../actions/run.js';
import type { DocumentLink } from '../state/document-store.js';
import { documentStore, outbox, useCatalogue } from '../state/graph.js';
import { log } from '../state/output.js';
import { usePreferences } from '../state/preferences.js';
import { takeStatuses, useEngine, useStatuses } from '../state/statuses.js';
import { until } from '../state/watch.js';
import { useWorkspace } from '../state/workspace.js';
import { fetchCatalogue, fetchStartGraph } from './api.js';
import { askFramesOver } from './frames.js';

export const graphAddress = (id: string, paused = false) =>
  `/?${new URLSearchParams({ graph: id })}${paused ? `&${PAUSED}` : ''}`;

const fail = (fault: string) => useWorkspace.setState({ fault });

function openOverSocket(graphId: string): void {
  const socket: Socket<OrchestratorToEditor, EditorToOrchestrator> = io({
    transports: ['websocket'],
    reconnectionDelay: 300,
    reconnectionDelayMax: 2000,
  });
  const link: DocumentLink = {
    edit: (request, answer) => socket.emit('edit', request, answer),
    preview: (changes) => socket.emit('preview', changes),
    undo: (answer) => socket.emit('undo', answer),
    redo: (answer) => socket.emit('redo', answer),
    reopen: () => {
      // All statuses come again, and nothing would remove those of nodes that went in the meantime.
      useStatuses.setState(new Map(), true);
      socket.emit('autoUpdate', useWorkspace.getState().autoUpdate);
      socket.emit('open', graphId, (answer) => (answer.ok ? documentStore.opened(answer, link) : fail(answer.message)));
    },
  };
  askFramesOver(socket);
  socket.on('connect', link.reopen);
  socket.on('disconnect', () => {
    documentStore.disconnected();
    // socket.io tries again by itself, unless it was the server that hung up.
    if (!socket.active) socket.connect();
  });
  socket.on('connect_error', (error) => {
    if (!socket.active) fail(error.message);
  });
  socket.on('changed', (change) => documentStore.changed(change));
  socket.on('status', takeStatuses);
  socket.on('engine', (state) => useEngine.setState(state, true));
  socket.on('output', log);
  socket.on('autoUpdate', (autoUpdate) => useWorkspace.setState({ autoUpdate }));
  controlRuns({
    autoUpdate: (on) => socket.emit('autoUpdate', on),
    apply: () => socket.emit('apply'),
    cancel: () => socket.emit('cancel'),
  });
}

/** Opens the graph that the address names, or the one to start with. Resolves once it is open, or cannot be. */
export async function connect(preferences: Promise<void>): Promise<void> {
  try {
    const named = new URLSearchParams(location.search).get('graph');
    const [descriptions, id] = await Promise.all([
      fetchCatalogue(),
      named ?? fetchStartGraph().then(({ id }) => id),
      preferences,
    ]);
    useCatalogue.setState(catalogueOf(descriptions), true);
    const paused = new URLSearchParams(location.search).has(PAUSED);
    useWorkspace.setState({ autoUpdate: !paused && usePreferences.getState().autoUpdate });
    history.replaceState(null, '', graphAddress(id, paused));
    openOverSocket(id);
  } catch (error) {
    fail(messageOf(error));
  }
  addEventListener('beforeunload', (event) => {
    if (outbox.isLossy) event.preventDefault();
  });
  await until(() => documentStore.state.getState().connected || useWorkspace.getState().fault !== undefined);
}
