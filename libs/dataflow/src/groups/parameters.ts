import type { Catalogue, ParamSchema } from '../catalogue/description.js';
import { type Graph, graphAt, type GraphDocument, qualifiedId, type Scope } from '../document/document.js';
import { GraphError } from '../document/schema.js';
import { applyChanges, type Change } from '../edit/changes.js';
import { changesBetween } from '../edit/difference.js';
import type { GraphEdits } from '../edit/graph-edits.js';
import { getAt, type Json, type JsonObject, own } from '../json.js';
import { schemaAt } from '../plan/settings.js';
import { filterRecord, freshName, graphPath, mapRecord, mapReferences, withGraph } from './rewrite.js';

export function referencesIn(params: JsonObject | undefined) {
  const found: { kind: string; name: string; path: string[] }[] = [];
  mapReferences(params, (kind, name, path) => void found.push({ kind, name, path }));
  return found;
}

/** Where the nodes of one graph name its parameter. */
export function directUses({ nodes }: Graph, parameter: string): { id: string; path: string[] }[] {
  return Object.entries(nodes).flatMap(([id, { params }]) =>
    referencesIn(params)
      .filter(({ kind, name }) => kind === '$param' && name === parameter)
      .map(({ path }) => ({ id, path })),
  );
}

/** A node's parameter that a parameter of a template or group feeds. */
export interface ParameterUse {
  /** Qualified, from the graph that has the parameter. */
  node: string;
  path: string[];
  schema?: ParamSchema;
}

/** Follows a parameter through nested groups, to the nodes that it ends up in. */
export function usesOf(graph: Graph, parameter: string, catalogue: Catalogue): ParameterUse[] {
  return directUses(graph, parameter).flatMap(({ id, path }) => {
    const node = graph.nodes[id];
    if (!node.graph) return [{ node: id, path, schema: schemaAt(catalogue.get(node.type)?.params, path) }];
    const deeper = path.slice(1);
    return usesOf(node.graph, path[0], catalogue).map((use) => ({
      node: `${id}/${use.node}`,
      path: [...use.path, ...deeper],
      schema: schemaAt(use.schema, deeper),
    }));
  });
}

/** The path in the document at which a node's parameter gets its value: its own, or that of a `$param` behind it. */
export function originOf(document: GraphDocument, scope: Scope, id: string, param: string): string[] {
  const path = [...graphPath(scope), 'nodes', id, 'params', param];
  const name = getAt(document, [...path, '$param']);
  if (typeof name !== 'string') return path;
  return scope.length === 0
    ? ['parameters', name, 'default']
    : originOf(document, scope.slice(0, -1), scope.at(-1)!, name);
}

/** Why a node's parameter cannot become one of its template or group. */
export function exposeRefusal(edits: GraphEdits, id: string, param: string): string | undefined {
  const value = own(own(edits.graph.nodes, id)?.params, param);
  if (value !== undefined && referencesIn({ value }).length > 0) return `"${param}" is wired, so it cannot be exposed.`;
  const track = `${qualifiedId(edits.scope, id)}.${param}.`;
  const isKeyed = edits.tracksOf(id).some((name) => `${name}.`.startsWith(track));
  return isKeyed ? `"${param}" has keyframes, so it cannot be exposed.` : undefined;
}

export interface Exposure {
  /** Left out, it is that of the node's parameter. A number is added where it is taken. */
  name?: string;
  label?: string;
  /** The value for a parameter that is left out. */
  fallback?: Json;
}

/** Makes a node's parameter one of its template or group, whose default is the value that it has now. */
export function expose(edits: GraphEdits, id: string, param: string, exposure: Exposure = {}) {
  const refusal = exposeRefusal(edits, id, param);
  if (refusal) throw new GraphError(refusal);
  const { parameters = {}, nodes } = edits.graph;
  const node = own(nodes, id);
  if (!node) throw new GraphError(`There is no node "${id}".`);
  const inner = own(node.graph?.parameters, param);
  // `--set group.bypass` and its track mean the group's own bypass.
  const name = freshName(exposure.name ?? param, ['bypass', ...Object.keys(parameters)]);
  const value = own(node.params, param) ?? inner?.default ?? exposure.fallback;
  const label = exposure.label ?? inner?.label;
  const declared = { ...(value !== undefined && { default: value }), ...(label && { label }) };
  const changes: Change[] = [
    edits.set(['parameters'], { ...parameters, [name]: declared }),
    ...edits.setParam(id, param, { $param: name }),
  ];
  return { name, changes };
}

/** Removes a parameter of a template or group. The nodes that it fed keep the value. */
export function unexpose({ document, graph, scope }: GraphEdits, name: string): Change[] {
  const givenAt = scope.length > 0 ? [...graphPath(scope).slice(0, -1), 'params', name] : undefined;
  const given = givenAt && getAt(document, givenAt);
  const track = `${scope.join('/')}.${name}.`;
  const isKeyed = Object.keys(document.timeline?.tracks ?? {}).some((one) => `${one}.`.startsWith(track));
  if (isKeyed || (given !== undefined && referencesIn({ given }).length > 0)) {
    throw new GraphError(`"${name}" ${isKeyed ? 'has keyframes' : 'is wired'} outside the group. Remove that first.`);
  }
  const value = given ?? own(graphAt(document, scope)?.parameters, name)?.default;
  const nodes = mapRecord(graph.nodes, (node) => ({
    ...node,
    params: mapReferences(node.params, (kind, one) => (kind === '$param' && one === name ? value : { [kind]: one })),
  }));
  const parameters = filterRecord(graph.parameters, (one) => one !== name);
  const after = withGraph(document, scope, { ...graph, nodes, parameters });
  return changesBetween(document, givenAt ? applyChanges(after, [{ path: givenAt }]).document : after);
}
