import { type NodeDescription, own, type SocketType, splitReference, type Wire } from '@meshwire/dataflow';
import { GAP, HEADER_HEIGHT, type Position, shownSockets, sizeOf, wireEnds } from '../canvas/geometry.js';
import { paramPathOf } from '../canvas/graph-wires.js';
import { viewport } from '../canvas/viewport.js';
import { fits, linkTargets } from '../inspector/linkable.js';
import { matchingNodes } from '../library/matching.js';
import { offeredTypes } from '../preferences/node-types.js';
import { nodeTitle, shownGraph, useCatalogue } from '../state/graph.js';
import { type ClientPoint, openPicker, type PickerItem, type PickerRequest } from '../state/picker.js';
import { useWorkspace } from '../state/workspace.js';
import { CATEGORIES, lookOf } from '../ui/kinds.js';
import { wiresFitting } from './insertion.js';
import { addNode, inputsAfter } from './nodes.js';
import { selectedNodes } from './selection.js';
import { offerParams, sourcesAt } from './values.js';

/** How to add a type of node, or undefined for one that does not fit. */
type Offer = (description: NodeDescription) => (() => unknown) | undefined;

const ORDER = Object.keys(CATEGORIES);

function itemsOf(offer: Offer, query: string): PickerItem[] {
  const found = matchingNodes(offeredTypes(), query);
  if (query.trim() === '') found.sort((a, b) => ORDER.indexOf(a.category) - ORDER.indexOf(b.category));
  return found.flatMap((description) => {
    const choose = offer(description);
    const { icon, color, heading } = lookOf(description.category);
    return choose ? { label: description.title, hint: heading, summary: description.summary, icon, color, choose } : [];
  });
}

const search = (title: string, offer: Offer, at?: ClientPoint, more?: Partial<PickerRequest>) =>
  openPicker({ title, at, find: (query) => itemsOf(offer, query), ...more });

/** A node's corner, for its first input to be at a point. */
function cornerAt(point: ClientPoint, left = 0): Position {
  const { x, y } = viewport.toCanvas(point);
  return { x: x - left, y: y - HEADER_HEIGHT / 2 };
}

/** For a wire that was drawn from an output to empty canvas. */
export function searchAfter(from: string, carried: SocketType | undefined, at: ClientPoint): void {
  const corner = cornerAt(at);
  const samples = carried === 'value' ? sourcesAt(from).map(({ value }) => value) : [];
  const offer: Offer = ({ type, inputs, params }) => {
    if (carried === 'value') {
      const takesIt = linkTargets(params, {}).some(({ schema }) => samples.some((sample) => fits(sample, schema)));
      return takesIt ? () => offerParams(from, addNode(type, { at: corner }), at) : undefined;
    }
    const input = inputs.find((socket) => socket.type === carried)?.name;
    const wireTo = (to: string) => ({ from, to, input: input! });
    return input ? () => addNode(type, { at: corner, wiring: (edits, id) => edits.connect(wireTo(id)) }) : undefined;
  };
  search(`Add a node after ${nodeTitle(splitReference(from)[0])}`, offer, at);
}

/** For a wire that was drawn from an input to empty canvas. */
export function searchBefore(to: string, input: string, carried: SocketType | undefined, at: ClientPoint): void {
  const catalogue = useCatalogue.getState();
  const offer: Offer = ({ type }) => {
    const output = shownSockets({ type }, catalogue).outputs.find((socket) => socket.type === carried);
    const corner = cornerAt(at, sizeOf({ type }, catalogue).width);
    return (
      output &&
      (() =>
        addNode(type, {
          at: corner,
          wiring: (edits, id) => edits.connect({ from: `${id}.${output.name}`, to, input }),
        }))
    );
  };
  search(`Add a node before ${nodeTitle(to)}`, offer, at);
}

export function searchWithin(wire: Wire, at?: ClientPoint, more?: Partial<PickerRequest>): void {
  const [start] = wireEnds(shownGraph(), wire, useCatalogue.getState());
  const corner = { x: start.x + GAP.x, y: start.y - HEADER_HEIGHT / 2 };
  const offer: Offer = ({ type }) =>
    wiresFitting({ type }, [wire]).length > 0 ? () => addNode(type, { at: corner, into: wire }) : undefined;
  search(`Insert a node before ${nodeTitle(wire.to)}`, offer, at, more);
}

/** Goes by the selection: into the selected wire, after the selected node, or else at a point. */
export function searchHere(at = viewport.pointer(), next?: HTMLElement): void {
  const { selectedWire: wire } = useWorkspace.getState();
  if (wire && !paramPathOf(wire.input) && own(shownGraph().nodes, wire.to)) return searchWithin(wire, at, { next });
  const selected = selectedNodes();
  const after = selected.length === 1 ? selected[0] : undefined;
  const corner = at && after === undefined ? cornerAt(at) : undefined;
  const anywhere: Offer = ({ type }) => {
    return () => addNode(type, { at: corner });
  };
  const wired: Offer = ({ type }) =>
    after !== undefined && inputsAfter(after, type) ? () => addNode(type, { after }) : undefined;
  if (after === undefined || itemsOf(wired, '').length === 0) return search('Add a node', anywhere, at, { next });

  // A node that is asked for by name is not withheld because something happens to be selected.
  const find = (query: string) => {
    const unwired = itemsOf((description) => (wired(description) ? undefined : anywhere(description)), query)
      .filter(({ label }) => query.trim().length > 1 && label.toLowerCase().startsWith(query.trim().toLowerCase()))
      .map((item) => ({ ...item, hint: 'not wired' }));
    const fitting = itemsOf(wired, query);
    const isNamed = fitting.some(({ label }) => label.toLowerCase().startsWith(query.trim().toLowerCase()));
    return isNamed ? [...fitting, ...unwired] : [...unwired, ...fitting];
  };
  openPicker({ title: `Add a node after ${nodeTitle(after)}`, at, next, find });
}
