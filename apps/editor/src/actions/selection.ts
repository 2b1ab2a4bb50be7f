import { type GraphPart, own, type Wire } from '@meshwire/dataflow';
import { nodeTitle, shownGraph } from '../state/graph.js';
import { useWorkspace } from '../state/workspace.js';
import { counted } from '../ui/format.js';

/** The selection, less the nodes that an undo or another tab has removed. */
export function selectedNodes(): string[] {
  const { nodes } = shownGraph();
  return [...useWorkspace.getState().selection].filter((id) => own(nodes, id));
}

export function selectedNotes(): string[] {
  const { notes } = shownGraph();
  return [...useWorkspace.getState().selectedNotes].filter((id) => own(notes, id));
}

export const hasSelectedPart = (): boolean => selectedNodes().length + selectedNotes().length > 0;

export function select(ids: Iterable<string>, notes: Iterable<string> = []): void {
  useWorkspace.setState({ selection: new Set(ids), selectedNotes: new Set(notes), selectedWire: undefined });
}

export function selectWire(selectedWire: Wire): void {
  useWorkspace.setState({ selection: new Set(), selectedNotes: new Set(), selectedWire });
}

/** For the label of an edit. */
export function naming({ nodes, notes }: GraphPart): string {
  if (nodes.length > 0) return nodes.length === 1 ? nodeTitle(nodes[0]) : counted(nodes.length, 'node');
  return notes.length === 1 ? `a ${own(shownGraph().notes, notes[0])?.kind}` : counted(notes.length, 'note');
}

/** A node's title, with its id where another may have the same. */
export function distinctTitle(id: string): string {
  const title = nodeTitle(id);
  return /\d$/.test(id) && !own(shownGraph().nodes, id)?.label ? `${title} (${id})` : title;
}
