import { titleOf } from '../catalogue/sockets.js';
import {
  GROUP_TYPE,
  type GraphNode,
  type Note,
  type Parameter,
  type Placement,
  qualifiedId,
  splitReference,
} from '../document/document.js';
import { GraphError } from '../document/schema.js';
import type { Change } from '../edit/changes.js';
import { changesBetween } from '../edit/difference.js';
import type { GraphEdits } from '../edit/graph-edits.js';
import { feedersOf, upstreamOf } from '../edit/wires.js';
import { type Json, own } from '../json.js';
import { closeGroup, INPUTS_ID, isBoundary } from './boundary.js';
import {
  filterRecord,
  freshName,
  mapRecord,
  mapReferences,
  mapTracks,
  mapWires,
  spelledOut,
  withGraph,
} from './rewrite.js';

/** Gives each distinct thing that crosses the group's edge one name. */
class Crossings<T> {
  readonly byName = new Map<string, T>();
  private readonly names = new Map<string, string>();

  nameFor(key: string, stem: string, value: T): string {
    const name = this.names.get(key) ?? freshName(stem, this.byName.keys());
    this.names.set(key, name);
    this.byName.set(name, value);
    return name;
  }

  get record(): Record<string, T> {
    return Object.fromEntries(this.byName);
  }
}

function checkNoLoop({ graph, catalogue }: GraphEdits, chosen: ReadonlySet<string>): void {
  for (const id of upstreamOf(graph, chosen)) {
    const node = own(graph.nodes, id);
    if (!node || chosen.has(id) || !feedersOf(node).some((feeder) => chosen.has(feeder))) continue;
    const title = titleOf(node, catalogue);
    throw new GraphError(`The group would make a loop: ${title} lies between the selected nodes. Select it too.`);
  }
}

export function cornerOf(places: readonly (readonly number[])[]): [number, number] | undefined {
  if (places.length === 0) return undefined;
  return [Math.min(...places.map(([x]) => x)), Math.min(...places.map(([, y]) => y))];
}

/** Whether a note starts among the nodes. A frame around them stays around their group. */
function liesAmong({ box }: Note, places: Placement[]): boolean {
  return [0, 1].every(
    (axis) => places.some((at) => at[axis] <= box[axis]) && places.some((at) => at[axis] >= box[axis]),
  );
}

/**
 * Puts nodes into a new group, which gets a socket or a parameter for whatever crosses its edge. Results stay the same.
 * Within a group, it takes `openedEdits`.
 */
export function collapse(edits: GraphEdits, ids: readonly string[]): { id: string; changes: Change[] } {
  const { document, graph, catalogue, scope } = edits;
  const chosen = new Set(ids.filter((one) => own(graph.nodes, one) && !isBoundary(graph.nodes[one])));
  if (chosen.size === 0) throw new GraphError('Select the nodes to group.');
  checkNoLoop(edits, chosen);
  const id = edits.freshId(GROUP_TYPE);
  const isInside = (reference: string) => chosen.has(splitReference(reference)[0]);
  const [inputs, outputs] = [new Crossings<string>(), new Crossings<string>()];
  const parameters = new Crossings<{ declared: Parameter; given: Json }>();

  const moveIn = (node: GraphNode): GraphNode => ({
    ...mapWires(node, (from, input) => {
      if (isInside(from)) return [from];
      const source = spelledOut(graph, from, catalogue);
      return [`${INPUTS_ID}.${inputs.nameFor(`${source.id}.${source.output}`, input, from)}`];
    }),
    params: mapReferences(node.params, (kind, name, path): Json => {
      if (kind === '$from' && isInside(name)) return { $from: name };
      const { default: outerDefault, ...declared } = (kind === '$param' && own(graph.parameters, name)) || {};
      const stem = kind === '$param' ? name : path[0];
      return { $param: parameters.nameFor(kind + name, stem, { declared, given: { [kind]: name } }) };
    }),
  });
  const leave = (reference: string, isValue: boolean) => {
    if (!isInside(reference)) return reference;
    const { id: inner, output, deeper, isFirst } = spelledOut(graph, reference, catalogue, isValue);
    const from = isFirst && !isValue ? inner : `${inner}.${output ?? 'value'}`;
    const name = outputs.nameFor(`${inner}.${output}`, output ?? 'output', from);
    return !isValue && name === [...outputs.byName.keys()][0] ? id : [id, name, ...deeper].join('.');
  };

  const inner = mapRecord(
    filterRecord(graph.nodes, (one) => chosen.has(one)),
    moveIn,
  );
  const wired = mapRecord(
    filterRecord(graph.nodes, (one) => !chosen.has(one)),
    (node) => mapWires(node, (from) => [leave(from, false)]),
  );
  const outer = mapRecord(wired, (node) => ({
    ...node,
    params: mapReferences(node.params, (kind, name) => ({ [kind]: kind === '$from' ? leave(name, true) : name })),
  }));
  // The end of a chain gets a socket too, or nothing could be wired after the group.
  const used = new Set(Object.values(graph.nodes).flatMap(feedersOf));
  for (const end of chosen) {
    const description = catalogue.get(graph.nodes[end].type);
    const isSink = description?.category === 'query' || spelledOut(graph, end, catalogue).output === undefined;
    if (!used.has(end) && !isSink) leave(end, false);
  }

  const layout = filterRecord(graph.layout, (one) => chosen.has(one));
  const places = Object.values(layout);
  const notes = filterRecord(graph.notes, (_, note) => liesAmong(note, places));
  const declared = mapRecord(parameters.record, (parameter) => parameter.declared);
  const closed = closeGroup(
    { parameters: declared, nodes: inner, layout, notes },
    { inputs: inputs.record },
    catalogue,
  );
  const group: GraphNode = {
    type: GROUP_TYPE,
    inputs: inputs.record,
    params: mapRecord(parameters.record, ({ given }) => given),
    graph: { ...closed, outputs: outputs.record },
  };
  const corner = cornerOf(places);
  const grouped = withGraph(document, scope, {
    ...graph,
    nodes: { ...outer, [id]: group },
    layout: { ...filterRecord(graph.layout, (one) => !chosen.has(one)), ...(corner && { [id]: corner }) },
    notes: filterRecord(graph.notes, (name) => !own(notes, name)),
  });
  const moved = new Set([...chosen].flatMap((one) => edits.tracksOf(one)));
  const lead = qualifiedId(scope, '');
  const after = mapTracks(grouped, (name) => [moved.has(name) ? `${lead}${id}/${name.slice(lead.length)}` : name]);
  return { id, changes: changesBetween(document, after) };
}
