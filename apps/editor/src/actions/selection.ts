import { own, type Wire } from '@meshwire/dataflow';
import { shownGraph } from '../state/graph.js';
import { useWorkspace } from '../state/workspace.js';

/** The selection, less the nodes that an undo or another tab has removed. */
export function selectedNodes(): string[] {
  const { nodes } = shownGraph();
  return [...useWorkspace.getState().selection].filter((id) => own(nodes, id));
}

export function select(ids: Iterable<string>): void {
  useWorkspace.setState({ selection: new Set(ids), selectedWire: undefined });
}

export function toggleSelected(id: string): void {
  const ids = selectedNodes();
  select(ids.includes(id) ? ids.filter((other) => other !== id) : [...ids, id]);
}

export function selectWire(selectedWire: Wire): void {
  useWorkspace.setState({ selection: new Set(), selectedWire });
}
