import {
  type Change,
  type GraphEdits,
  type GraphNode,
  insertInto,
  inSteps,
  own,
  passage,
  type Placement,
  type Wire,
} from '@meshwire/dataflow';
import { type Box, boxAt, contains, GAP, pointsAlong, wireEnds } from '../canvas/geometry.js';
import { downstreamOf, drawnWires, paramPathOf, sourceOf } from '../canvas/graph-wires.js';
import { shownGraph, useCatalogue } from '../state/graph.js';

/** The wires that a node could go into. A query passes nothing on, though it may give a curve. */
export function wiresFitting(node: GraphNode, wires = drawnWires(shownGraph())): Wire[] {
  const catalogue = useCatalogue.getState();
  if (catalogue.get(node.type)?.category === 'query') return [];
  return wires.filter((wire) => !paramPathOf(wire.input) && passage(shownGraph(), wire, node, catalogue));
}

/** Only a node with no wires of its own, so that tidying a graph never rewires it. Values may feed it. */
export function wiresFittingLoose(id: string): Wire[] {
  const graph = shownGraph();
  const wires = drawnWires(graph);
  const isWired = wires.some((wire) => sourceOf(wire) === id || (wire.to === id && !paramPathOf(wire.input)));
  const node = own(graph.nodes, id);
  return node && !isWired ? wiresFitting(node, wires) : [];
}

/** A way to find, of some wires, the one that passes nearest the middle of a box. */
export function wireFinder(wires: Wire[]): (box: Box) => Wire | undefined {
  const graph = shownGraph();
  const points = wires.flatMap((wire) => {
    const [start, end] = wireEnds(graph, wire, useCatalogue.getState());
    return pointsAlong(start, end).map((point) => ({ wire, ...point }));
  });
  return (box) => {
    const distance = ({ x, y }: (typeof points)[number]) =>
      Math.hypot(x - box.x - box.width / 2, y - box.y - box.height / 2);
    return points
      .filter((point) => contains(box, point))
      .sort((a, b) => distance(a) - distance(b))
      .at(0)?.wire;
  };
}

/** Moves a node clear of the wire's source, and what the wire feeds clear of the node. */
function makingRoom(edits: GraphEdits, wire: Wire, id: string): Change[] {
  const { graph, catalogue } = edits;
  const boxOf = (one: string) => boxAt(graph.nodes[one], catalogue, own(graph.layout, one) ?? [0, 0]);
  const [source, node, target] = [sourceOf(wire), id, wire.to].map(boxOf);
  if (target.x < source.x + source.width) return [];
  const x = Math.max(node.x, source.x + source.width + GAP.x);
  const push = x + node.width + GAP.x - target.x;
  const shifted = (one: string, by: number) => {
    const [left, ...rest] = own(graph.layout, one) ?? [0, 0];
    return edits.place({ [one]: [left + by, ...rest] as Placement });
  };
  const pushed = push > 0 ? [...downstreamOf(graph, wire.to)] : [];
  return [...shifted(id, x - node.x), ...pushed.flatMap((one) => shifted(one, push))];
}

export const inserting = (start: GraphEdits, wire: Wire, id: string): Change[] =>
  inSteps(
    start,
    (edits) => insertInto(edits, wire, id),
    (edits) => makingRoom(edits, wire, id),
  );
