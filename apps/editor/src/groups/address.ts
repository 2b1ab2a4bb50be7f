import { graphAt, type GraphDocument, type GraphNode, own, type Scope } from '@meshwire/dataflow';

/** Where a node is, given its id in the shown graph, `group/inner`, or `/id` from the outermost graph. */
export function locate(scope: Scope, address: string): { scope: Scope; id: string } {
  const ids = address.startsWith('/') ? address.slice(1).split('/') : [...scope, ...address.split('/')];
  return { scope: ids.slice(0, -1), id: ids[ids.length - 1] };
}

export function nodeAt(document: GraphDocument, from: Scope, address: string): GraphNode | undefined {
  const { scope, id } = locate(from, address);
  return own(graphAt(document, scope)?.nodes, id);
}

export function qualify(from: Scope, address: string): string {
  const { scope, id } = locate(from, address);
  return [...scope, id].join('/');
}

/** The address by which the graph of `scope` knows a node. */
export function addressFrom(scope: Scope, qualified: string): string {
  const lead = scope.map((id) => `${id}/`).join('');
  return qualified.startsWith(lead) ? qualified.slice(lead.length) : `/${qualified}`;
}

/** The first window that a group shows, as `window` or `inner/window`. */
export function windowWithin(node: GraphNode): string | undefined {
  for (const [id, inner] of Object.entries(node.bypass ? {} : (node.graph?.nodes ?? {}))) {
    if (inner.type === 'window' && !inner.bypass) return id;
    const deeper = windowWithin(inner);
    if (deeper) return `${id}/${deeper}`;
  }
  return undefined;
}
