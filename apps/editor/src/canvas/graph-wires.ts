import { type Graph, type GraphNode, own, splitReference, valueWiresIn, type Wire, wiresOf } from '@meshwire/dataflow';

/** On the canvas a wired parameter is an input too, named as `$origin.2`. */
export const paramInput = (path: readonly string[]): string => `$${path.join('.')}`;

export const paramPathOf = (input: string): string[] | undefined =>
  input.startsWith('$') ? input.slice(1).split('.') : undefined;

export const sourceOf = ({ from }: Wire): string => splitReference(from)[0];

export const valueWiresInto = (to: string, { params }: GraphNode): Wire[] =>
  valueWiresIn(params).map(({ from, path }) => ({ from, to, input: paramInput(path) }));

/** Into sockets and into parameters. One from a node that does not exist has nowhere to start, and is left out. */
export function drawnWires(graph: Graph): Wire[] {
  const values = Object.entries(graph.nodes).flatMap(([to, node]) => valueWiresInto(to, node));
  return [...wiresOf(graph), ...values].filter((wire) => own(graph.nodes, sourceOf(wire)));
}

/** A node and all that it feeds. */
export function downstreamOf(graph: Graph, id: string): Set<string> {
  const wires = drawnWires(graph);
  const reached = new Set([id]);
  for (const one of reached) for (const wire of wires) if (sourceOf(wire) === one) reached.add(wire.to);
  return reached;
}
