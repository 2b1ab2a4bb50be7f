import { type DataSummary, listOf, own, socketsOf, splitReference } from '@meshwire/dataflow';
import { shownGraph, useCatalogue } from '../state/graph.js';
import { shownStatus } from '../state/statuses.js';

/** The data that a node gives, which for a bypassed one is what it takes. */
export function dataFrom(id: string, passed = new Set<string>()): DataSummary | undefined {
  if (!own(shownGraph().nodes, id)?.bypass) return shownStatus(id)?.data;
  return passed.has(id) ? undefined : dataInto(id, undefined, passed.add(id));
}

/** The data that reaches an input: left out, the node's first that takes data. */
export function dataInto(id: string, input?: string, passed?: Set<string>): DataSummary | undefined {
  const node = own(shownGraph().nodes, id);
  const name = input ?? socketsOf(node, useCatalogue.getState())?.inputs.find(({ type }) => type === 'data')?.name;
  const from = listOf(own(node?.inputs, name ?? '')).at(0);
  return from === undefined ? undefined : dataFrom(splitReference(from)[0], passed);
}
