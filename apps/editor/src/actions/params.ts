import { type Json, own } from '@meshwire/dataflow';
import { documentStore, editGraph, graphEdits, nodeTitle } from '../state/graph.js';
import { labelOf } from '../ui/format.js';

/** Undefined gives the parameter its default again. */
export function setParam(id: string, name: string, value: Json | undefined): void {
  const label = `${value === undefined ? 'Reset' : 'Change'} ${labelOf(name).toLowerCase()} of ${nodeTitle(id)}`;
  // A field that loses the focus commits its text, even where that is because its node has gone.
  void editGraph(label, (edits) => (own(edits.graph.nodes, id) ? edits.setParam(id, name, value) : []));
}

export function previewParam(id: string, name: string, value: Json | undefined): void {
  documentStore.preview(graphEdits().setParam(id, name, value));
}
