import type { Catalogue, InputSocket } from '../catalogue/description.js';
import { socketsOf } from '../catalogue/sockets.js';
import {
  GROUP_INPUTS,
  GROUP_OUTPUTS,
  GROUP_TYPE,
  type GraphNode,
  type GroupGraph,
  inWireOrder,
  listOf,
  type Placement,
  splitReference,
  splitTarget,
} from '../document/document.js';
import { type Json, own } from '../json.js';
import { filterRecord, freshName, mapRecord, mapWires } from './rewrite.js';

/** The ids of the two nodes that stand for a group's sockets in an opened graph. */
export const [INPUTS_ID, OUTPUTS_ID] = ['(inputs)', '(outputs)'];

/** The last socket of each of them. A wire to it makes a new socket. */
export const SPARE_SOCKET = '+';

const BOUNDARY_GAP = 240;

export const isBoundary = (node: GraphNode | undefined): boolean =>
  node?.type === GROUP_INPUTS || node?.type === GROUP_OUTPUTS;

/** Left and right of the other nodes, once those have their places. */
function boundaryLayout({ nodes, layout }: GroupGraph): Record<string, Placement> {
  const places = Object.keys(nodes).map((id) => own(layout, id));
  if (!places.every((place) => place !== undefined)) return {};
  const top = places.length > 0 ? Math.min(...places.map(([, y]) => y)) : 0;
  const left = places.length > 0 ? Math.min(...places.map(([x]) => x)) : 0;
  const right = Math.max(left, ...places.map(([x, , width = 0]) => x + Math.max(0, width - BOUNDARY_GAP + 64)));
  return { [INPUTS_ID]: [left - BOUNDARY_GAP, top], [OUTPUTS_ID]: [right + BOUNDARY_GAP + 96, top] };
}

/** A group's graph with its sockets as two nodes, so that their wires can be drawn and edited like any others. */
export function openGroup(graph: GroupGraph, catalogue: Catalogue): GroupGraph {
  const { inputs = {}, outputs = {}, ...rest } = graph;
  const sockets = socketsOf({ type: GROUP_TYPE, graph }, catalogue)!;
  const boundary = (type: string, label: string, shown: InputSocket[], wires: GroupGraph['inputs']): GraphNode => {
    const all = [...shown, { name: SPARE_SOCKET, type: 'data' }].map(({ name, type: cargo }) => {
      const isWired = listOf(own(wires, name)).some((wire) => wire !== '');
      return { name, type: cargo, ...(!isWired && { any: true }) };
    });
    return { type, label, params: { sockets: all as Json } };
  };
  const targets = Object.entries(inputs).flatMap(([socket, to]) =>
    listOf(to).map((target) => ({ ...splitTarget(target), wire: `${INPUTS_ID}.${socket}` })),
  );
  const fed = (node: GraphNode, id: string): GraphNode => {
    const here = targets.filter((target) => target.id === id);
    if (here.length === 0) return node;
    const known = socketsOf(node, catalogue)?.inputs;
    const inputOf = ({ input }: { input?: string }) => input ?? known?.[0]?.name ?? 'data';
    const joined = [...new Set(here.map(inputOf))].map((input): [string, string | string[]] => {
      const fromOutside = here.filter((target) => inputOf(target) === input);
      const wires = inWireOrder(listOf(own(node.inputs, input)), fromOutside);
      return [input, wires.length > 1 || known?.find(({ name }) => name === input)?.many ? wires : wires[0]];
    });
    return { ...node, inputs: { ...node.inputs, ...Object.fromEntries(joined) } };
  };
  const nodes = {
    [INPUTS_ID]: boundary(GROUP_INPUTS, 'Inputs', sockets.inputs, inputs),
    ...mapRecord(graph.nodes, fed),
    [OUTPUTS_ID]: {
      ...boundary(GROUP_OUTPUTS, 'Outputs', sockets.outputs, outputs),
      inputs: filterRecord(outputs, (_, from) => from !== ''),
    },
  };
  return { ...rest, nodes, layout: { ...boundaryLayout(graph), ...graph.layout } };
}

/** The reverse of `openGroup`. The group keeps the sockets that `sockets` names, whether they are wired or not. */
export function closeGroup(
  opened: GroupGraph,
  sockets: Pick<GroupGraph, 'inputs' | 'outputs'>,
  catalogue: Catalogue,
): GroupGraph {
  const targets = new Map(Object.keys(sockets.inputs ?? {}).map((name) => [name, [] as string[]]));
  const isOutside = (from: string) => {
    const [id] = splitReference(from);
    return id === INPUTS_ID || isBoundary(own(opened.nodes, id));
  };
  const firstInput = [...targets.keys(), SPARE_SOCKET][0];
  let added: string | undefined;
  const socketFor = (from: string, input: string) => {
    const [, name = firstInput] = splitReference(from);
    return name === SPARE_SOCKET ? (added ??= freshName(input, targets.keys())) : name;
  };

  const inner = filterRecord(opened.nodes, (_, node) => !isBoundary(node));
  const nodes = mapRecord(inner, (node, id) => {
    for (const [input, wired] of Object.entries(node.inputs ?? {})) {
      const wires = listOf(wired);
      for (const [position, from] of wires.entries()) {
        if (!isOutside(from)) continue;
        const name = socketFor(from, input);
        const target = wires.length > 1 ? `${id}.${input}.${position}` : `${id}.${input}`;
        targets.set(name, [...(targets.get(name) ?? []), target]);
      }
    }
    return mapWires(node, (from) => (isOutside(from) ? [] : [from]));
  });

  // A group's output starts at one of its nodes, so a wire straight from an input has no place.
  const leaving = mapRecord(own(opened.nodes, OUTPUTS_ID)?.inputs, (wires) => listOf(wires).find((w) => !isOutside(w)));
  const outputs = mapRecord(sockets.outputs, (before, name) => {
    const from = own(opened.nodes, OUTPUTS_ID) ? own(leaving, name) : before;
    return from !== undefined && own(nodes, splitReference(from)[0]) ? from : '';
  });
  const spare = own(leaving, SPARE_SOCKET);
  if (spare !== undefined) {
    const [id, name = socketsOf(own(nodes, id), catalogue)?.outputs[0]?.name ?? 'data'] = splitReference(spare);
    outputs[freshName(name, Object.keys(outputs))] = spare;
  }
  const inputs = Object.fromEntries([...targets].map(([name, to]) => [name, to.length === 1 ? to[0] : to]));
  const layout = filterRecord(opened.layout, (id) => id === INPUTS_ID || id === OUTPUTS_ID || !!own(nodes, id));
  return { ...opened, nodes, inputs, outputs, layout };
}
