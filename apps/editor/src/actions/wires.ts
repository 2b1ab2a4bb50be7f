import { type EditStep, inSteps, type Wire } from '@meshwire/dataflow';
import { paramInput, paramPathOf, sourceOf } from '../canvas/graph-wires.js';
import { editGraph, nodeTitle } from '../state/graph.js';
import { linkParam, unlinking } from './values.js';

const ends = (wire: Wire) => `${nodeTitle(sourceOf(wire))} to ${nodeTitle(wire.to)}`;

function connecting(wire: Wire): EditStep {
  const path = paramPathOf(wire.input);
  return (edits) => (path ? linkParam(edits, wire.to, path, wire.from) : edits.connect(wire));
}

function disconnecting(wire: Wire): EditStep {
  if (!paramPathOf(wire.input)) return (edits) => edits.disconnect(wire);
  return (edits) => unlinking(edits, (_, to, path) => to === wire.to && paramInput(path) === wire.input);
}

/** Makes a wire, in place of `replaced` where that is given. A refused wire leaves the old one as it was. */
export function connectWire(wire: Wire, replaced?: Wire): void {
  const steps = [...(replaced ? [disconnecting(replaced)] : []), connecting(wire)];
  void editGraph(`Wire ${ends(wire)}`, (edits) => inSteps(edits, ...steps));
}

export function disconnectWire(wire: Wire): void {
  void editGraph(`Unwire ${ends(wire)}`, disconnecting(wire));
}
