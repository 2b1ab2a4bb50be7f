import type { GraphDocument } from '../document/document.js';
import type { Change, Edit } from '../edit/changes.js';
import type { Evaluation } from './engine.js';

// What the editor and the orchestrator say to each other. Over HTTP, with the cookie or a bearer token:
//
//   GET  /api/nodes                      NodeDescription[]
//   GET  /api/graphs                     GraphListing[], the most recently changed first
//   POST /api/graphs                     NewGraph → GraphListing
//   GET  /api/graphs/start               GraphListing: the one to show where the address names none
//   GET  /api/files?path=FOLDER          FolderListing; without a path, that of the folder to start in
//   GET  /api/bundles/KEY                arrays that a scene names, for `decodeBundle`
//   GET  /api/images/replaced?path=FILE  the files that saving there would replace; also takes family and stereo
//   PUT  /api/images?path=FILE           an image's bytes → the paths saved; also takes replace and leftBytes
//   GET  /api/engine                     EngineStatistics
//
// A refusal is `{ message }` with a status from 400 up. The page of a graph is `/?graph=ID`.

export interface GraphListing {
  id: string;
  name: string;
  /** ISO 8601. */
  changed: string;
}

/** An empty graph, a given document, or what a path holds: a graph file, or data wired to a plot and a window. */
export interface NewGraph {
  document?: GraphDocument;
  path?: string;
  /** Several files at once. The plots of the data files share one window. */
  paths?: string[];
}

export interface FileEntry {
  name: string;
  path: string;
  kind: 'folder' | 'data' | 'graph' | 'other';
  size?: number;
  /** ISO 8601. */
  changed?: string;
  /** Of the files in a series, whose name and path are a pattern. It has no size or time. */
  count?: number;
}

export interface FolderQuery {
  /** Parts of names, or patterns with `*`, `?` and `#`, apart by spaces. */
  filter?: string;
  /** Lists numbered files as one entry. */
  series?: boolean;
}

export interface FolderListing {
  path: string;
  /** Absent where the folder above is outside the roots. */
  parent?: string;
  entries: FileEntry[];
  /** How many more entries there are. */
  omitted: number;
  /** The roots, and the sample data. */
  places: { name: string; path: string }[];
}

/** The labels of the edits that undo and redo would take back or do again. */
export interface HistoryState {
  undo?: string;
  redo?: string;
}

export interface OpenedGraph {
  id: string;
  document: GraphDocument;
  /** Rises by one with each `changed`. */
  revision: number;
  history: HistoryState;
  /** Where the document's relative paths start. */
  directory: string;
}

export interface EditRequest {
  /** Chosen by the sender. An edit that is sent again after a lost answer is applied once. */
  id: string;
  edit: Edit;
  /** Consecutive edits with the same key are one step of the history. */
  mergeKey?: string;
  /** Stored, but no step of the history: a first layout, or a move of the time slider. */
  quiet?: boolean;
}

export interface DocumentChanged {
  revision: number;
  changes: Change[];
  history: HistoryState;
  /** That of the request, where one caused this. */
  editId?: string;
}

export type Answer<T = object> = ({ ok: true } & T) | { ok: false; message: string };

/**
 * While a node is stale or running, the rest of its status is that of its last evaluation.
 * Numbers that JSON lacks arrive as "NaN", "Infinity" and "-Infinity".
 */
export interface NodeStatus extends Omit<Evaluation, 'timings' | 'warnings' | 'stamps'> {
  state: 'stale' | 'running' | 'done' | 'failed' | 'unwired';
  progress?: number;
  /** It is stale, and stays so until Apply. */
  held?: boolean;
  /** What the node took when it was last computed. */
  milliseconds?: number;
  /** The node's own. */
  warnings?: string[];
}

export interface EngineState {
  state: 'starting' | 'ready' | 'restarting' | 'failed';
  message?: string;
}

export interface OutputMessage {
  level: 'info' | 'warning' | 'error';
  text: string;
  node?: string;
}

/** The most frames that one `prefetch` or `findCached` may name. */
export const MOST_FRAMES_ASKED = 2000;

/** A socket has one graph open at a time. */
export interface EditorToOrchestrator {
  open: (graphId: string, answer: (answer: Answer<OpenedGraph>) => void) => void;
  /** The answer comes once the edit is stored, after its `changed`. */
  edit: (request: EditRequest, answer: (answer: Answer) => void) => void;
  /** The values of a drag under way: computed, but not stored. The next edit or an empty list ends it. */
  preview: (changes: Change[]) => void;
  undo: (answer: (answer: Answer) => void) => void;
  redo: (answer: (answer: Answer) => void) => void;
  /** Off, what needs computing waits for `apply`. Sent before `open`, the graph opens without running. */
  autoUpdate: (on: boolean) => void;
  apply: () => void;
  /** Stops the work under way. Its nodes wait for `apply`. */
  cancel: () => void;
  /** The answer comes once the windows' statuses for all that was sent before have gone out. */
  awaitWindows: (answer: (answer: Answer) => void) => void;
  /** Computes these frames' scenes in turn, in place of those asked for before. The answer comes when that ends. */
  prefetch: (frames: number[], answer: (answer: Answer) => void) => void;
  /** Which of these frames the engine can show without computing anything. */
  findCached: (frames: number[], answer: (answer: Answer<{ cached: number[] }>) => void) => void;
}

export interface OrchestratorToEditor {
  changed: (change: DocumentChanged) => void;
  /** By qualified id, the statuses that have changed; null for a node that left the plan. A window's `result` is its scene. */
  status: (statuses: Record<string, NodeStatus | null>) => void;
  engine: (state: EngineState) => void;
  /** All tabs on a graph share it. */
  autoUpdate: (on: boolean) => void;
  output: (message: OutputMessage) => void;
}
