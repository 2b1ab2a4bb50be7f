import { valueAt } from '@meshwire/keyframes';
import type { Catalogue, ParamSchema } from '../catalogue/description.js';
import {
  GROUP_TYPE,
  type Graph,
  graphAt,
  type GraphDocument,
  type GraphNode,
  splitReference,
} from '../document/document.js';
import { GraphError } from '../document/schema.js';
import { usesOf } from '../groups/parameters.js';
import { getAt, isObject, type Json, own, setAt } from '../json.js';
import { messageOf, noSuch } from '../wording.js';

/** The schema of the value at a path within a parameter schema. */
export function schemaAt(schema: ParamSchema | undefined, path: readonly string[]): ParamSchema | undefined {
  return path.reduce(
    (parent, step) => own(parent?.properties, step) ?? parent?.prefixItems?.[Number(step)] ?? parent?.items,
    schema,
  );
}

/** What a track or `--set` name points at. */
export interface Address {
  node: GraphNode;
  /** Leads from the document to the node. */
  nodePath: string[];
  /** Leads from the node's `params` to the value. */
  paramPath: string[];
  /** For a group's parameter, that of the first one that it feeds. Absent for a node of unknown type. */
  schema?: ParamSchema;
}

/** Finds `node.param`, `node.param.deeper` or `group/inner.param`, or throws a `GraphError` that says what is missing. */
export function addressOf(document: Graph, name: string, catalogue: Catalogue): Address {
  const [qualified, rest] = splitReference(name);
  const ids = qualified.split('/');
  const nodes = graphAt(document, ids.slice(0, -1))?.nodes ?? {};
  const node = own(nodes, ids[ids.length - 1]);
  if (!node) throw new GraphError(noSuch('node', qualified, Object.keys(nodes)));
  if (!rest) throw new GraphError(`"${name}" names a node. Name one of its parameters, as in "${name}.variable".`);

  const paramPath = rest.split('.');
  const schema = catalogue.get(node.type)?.params;
  const known = node.type === GROUP_TYPE ? (node.graph?.parameters ?? {}) : schema?.properties;
  if (known && rest !== 'bypass' && !Object.hasOwn(known, paramPath[0])) {
    throw new GraphError(noSuch(`parameter of "${qualified}" named`, paramPath[0], Object.keys(known)));
  }
  const nodePath = ids.flatMap((id) => ['graph', 'nodes', id]).slice(1);
  const fed = node.graph && usesOf(node.graph, paramPath[0], catalogue).at(0)?.schema;
  return { node, nodePath, paramPath, schema: fed ? schemaAt(fed, paramPath.slice(1)) : schemaAt(schema, paramPath) };
}

function assign(document: GraphDocument, address: Address, value: Json, catalogue: Catalogue): GraphDocument {
  const { node, nodePath, paramPath } = address;
  let root: Json | undefined = document as unknown as Json;
  if (paramPath[0] === 'bypass') {
    if (typeof value !== 'boolean') throw new GraphError('"bypass" is true or false.');
    return setAt(root, [...nodePath, 'bypass'], value) as unknown as GraphDocument;
  }
  // Setting one member of a parameter that was left out keeps the others at their defaults.
  for (let depth = 1; depth < paramPath.length; depth++) {
    const parent = paramPath.slice(0, depth);
    const path = [...nodePath, 'params', ...parent];
    const standing = getAt(root, path);
    if (isObject(standing) && ('$param' in standing || '$from' in standing)) {
      throw new GraphError(`"${parent.join('.')}" is wired as a whole, so a part of it cannot be set.`);
    }
    if (standing === undefined) root = setAt(root, path, schemaAt(catalogue.get(node.type)?.params, parent)?.default);
  }
  try {
    return setAt(root, [...nodePath, 'params', ...paramPath], value) as unknown as GraphDocument;
  } catch (error) {
    throw new GraphError(messageOf(error));
  }
}

/** Whether a parameter of a template or group ends up in a node's path parameter. */
export function feedsPath(graph: Graph | undefined, parameter: string, catalogue: Catalogue): boolean {
  return Object.values(graph?.nodes ?? {}).some((node) =>
    Object.entries(node.params ?? {}).some(
      ([name, value]) =>
        getAt(value, ['$param']) === parameter &&
        (schemaAt(catalogue.get(node.type)?.params, [name])?.widget === 'path' ||
          feedsPath(node.graph, name, catalogue)),
    ),
  );
}

/**
 * The document with a template parameter or a `node.param` set, as `--set` does it. The value replaces any track.
 * @param locate makes a path absolute, since one that is given from outside does not start at the graph's folder
 */
export function withSetting(
  document: GraphDocument,
  name: string,
  value: Json,
  catalogue: Catalogue,
  locate: (path: string) => string,
): GraphDocument {
  const located = (isPath: boolean) => (isPath && typeof value === 'string' ? locate(value) : value);
  if (!name.includes('.')) {
    const parameters = document.parameters ?? {};
    const parameter = own(parameters, name);
    if (!parameter) throw new GraphError(noSuch('template parameter', name, Object.keys(parameters)));
    const given = { ...parameter, default: located(feedsPath(document, name, catalogue)) };
    return { ...document, parameters: { ...parameters, [name]: given } };
  }
  const address = addressOf(document, name, catalogue);
  const isPath = address.schema?.widget === 'path' || feedsPath(address.node.graph, address.paramPath[0], catalogue);
  const assigned = assign(document, address, located(isPath), catalogue);
  if (!assigned.timeline?.tracks) return assigned;
  const tracks = Object.entries(assigned.timeline.tracks).filter(([track]) => !`${track}.`.startsWith(`${name}.`));
  return { ...assigned, timeline: { ...assigned.timeline, tracks: Object.fromEntries(tracks) } };
}

/** Bypasses the nodes whose frame range leaves this frame out. */
function withinRanges<G extends Graph>(graph: G, frame: number): G {
  const nodes = Object.entries(graph.nodes).map(([id, node]): [string, GraphNode] => {
    if (node.frames && (frame < node.frames[0] || frame > node.frames[1])) return [id, { ...node, bypass: true }];
    return [id, node.graph ? { ...node, graph: withinRanges(node.graph, frame) } : node];
  });
  return { ...graph, nodes: Object.fromEntries(nodes) };
}

/** The document with each track's value at a frame in place. A track that fits nothing is reported and passed over. */
export function atFrame(
  document: GraphDocument,
  frame: number,
  catalogue: Catalogue,
): { document: GraphDocument; warnings: string[] } {
  const warnings: string[] = [];
  // A track of a whole parameter goes before those of its parts.
  const tracks = Object.entries(document.timeline?.tracks ?? {}).sort(([a], [b]) => a.length - b.length);
  let resolved = document;
  for (const [name, track] of tracks) {
    try {
      const address = addressOf(resolved, name, catalogue);
      const value = valueAt(track, frame, address.schema);
      if (value === undefined) continue;
      resolved = assign(resolved, address, value, catalogue);
    } catch (error) {
      if (!(error instanceof GraphError)) throw error;
      warnings.push(`The track "${name}" has no effect. ${error.message}`);
    }
  }
  return { document: document.timeline ? withinRanges(resolved, frame) : resolved, warnings };
}
