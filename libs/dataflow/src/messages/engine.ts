import type { NodeDescription } from '../catalogue/description.js';
import type { JsonObject } from '../json.js';
import type { Plan } from '../plan/plan.js';
import type { TablePage, TableRequest } from './table.js';

export interface VariableSummary {
  name: string;
  kind: 'scalar' | 'vector' | 'tensor' | 'array';
  centering: 'node' | 'zone';
  components: number;
  units?: string;
}

/** What is on a data wire. */
export interface DataSummary {
  source: string;
  meshName: string;
  domainCount: number;
  variables: VariableSummary[];
  subsets: { name: string; kind: string; members: string[] }[];
  states: { cycle?: number; time?: number }[];
  state: number;
  isCurve?: boolean;
  spatialDimension: 2 | 3;
  /** Ghosts are not counted. */
  zones: number;
  /** Absent for empty data. */
  bounds?: { min: [number, number, number]; max: [number, number, number] };
}

export interface NodeFailure {
  /** `unwired` is a node that waits for a wire, or one downstream of it. */
  kind: 'error' | 'unwired';
  /** The node at fault: the one that was asked for, or one upstream of it. */
  node: string;
  /** Begins with that node's title. */
  message: string;
}

/** A file or a folder as an evaluation found it. The digest differs once it has changed. */
export interface FileStamp {
  kind: 'file' | 'folder';
  path: string;
  digest: string;
}

/** One node's answer. It has a `failure`, or whatever the node gives. */
export interface Evaluation {
  failure?: NodeFailure;
  /** The request was for `cachedOnly`, and the answer would take computing. Nothing else is given. */
  held?: boolean;
  /** A query's numbers, or a window's `Scene`. It may hold NaN and infinities. */
  result?: object;
  /** Of its data output, where the request asked for it. */
  data?: DataSummary;
  caption?: string;
  /** The values that left-out parameters took from the data. */
  resolved?: JsonObject;
  choices?: Record<string, string[]>;
  /** The range of the variable that the node works on, for sliders, where the request asked for a summary. */
  range?: [number, number];
  /** Of what it looked for on disk, found or not, where the request asked for a summary. */
  stamps?: FileStamp[];
  /** Of this node and those upstream. */
  warnings: { node: string; message: string }[];
  /** By node, the milliseconds that this request spent on it. A result that was cached takes none. */
  timings: Record<string, number>;
}

export interface EvaluationRequest {
  plan: Plan;
  target: string;
  /** Also computes the target's data, and sums it up. */
  summarize?: boolean;
  /** The frame of a movie that this is for. What only such requests use is forgotten a few frames later. */
  movieFrame?: number;
  /** Starts no task and names no new geometry. */
  cachedOnly?: boolean;
  /** Also needs the arrays that its scene names. */
  withArrays?: boolean;
}

export interface Progress {
  node: string;
  /** From 0 to 1, where it is known. */
  fraction?: number;
}

export interface EvaluationOptions {
  /** Rejects the evaluation with an `AbortError`, and stops the work that no other request wants. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

export interface EngineStatistics {
  threads: number;
  /** Tasks computed since the start. An answer from the cache counts for none. */
  tasksRun: number;
  cachedBytes: number;
  budgetBytes: number;
  /** On its own machine, where it runs apart from its caller. */
  processId?: number;
}

/** An engine, wherever it runs. */
export interface Engine {
  catalogue(): Promise<NodeDescription[]>;
  /** A node that fails gives an evaluation with a `failure`. It rejects only when cancelled, or when the engine is gone. */
  evaluate(request: EvaluationRequest, options?: EvaluationOptions): Promise<Evaluation>;
  /** The arrays that a scene names by a key, as `encodeBundle` packs them. Undefined for a key that no scene has named. */
  bundle(key: string, signal?: AbortSignal): Promise<Uint8Array | undefined>;
  /** Rejects where the target fails, or has no data. */
  table(request: TableRequest, signal?: AbortSignal): Promise<TablePage>;
  statistics(): Promise<EngineStatistics>;
  close(): Promise<void>;
}
