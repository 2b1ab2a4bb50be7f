import type { JsonObject } from '../json.js';

/** Time is part of each request, so that windows and queries can be at different times at once. */
export interface Clock {
  state: number;
  /** Holds for databases whose state is pinned, too: a query over time asks for this. */
  forced?: boolean;
}

export interface PlanInput {
  node: string;
  output: string;
}

export interface PlanNode {
  type: string;
  /** What messages call it. */
  title: string;
  /** Template parameters and keyframes are resolved. A `$from` stays, and names a node of the plan and one of its results. */
  params: JsonObject;
  inputs: Record<string, PlanInput[]>;
  /** Why it cannot run. */
  problem?: Problem;
}

export interface Problem {
  /** `unwired` is no fault of the user's yet: the node waits for a wire. */
  kind: 'error' | 'unwired';
  message: string;
}

/** What a node throws while it lacks something that the user has yet to give. It then waits like an unwired one. */
export class Waiting extends Error {}

/** A document at one frame, with groups opened and bypassed nodes wired around. It has no cycle that can be followed. */
export interface Plan {
  /** By qualified id. */
  nodes: Record<string, PlanNode>;
  clock: Clock;
  /** Where relative paths start. */
  directory: string;
}
