import type { Catalogue, ParamSchema } from '../catalogue/description.js';
import { isObject, type Json, type JsonObject } from '../json.js';
import { addressOf, feedsPath, schemaAt } from '../plan/settings.js';
import type { Graph, GraphDocument, GraphNode } from './document.js';
import { GraphError } from './schema.js';

const mapValues = <T>(record: Record<string, T>, change: (value: T, name: string) => T): Record<string, T> =>
  Object.fromEntries(Object.entries(record).map(([name, value]) => [name, change(value, name)]));

const PATH: ParamSchema = { widget: 'path' };

/** The document with every path changed: in nodes, in groups, in the defaults of parameters and in tracks. */
export function mapPaths(
  document: GraphDocument,
  catalogue: Catalogue,
  change: (path: string) => string,
): GraphDocument {
  function inValue(value: Json, schema: ParamSchema | undefined): Json {
    if (typeof value === 'string') return schema?.widget === 'path' && value !== '' ? change(value) : value;
    if (Array.isArray(value)) return value.map((member, i) => inValue(member, schemaAt(schema, [String(i)])));
    return isObject(value) ? mapValues(value, (member, name) => inValue(member, schemaAt(schema, [name]))) : value;
  }
  const schemaOf = (node: GraphNode, path: string[]) =>
    feedsPath(node.graph, path[0], catalogue) ? PATH : schemaAt(catalogue.get(node.type)?.params, path);
  const inParams = (node: GraphNode, params: JsonObject) =>
    mapValues(params, (value, name) => inValue(value, schemaOf(node, [name])));

  const inGraph = <T extends Graph>(graph: T): T => ({
    ...graph,
    ...(graph.parameters && {
      parameters: mapValues(graph.parameters, (parameter, name) =>
        parameter.default !== undefined && feedsPath(graph, name, catalogue)
          ? { ...parameter, default: inValue(parameter.default, PATH) }
          : parameter,
      ),
    }),
    nodes: mapValues(graph.nodes, (node) => ({
      ...node,
      ...(node.params && { params: inParams(node, node.params) }),
      ...(node.graph && { graph: inGraph(node.graph) }),
    })),
  });

  const { timeline } = document;
  if (!timeline?.tracks) return inGraph(document);
  const tracks = mapValues(timeline.tracks, (keys, name) => {
    try {
      const { node, paramPath } = addressOf(document, name, catalogue);
      return keys.map((key) => ({ ...key, value: inValue(key.value, schemaOf(node, paramPath)) }));
    } catch (error) {
      if (error instanceof GraphError) return keys;
      throw error;
    }
  });
  return { ...inGraph(document), timeline: { ...timeline, tracks } };
}
