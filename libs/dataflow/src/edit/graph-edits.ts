import type { Catalogue } from '../catalogue/description.js';
import { outputAt, socketNamed, socketsOf } from '../catalogue/sockets.js';
import {
  graphAt,
  type GraphDocument,
  type GraphNode,
  type GroupGraph,
  listOf,
  type Placement,
  qualifiedId,
  type Scope,
  splitReference,
} from '../document/document.js';
import { GraphError } from '../document/schema.js';
import { type Json, own } from '../json.js';
import type { Change } from './changes.js';
import { valueWiresIn, type Wire, wireRefusal } from './wires.js';

/** Makes the changes for the usual edits to one graph of a document: its own, or that of a group. */
export class GraphEdits {
  readonly graph: GroupGraph;

  constructor(
    readonly document: GraphDocument,
    readonly catalogue: Catalogue,
    readonly scope: Scope = [],
  ) {
    const graph = graphAt(document, scope);
    if (!graph) throw new GraphError(`There is no group "${scope.join('/')}".`);
    this.graph = graph;
  }

  /** A change at a path within this graph. */
  set(path: string[], value: unknown): Change {
    const whole = [...this.scope.flatMap((id) => ['nodes', id, 'graph']), ...path];
    return value === undefined ? { path: whole } : { path: whole, value: value as Json };
  }

  /** An id that no node has, such as `slice2` for a second `operator.slice`. */
  freshId(type: string, taken: ReadonlySet<string> = new Set()): string {
    const stem = type.slice(type.lastIndexOf('.') + 1).replaceAll('/', '') || 'node';
    let id = stem;
    for (let n = 2; Object.hasOwn(this.graph.nodes, id) || taken.has(id); n++) id = `${stem}${n}`;
    return id;
  }

  add(id: string, node: GraphNode, placement?: Placement): Change[] {
    return [this.set(['nodes', id], node), ...(placement ? this.place({ [id]: placement }) : [])];
  }

  place(placements: Record<string, Placement>): Change[] {
    return Object.entries(placements).map(([id, placement]) => this.set(['layout', id], placement));
  }

  /** Undefined gives the parameter its default again. */
  setParam(id: string, path: string | string[], value: Json | undefined): Change[] {
    return [this.set(['nodes', id, 'params', ...listOf(path)], value)];
  }

  /** Joins the wires of a socket that takes many, and replaces that of any other. Throws the reason for a refusal. */
  connect(wire: Wire): Change[] {
    const refusal = wireRefusal(this.graph, wire, this.catalogue);
    if (refusal) throw new GraphError(refusal);
    const many = socketNamed(socketsOf(this.graph.nodes[wire.to], this.catalogue)?.inputs, wire.input)?.many;
    const from = this.shortest(wire.from);
    return [this.set(['nodes', wire.to, 'inputs', wire.input], many ? [...this.otherWires(wire), from] : from)];
  }

  disconnect(wire: Wire): Change[] {
    const others = this.otherWires(wire);
    return [this.set(['nodes', wire.to, 'inputs', wire.input], others.length > 0 ? others : undefined)];
  }

  /** Also removes the nodes' places, tracks and wires. A parameter that one of them fed returns to its default. */
  remove(ids: readonly string[]): Change[] {
    const isGone = (reference: string) => ids.includes(splitReference(reference)[0]);
    const unwire = (path: string[], sockets: Record<string, string | string[]> = {}) =>
      Object.entries(sockets)
        .filter(([, references]) => listOf(references).some(isGone))
        .map(([name, references]) => {
          const kept = listOf(references).filter((reference) => !isGone(reference));
          return this.set([...path, name], kept.length > 0 ? kept : undefined);
        });
    const survivors = Object.entries(this.graph.nodes).filter(([id]) => !ids.includes(id));
    return [
      ...survivors.flatMap(([id, node]) => [
        ...unwire(['nodes', id, 'inputs'], node.inputs),
        ...valueWiresIn(node.params)
          .filter(({ from }) => isGone(from))
          .flatMap(({ path }) => this.setParam(id, path[0], undefined)),
      ]),
      ...unwire(['inputs'], this.graph.inputs),
      ...unwire(['outputs'], this.graph.outputs),
      ...ids.flatMap((id) => [this.set(['nodes', id], undefined), this.set(['layout', id], undefined)]),
      ...ids.flatMap((id) => this.tracksOf(id)).map((name) => ({ path: ['timeline', 'tracks', name] })),
    ];
  }

  /** The names of the tracks of a node, and of all that is within it. */
  tracksOf(id: string): string[] {
    const name = qualifiedId(this.scope, id);
    const tracks = Object.keys(this.document.timeline?.tracks ?? {});
    return tracks.filter((track) => track.startsWith(`${name}.`) || track.startsWith(`${name}/`));
  }

  private otherWires({ from, to, input }: Wire): string[] {
    const wires = listOf(own(own(this.graph.nodes, to)?.inputs, input));
    return wires.filter((other) => this.shortest(other) !== this.shortest(from));
  }

  private shortest(reference: string): string {
    const [id, name] = splitReference(reference);
    return outputAt(this.graph, id, this.catalogue)?.name === name ? id : reference;
  }
}
