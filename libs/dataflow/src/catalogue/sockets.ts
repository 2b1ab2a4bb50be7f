import {
  GROUP_INPUTS,
  GROUP_OUTPUTS,
  GROUP_TYPE,
  type Graph,
  type GraphNode,
  listOf,
  splitReference,
  splitTarget,
} from '../document/document.js';
import { isObject, own } from '../json.js';
import type { Catalogue, InputSocket, OutputSocket } from './description.js';

export interface Sockets {
  inputs: InputSocket[];
  outputs: OutputSocket[];
}

/** A node's sockets, or undefined for an unknown type. A group's take after the inner ones that they name. */
export function socketsOf(node: GraphNode | undefined, catalogue: Catalogue): Sockets | undefined {
  if (node?.type === GROUP_INPUTS || node?.type === GROUP_OUTPUTS) {
    const sockets = listOf(node.params?.sockets).filter(isObject) as unknown as InputSocket[];
    return node.type === GROUP_INPUTS ? { inputs: [], outputs: sockets } : { inputs: sockets, outputs: [] };
  }
  if (node?.type !== GROUP_TYPE) return node && catalogue.get(node.type);
  const graph = node.graph ?? { nodes: {} };
  const found = new Map<string, Sockets | undefined>();
  const inner = (reference: string | undefined, side: keyof Sockets): Partial<InputSocket> | undefined => {
    const { id, input: name } = splitTarget(reference ?? '');
    // Looked up once for each inner node, or nested groups would take exponential time.
    if (!found.has(id)) found.set(id, socketsOf(own(graph.nodes, id), catalogue));
    return socketNamed(found.get(id)?.[side], name);
  };
  return {
    inputs: Object.entries(graph.inputs ?? {}).map(([name, to]) => ({
      type: 'data',
      ...inner(listOf(to)[0], 'inputs'),
      name,
    })),
    outputs: Object.entries(graph.outputs ?? {}).map(([name, from]) => ({
      type: 'data',
      ...inner(from, 'outputs'),
      name,
    })),
  };
}

/** The socket of that name, or the first where no name is given. */
export function socketNamed<S extends OutputSocket>(sockets: S[] | undefined, name: string | undefined): S | undefined {
  return name === undefined ? sockets?.[0] : sockets?.find((socket) => socket.name === name);
}

export function outputAt(graph: Graph, reference: string, catalogue: Catalogue): OutputSocket | undefined {
  const [id, name] = splitReference(reference);
  return socketNamed(socketsOf(own(graph.nodes, id), catalogue)?.outputs, name);
}

/** What the user calls a node in messages. */
export function titleOf(node: GraphNode, catalogue: Catalogue): string {
  return node.label ?? catalogue.get(node.type)?.title ?? (node.type === GROUP_TYPE ? 'Group' : node.type);
}
