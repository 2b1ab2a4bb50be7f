import {
  type Catalogue,
  type Change,
  closedChanges,
  graphAt,
  type GraphDocument,
  type GraphEdits,
  GraphError,
  type GraphNode,
  type GroupGraph,
  openedEdits,
  openGroup,
  own,
  type Scope,
  titleOf,
} from '@meshwire/dataflow';
import { create, useStore } from 'zustand';
import { locate } from '../groups/address.js';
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

const openedGroups = new WeakMap<GroupGraph, GroupGraph>();

/** A group's graph is shown with its sockets as nodes. */
function graphToShow(document: GraphDocument, scope: Scope): GroupGraph {
  const graph = graphAt(document, scope);
  if (!graph || scope.length === 0) return graph ?? NO_GRAPH;
  if (!openedGroups.has(graph)) openedGroups.set(graph, openGroup(graph, useCatalogue.getState()));
  return openedGroups.get(graph)!;
}

/** The graph on the canvas: the document's own, or that of the group that has been entered. */
export const shownGraph = (): GroupGraph => graphToShow(currentDocument(), useWorkspace.getState().scope);

export function useGraph<T>(select: (graph: GroupGraph) => T): T {
  const scope = useWorkspace((workspace) => workspace.scope);
  return useDocument(({ document }) => select(graphToShow(document, scope)));
}

/** `address` is an id in the shown graph, or any other that `locate` takes. */
function shownNode(document: GraphDocument, from: Scope, address: string): GraphNode | undefined {
  const { scope, id } = locate(from, address);
  return own(graphToShow(document, scope).nodes, id);
}

export function useNode(id: string): GraphNode | undefined {
  const scope = useWorkspace((workspace) => workspace.scope);
  return useDocument(({ document }) => shownNode(document, scope, id));
}

export function nodeTitle(id: string): string {
  const node = shownNode(currentDocument(), useWorkspace.getState().scope, id);
  return node ? titleOf(node, useCatalogue.getState()) : id;
}

export const graphEdits = () => openedEdits(currentDocument(), useCatalogue.getState(), useWorkspace.getState().scope);

/** Makes one edit to the shown graph, or tells the user why it cannot be made. Resolves to whether it was stored. */
export function editGraph(
  label: string,
  make: (edits: GraphEdits) => Change[],
  options?: EditOptions,
): Promise<boolean> {
  try {
    const edits = graphEdits();
    const changes = closedChanges(currentDocument(), edits, make(edits));
    // A label holds the user's names, and the protocol limits its length.
    return documentStore.edit({ label: label.slice(0, 120), changes }, options);
  } catch (error) {
    if (!(error instanceof GraphError)) throw error;
    notify(error.message);
    return Promise.resolve(false);
  }
}
