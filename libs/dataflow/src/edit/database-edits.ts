import { outputAt, socketNamed, socketsOf } from '../catalogue/sockets.js';
import { listOf, type Placement, qualifiedId, splitReference } from '../document/document.js';
import { getAt, own } from '../json.js';
import type { Change } from './changes.js';
import type { GraphEdits } from './graph-edits.js';
import { type Wire, wiresOf } from './wires.js';

const sourceOf = ({ from }: Wire) => splitReference(from)[0];

const dataWires = ({ graph, catalogue }: GraphEdits) =>
  wiresOf(graph).filter(({ from }) => outputAt(graph, from, catalogue)?.type === 'data');

/** Gives a database another file. Where a parameter of the document holds the path, that changes, and stays exposed. */
export function replaceDatabase(edits: GraphEdits, id: string, path: string): Change[] {
  const parameter = getAt(edits.graph.nodes, [id, 'params', 'path', '$param']);
  const isExposed = typeof parameter === 'string' && edits.scope.length === 0;
  return [
    ...(isExposed ? [edits.set(['parameters', parameter, 'default'], path)] : edits.setParam(id, 'path', path)),
    ...edits.setParam(id, 'format', undefined),
  ];
}

/** Removes a database, and the nodes that have no data without it. Windows stay. */
export function closeDatabase(edits: GraphEdits, id: string): Change[] {
  const wires = dataWires(edits);
  const gone = new Set([id]);
  for (const source of gone) {
    for (const { to } of wires.filter((wire) => sourceOf(wire) === source)) {
      if (wires.every((wire) => wire.to !== to || gone.has(sourceOf(wire)))) gone.add(to);
    }
  }
  return edits.remove([...gone]);
}

/** The nodes that carry a database's data to its plots, with the database and the plots. */
function plotChains(edits: GraphEdits, id: string): Set<string> {
  const { graph, catalogue } = edits;
  const wires = dataWires(edits);
  const reached = new Set([id]);
  for (const source of reached) for (const wire of wires) if (sourceOf(wire) === source) reached.add(wire.to);
  const isPlot = (node: string) => socketsOf(graph.nodes[node], catalogue)?.outputs.some(({ type }) => type === 'plot');
  const chains = new Set([id, ...[...reached].filter(isPlot)]);
  for (const node of chains) {
    for (const wire of wires) if (wire.to === node && reached.has(sourceOf(wire))) chains.add(sourceOf(wire));
  }
  return chains;
}

/**
 * Copies a database's plots, with their operators, onto another file and into the same windows.
 * @param top the height on the canvas from which there is room for the copies
 */
export function overlayDatabase(edits: GraphEdits, id: string, path: string, top: number): Change[] {
  const { graph, catalogue, document, scope } = edits;
  const copies = new Map<string, string>();
  for (const old of plotChains(edits, id))
    copies.set(old, edits.freshId(graph.nodes[old].type, new Set(copies.values())));
  const copied = (reference: string) => {
    const [node] = splitReference(reference);
    return (copies.get(node) ?? node) + reference.slice(node.length);
  };
  const drop = top - Math.min(...[...copies.keys()].map((old) => own(graph.layout, old)?.[1] ?? Infinity));

  const added = [...copies].flatMap(([old, copy]) => {
    const { inputs = {}, ...node } = graph.nodes[old];
    const wired = Object.entries(inputs).map(
      ([name, from]) => [name, Array.isArray(from) ? from.map(copied) : copied(from)] as const,
    );
    const place = own(graph.layout, old);
    const tracks = edits.tracksOf(old).map((name) => ({
      path: ['timeline', 'tracks', qualifiedId(scope, copy) + name.slice(qualifiedId(scope, old).length)],
      value: getAt(document, ['timeline', 'tracks', name]),
    }));
    const placement = place && (place.with(1, Math.round(place[1] + drop)) as Placement);
    return [...edits.add(copy, { ...node, inputs: Object.fromEntries(wired) }, placement), ...tracks];
  });
  const shown = Object.entries(graph.nodes).flatMap(([to, node]) =>
    Object.entries(node.inputs ?? {}).flatMap(([input, from]) => {
      const socket = socketNamed(socketsOf(node, catalogue)?.inputs, input);
      const more = listOf(from)
        .map(copied)
        .filter((copy) => !listOf(from).includes(copy));
      const takesThem = !copies.has(to) && socket?.type === 'plot' && socket.many && more.length > 0;
      return takesThem ? [edits.set(['nodes', to, 'inputs', input], [...listOf(from), ...more])] : [];
    }),
  );
  const database = copies.get(id)!;
  return [
    ...added,
    ...shown,
    edits.set(['nodes', database, 'label'], undefined),
    ...edits.setParam(database, 'path', path),
    ...edits.setParam(database, 'format', undefined),
  ];
}
