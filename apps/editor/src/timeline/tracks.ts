import {
  type Address,
  addressOf,
  atFrame,
  type Change,
  defaultFps,
  getAt,
  type Graph,
  type GraphDocument,
  GraphError,
  type GraphNode,
  type Json,
  own,
  qualifiedId,
  type Scope,
} from '@meshwire/dataflow';
import type { Track } from '@meshwire/keyframes';
import { useDock } from '../dock/layout.js';
import { currentDocument, documentStore, useCatalogue } from '../state/graph.js';

const USUAL_LENGTH = 120;

export const frameCount = (document = currentDocument()): number => document.timeline?.frames ?? USUAL_LENGTH;

export const frameRate = (document = currentDocument()): number => defaultFps(document.timeline ?? {});

export const playhead = (document = currentDocument()): number => document.clock?.frame ?? 0;

export const isTimelineOpen = (): boolean => useDock.getState().shown.includes('timeline');

export const allTracks = (document = currentDocument()): [name: string, keys: Track][] =>
  Object.entries(document.timeline?.tracks ?? {});

export const trackNamed = (name: string): Track => own(currentDocument().timeline?.tracks, name) ?? [];

/** The tracks of `node.param` and of its parts. */
export const tracksWithin = (parameter: string, document = currentDocument()): [name: string, keys: Track][] =>
  allTracks(document).filter(([name, keys]) => keys.length > 0 && `${name}.`.startsWith(`${parameter}.`));

/** Undefined for a track whose node or parameter is missing. */
export function findAddress(name: string, document = currentDocument()): Address | undefined {
  try {
    return addressOf(document, name, useCatalogue.getState());
  } catch (error) {
    if (error instanceof GraphError) return undefined;
    throw error;
  }
}

/** Leads from the document to the node with this qualified id. */
export const pathOf = (node: string): string[] =>
  node
    .split('/')
    .flatMap((id) => ['graph', 'nodes', id])
    .slice(1);

/** By qualified id, those in groups too. */
export const allNodes = (graph: Graph = currentDocument(), scope: Scope = []): [id: string, node: GraphNode][] =>
  Object.entries(graph.nodes).flatMap(([id, node]) => [
    [qualifiedId(scope, id), node] as [string, GraphNode],
    ...(node.graph ? allNodes(node.graph, [...scope, id]) : []),
  ]);

const resolved = new WeakMap<GraphDocument, GraphDocument>();

/** The document with the tracks' values at the playhead in place. */
export function atPlayhead(document = currentDocument()): GraphDocument {
  if (!document.timeline) return document;
  if (!resolved.has(document))
    resolved.set(document, atFrame(document, playhead(document), useCatalogue.getState()).document);
  return resolved.get(document)!;
}

export const paramAtPlayhead = (node: string, name: string, document = currentDocument()): Json | undefined =>
  getAt(atPlayhead(document), [...pathOf(node), 'params', name]);

/** An empty track is removed. */
export const setTrack = (name: string, keys: Track): Change => ({
  path: ['timeline', 'tracks', name],
  ...(keys.length > 0 && { value: keys as unknown as Json }),
});

export const setLength = (frames: number): Change => ({ path: ['timeline', 'frames'], value: frames });

export const setPlayhead = (frame: number): Change => ({
  path: ['clock', 'frame'],
  ...(frame > 0 && { value: frame }),
});

/** The first edit makes the timeline. The length is always sent, since the one in sight may be only a preview's. */
const withTimeline = (changes: Change[]) => [setLength(frameCount()), ...changes];

export function editTimeline(label: string, changes: Change[], mergeKey?: string): void {
  void documentStore.edit({ label: label.slice(0, 120), changes: withTimeline(changes) }, { mergeKey });
}

export const previewTimeline = (changes: Change[]): void => documentStore.preview(withTimeline(changes));
