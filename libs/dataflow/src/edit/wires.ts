import type { Catalogue, SocketType } from '../catalogue/description.js';
import { socketNamed, socketsOf, titleOf } from '../catalogue/sockets.js';
import { type Graph, type GraphNode, listOf, splitReference } from '../document/document.js';
import { isObject, type Json, own } from '../json.js';
import { noSuch } from '../wording.js';

/** A wire into a socket. `from` is written as in the file: `node` or `node.output`. */
export interface Wire {
  from: string;
  to: string;
  input: string;
}

/** A `$from` in a node's parameters. `path` leads to it within `params`. */
export interface ValueWire {
  from: string;
  path: string[];
}

export function wiresOf(graph: Graph): Wire[] {
  return Object.entries(graph.nodes).flatMap(([to, node]) =>
    Object.entries(node.inputs ?? {}).flatMap(([input, from]) => listOf(from).map((one) => ({ from: one, to, input }))),
  );
}

export function valueWiresIn(value: Json | undefined, path: string[] = []): ValueWire[] {
  if (typeof value !== 'object' || value === null) return [];
  if (isObject(value) && typeof value.$from === 'string') return [{ from: value.$from, path }];
  return Object.entries(value).flatMap(([name, member]) => valueWiresIn(member, [...path, name]));
}

/** The ids of the nodes that feed this one directly, by socket or by parameter. */
export function feedersOf(node: GraphNode | undefined): string[] {
  const references = [
    ...Object.values(node?.inputs ?? {}).flat(),
    ...valueWiresIn(node?.params).map(({ from }) => from),
  ];
  return references.map((reference) => splitReference(reference)[0]);
}

/** The given nodes and all that feeds them. */
export function upstreamOf(graph: Graph, ids: Iterable<string>): Set<string> {
  const reached = new Set(ids);
  for (const id of reached) for (const feeder of feedersOf(own(graph.nodes, id))) reached.add(feeder);
  return reached;
}

const CARGO: Record<SocketType, string> = {
  data: 'data',
  plot: 'a plot',
  annotation: 'an annotation',
  light: 'a light',
  link: 'a link',
  value: 'a value',
};

/** Why the sockets at a wire's ends do not fit. A node of unknown type is given the benefit of the doubt. */
export function socketMismatch(graph: Graph, { from, to, input }: Wire, catalogue: Catalogue): string | undefined {
  const [sourceId, outputName] = splitReference(from);
  const [source, target] = [own(graph.nodes, sourceId), own(graph.nodes, to)];
  if (!source || !target) return noSuch('node', source ? to : sourceId, Object.keys(graph.nodes));

  const names = (sockets: { name: string }[]) => sockets.map(({ name }) => name);
  const [outputs, inputs] = [socketsOf(source, catalogue)?.outputs, socketsOf(target, catalogue)?.inputs];
  const [gives, takes] = [socketNamed(outputs, outputName), socketNamed(inputs, input)];
  const sourceTitle = titleOf(source, catalogue);
  if (inputs && !takes) return noSuch('input', input, names(inputs));
  if (outputs && !gives) {
    return outputName
      ? noSuch(`output of ${sourceTitle} named`, outputName, names(outputs))
      : `${sourceTitle} has no output.`;
  }
  if (!gives || !takes || gives.any || takes.any || gives.type === takes.type) return undefined;
  const advice = gives.type === 'data' && takes.type === 'plot' ? ' Put a plot between them.' : '';
  const wanted = `"${input}" of ${titleOf(target, catalogue)} takes ${CARGO[takes.type]}`;
  return `${sourceTitle} gives ${CARGO[gives.type]}, but ${wanted}.${advice}`;
}

/** Why `to` cannot be fed by `from`, if it feeds `from` already. */
export function loopRefusal(graph: Graph, from: string, to: string, catalogue: Catalogue): string | undefined {
  const target = own(graph.nodes, to);
  if (!target || !upstreamOf(graph, [splitReference(from)[0]]).has(to)) return undefined;
  return `This wire would make a loop: ${titleOf(target, catalogue)} would feed itself.`;
}

/** Why a wire cannot be made, or undefined where it can. */
export function wireRefusal(graph: Graph, wire: Wire, catalogue: Catalogue): string | undefined {
  return socketMismatch(graph, wire, catalogue) ?? loopRefusal(graph, wire.from, wire.to, catalogue);
}

/** Why `after` cannot follow `before`. Only new wires count, so that a graph that came with bad ones can be mended. */
export function editRefusal(before: Graph | undefined, after: Graph, catalogue: Catalogue): string | undefined {
  for (const [to, node] of Object.entries(after.nodes)) {
    const old = own(before?.nodes, to);
    if (node === old) continue;
    const oldValues = new Set(valueWiresIn(old?.params).map(({ from }) => from));
    const refusals = [
      ...wiresOf({ nodes: { [to]: node } })
        .filter(({ from, input }) => !listOf(own(old?.inputs, input)).includes(from))
        .map((wire) => wireRefusal(after, wire, catalogue)),
      ...valueWiresIn(node.params)
        .filter(({ from }) => !oldValues.has(from))
        .map(({ from }) => loopRefusal(after, from, to, catalogue)),
      node.graph && editRefusal(old?.graph, node.graph, catalogue),
    ];
    const refusal = refusals.find((reason) => reason !== undefined);
    if (refusal) return refusal;
  }
  return undefined;
}
