import {
  type Catalogue,
  type Change,
  graphAt,
  type GraphDocument,
  GraphEdits,
  GraphError,
  type GraphNode,
  type GroupGraph,
  own,
  titleOf,
} from '@meshwire/dataflow';
import { create, useStore } from 'zustand';
import { type DocumentState, DocumentStore, type EditOptions } from './document-store.js';
import { Outbox } from './outbox.js';
import { notify } from './output.js';
import { useWorkspace } from './workspace.js';

export const DATABASE_TYPE = 'database';
export const WINDOW_TYPE = 'window';

export const outbox = new Outbox();

export const documentStore = new DocumentStore(notify, outbox);

export const useCatalogue = create<Catalogue>(() => new Map());

export const useDocument = <T>(select: (state: DocumentState) => T): T => useStore(documentStore.state, select);

export const currentDocument = (): GraphDocument => documentStore.state.getState().document;

const NO_GRAPH: GroupGraph = { nodes: {} };

/** The graph on the canvas: the document's own, or that of the group that has been entered. */
export const shownGraph = (): GroupGraph => graphAt(currentDocument(), useWorkspace.getState().scope) ?? NO_GRAPH;

export function useGraph<T>(select: (graph: GroupGraph) => T): T {
  const scope = useWorkspace((workspace) => workspace.scope);
  return useDocument(({ document }) => select(graphAt(document, scope) ?? NO_GRAPH));
}

export const useNode = (id: string): GraphNode | undefined => useGraph((graph) => own(graph.nodes, id));

export function nodeTitle(id: string): string {
  const node = own(shownGraph().nodes, id);
  return node ? titleOf(node, useCatalogue.getState()) : id;
}

export const graphEdits = () =>
  new GraphEdits(currentDocument(), useCatalogue.getState(), useWorkspace.getState().scope);

/** Makes one edit to the shown graph, or tells the user why it cannot be made. Resolves to whether it was stored. */
export function editGraph(
  label: string,
  make: (edits: GraphEdits) => Change[],
  options?: EditOptions,
): Promise<boolean> {
  try {
    // A label holds the user's names, and the protocol limits its length.
    return documentStore.edit({ label: label.slice(0, 120), changes: make(graphEdits()) }, options);
  } catch (error) {
    if (!(error instanceof GraphError)) throw error;
    notify(error.message);
    return Promise.resolve(false);
  }
}
