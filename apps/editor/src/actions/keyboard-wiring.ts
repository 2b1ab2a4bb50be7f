import { own, type Wire, wireRefusal } from '@meshwire/dataflow';
import { ArrowLeft, ArrowRight, BetweenHorizontalStart, Cable, Unplug } from 'lucide-react';
import { shownSockets, socketLabel } from '../canvas/geometry.js';
import { downstreamOf, drawnWires, paramPathOf, sourceOf } from '../canvas/graph-wires.js';
import { editGraph, nodeTitle, shownGraph, useCatalogue } from '../state/graph.js';
import { among, openPicker, type PickerItem } from '../state/picker.js';
import { labelOf } from '../ui/format.js';
import { socketColor } from '../ui/kinds.js';
import { inserting, wiresFittingLoose } from './insertion.js';
import { distinctTitle, selectedNodes } from './selection.js';
import { offerParams } from './values.js';
import { connectWire, disconnectWire } from './wires.js';

const describe = (wire: Wire) => `${distinctTitle(sourceOf(wire))} → ${distinctTitle(wire.to)}`;

/** The wires that could lead from one node to another. */
function waysBetween(source: string, to: string, isOutward: boolean): PickerItem[] {
  const graph = shownGraph();
  const catalogue = useCatalogue.getState();
  const { outputs } = shownSockets(graph.nodes[source], catalogue);
  const inputs = shownSockets(graph.nodes[to], catalogue).inputs.filter(({ name }) => !paramPathOf(name));
  return outputs.flatMap(({ name, type }): PickerItem[] => {
    const from = `${source}.${name}`;
    const start = distinctTitle(source) + (outputs.length > 1 ? ` ${labelOf(name).toLowerCase()}` : '');
    const item = { label: `${start} → ${distinctTitle(to)}`, color: socketColor(type) };
    if (type === 'value') {
      const isLoop = downstreamOf(graph, to).has(source);
      return isLoop ? [] : [{ ...item, hint: 'a parameter…', icon: Cable, choose: () => offerParams(from, to) }];
    }
    return inputs
      .filter((input) => input.type === type && !wireRefusal(graph, { from, to, input: input.name }, catalogue))
      .map((input) => ({
        ...item,
        hint: labelOf(input.name),
        icon: isOutward ? ArrowRight : ArrowLeft,
        choose: () => connectWire({ from, to, input: input.name }),
      }));
  });
}

/** Offers every wire that the selected node could have: with the rest of the selection, or else with any node. */
export function offerWires(): void {
  const [id, ...rest] = selectedNodes();
  const others = rest.length > 0 ? rest : Object.keys(shownGraph().nodes).filter((other) => other !== id);
  const items = [
    ...others.flatMap((other) => waysBetween(id, other, true)),
    ...others.flatMap((other) => waysBetween(other, id, false)),
  ];
  openPicker({ title: `Wire ${nodeTitle(id)}`, find: among(items) });
}

export function wiresOfSelection(): Wire[] {
  const ids = new Set(selectedNodes());
  return ids.size === 0 ? [] : drawnWires(shownGraph()).filter((wire) => ids.has(wire.to) || ids.has(sourceOf(wire)));
}

export function offerUnwiring(): void {
  const items = wiresOfSelection().map((wire) => ({
    label: describe(wire),
    hint: socketLabel(wire.input, own(shownGraph().nodes, wire.to)!, useCatalogue.getState()),
    icon: Unplug,
    choose: () => disconnectWire(wire),
  }));
  openPicker({ title: 'Remove which wire?', find: among(items) });
}

export function offerInsertion(): void {
  const [id] = selectedNodes();
  const items = wiresFittingLoose(id).map((wire) => ({
    label: describe(wire),
    icon: BetweenHorizontalStart,
    choose: () => editGraph(`Insert ${nodeTitle(id)}`, (edits) => inserting(edits, wire, id)),
  }));
  openPicker({ title: `Insert ${nodeTitle(id)} into which wire?`, find: among(items) });
}
