import { applyChanges, GraphEdits, splitReference, type Wire } from '@meshwire/dataflow';
import { editGraph, nodeTitle } from '../state/graph.js';

const ends = ({ from, to }: Wire) => `${nodeTitle(splitReference(from)[0])} to ${nodeTitle(to)}`;

/** Makes a wire, in place of `replaced` where that is given. A refused wire leaves the old one as it was. */
export function connectWire(wire: Wire, replaced?: Wire): void {
  void editGraph(`Wire ${ends(wire)}`, (edits) => {
    if (!replaced) return edits.connect(wire);
    const removal = edits.disconnect(replaced);
    const without = new GraphEdits(applyChanges(edits.document, removal).document, edits.catalogue, edits.scope);
    return [...removal, ...without.connect(wire)];
  });
}

export function disconnectWire(wire: Wire): void {
  void editGraph(`Unwire ${ends(wire)}`, (edits) => edits.disconnect(wire));
}
