import type { Plan } from '../plan/plan.js';

//   POST /api/graphs/ID/table    TableQuery, with the qualified id of a `node` → TableAnswer

export const MOST_TABLE_ROWS = 10_000;

/** Some rows of a node's data: one for each node or zone of a domain. */
export interface TableQuery {
  /** Left out, that of the first variable. */
  centering?: 'node' | 'zone';
  /** Beyond the last domain, it is the last. */
  domain: number;
  /** Left out, the first few. One that the data lacks at this centring is passed over. */
  variables?: string[];
  start: number;
  count: number;
}

export interface TableRequest extends TableQuery {
  plan: Plan;
  target: string;
}

export interface TablePage {
  centering: 'node' | 'zone';
  domain: number;
  domainCount: number;
  /** All those of this centring, and whether each has columns here. */
  variables: { name: string; isShown: boolean }[];
  /** The domain's rows, ghosts included. */
  total: number;
  start: number;
  columns: string[];
  /** A stored number has the fewest digits that give it back exactly, at its own precision. */
  rows: { cells: string[]; isGhost: boolean }[];
}

export type TableAnswer = { page: TablePage; failure?: undefined } | { failure: string; page?: undefined };
