import { formatDocument, GRAPH_EXTENSION, type NewGraph } from '@meshwire/dataflow';
import { createGraph } from '../server/api.js';
import { graphAddress } from '../server/connection.js';
import { currentDocument, documentStore, useCatalogue } from '../state/graph.js';
import { notifyOf } from '../state/output.js';
import { until } from '../state/watch.js';

export const UNTITLED = 'Untitled';

export async function switchToGraph(id: string): Promise<void> {
  await until(() => documentStore.state.getState().unsaved === 0);
  location.assign(graphAddress(id));
}

/** The open graph's id, once the orchestrator has all of its edits. */
export async function storedGraphId(): Promise<string> {
  const state = documentStore.state.getState;
  await until(() => state().unsaved === 0 || !state().connected);
  const { id, connected } = state();
  if (!id || !connected) throw new Error('Meshwire does not answer. Your edits are kept; try again when it is back.');
  return id;
}

/** An empty graph, or that of a graph file. */
export function startGraph(graph: NewGraph = {}): void {
  createGraph(graph)
    .then(({ id }) => switchToGraph(id))
    .catch(notifyOf);
}

export function renameGraph(text: string): void {
  const name = text.trim();
  void documentStore.edit({ label: 'Rename the graph', changes: [{ path: ['name'], ...(name && { value: name }) }] });
}

export function downloadGraph(): void {
  const graph = currentDocument();
  const file = new Blob([formatDocument(graph, useCatalogue.getState())], { type: 'application/json' });
  const link = document.createElement('a');
  link.href = URL.createObjectURL(file);
  link.download = (graph.name ?? UNTITLED) + GRAPH_EXTENSION;
  link.click();
  URL.revokeObjectURL(link.href);
}
