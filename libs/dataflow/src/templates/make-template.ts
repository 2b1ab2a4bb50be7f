import type { Catalogue, ParamSchema } from '../catalogue/description.js';
import {
  FORMAT_VERSION,
  type Graph,
  graphAt,
  type GraphDocument,
  type GraphNode,
  type Placement,
  qualifiedId,
  type Scope,
} from '../document/document.js';
import { GraphError } from '../document/schema.js';
import { applyChanges, type Change } from '../edit/changes.js';
import { GraphEdits } from '../edit/graph-edits.js';
import { expose, exposeRefusal, originOf, referencesIn, unexpose, usesOf } from '../groups/parameters.js';
import { mapRecord, mapTracks } from '../groups/rewrite.js';
import { getAt, type Json, own } from '../json.js';

/** A node's parameter that a template could ask for. */
export interface Candidate {
  scope: Scope;
  id: string;
  param: string;
  schema: ParamSchema;
  /** Undefined where it is left out. */
  value?: Json;
}

/** Every parameter that is neither wired, nor keyframed, nor exposed already, at any depth of groups. */
export function candidatesOf(document: GraphDocument, catalogue: Catalogue, scope: Scope = []): Candidate[] {
  const edits = new GraphEdits(document, catalogue, scope);
  return Object.entries(edits.graph.nodes).flatMap(([id, { type, params, graph }]) => {
    const schemas = graph
      ? mapRecord(graph.parameters, (_, name) => usesOf(graph, name, catalogue).at(0)?.schema ?? {})
      : (catalogue.get(type)?.params.properties ?? {});
    const here = Object.entries(schemas)
      .filter(([param, { widget }]) => widget !== 'view' && !exposeRefusal(edits, id, param))
      .map(([param, schema]) => {
        const value = own(params, param) ?? own(graph?.parameters, param)?.default;
        return { scope, id, param, schema, value };
      });
    return graph ? [...here, ...candidatesOf(document, catalogue, [...scope, id])] : here;
  });
}

export interface Choice {
  /** One parameter feeds them all. */
  candidates: Candidate[];
  name: string;
  label?: string;
  fallback?: Json;
}

/** The document with a parameter for each choice, and without those that `dropped` names. */
export function withParameters(source: GraphDocument, catalogue: Catalogue, choices: Choice[], dropped: string[]) {
  let document = source;
  const edits = (scope: Scope) => new GraphEdits(document, catalogue, scope);
  const apply = (changes: Change[]) => (document = applyChanges(document, changes).document);
  for (const name of dropped) apply(unexpose(edits([]), name));
  for (const { candidates, ...exposure } of choices) {
    let shared: string | undefined;
    for (const candidate of candidates) {
      let { scope, id, param } = candidate;
      for (; scope.length > 0; [scope, id] = [scope.slice(0, -1), scope.at(-1)!]) {
        const { name, changes } = expose(edits(scope), id, param, exposure);
        apply(changes);
        param = name;
      }
      if (shared === undefined) {
        const { name, changes } = expose(edits([]), id, param, exposure);
        apply(changes);
        shared = name;
      } else apply(edits([]).setParam(id, param, { $param: shared }));
    }
  }
  return document;
}

/** A document that holds just one group, with its tracks. The group's parameters are the document's. */
export function groupAsDocument(document: GraphDocument, scope: Scope, id: string): GraphDocument {
  const node = own(graphAt(document, scope)?.nodes, id);
  if (!node?.graph) throw new GraphError(`There is no group "${id}".`);
  const { inputs, bypass, ...group } = node;
  const lead = qualifiedId(scope, id);
  const { timeline } = mapTracks(document, (name) =>
    [`${lead}.`, `${lead}/`].some((start) => name.startsWith(start)) ? [id + name.slice(lead.length)] : [],
  );
  const parameters = mapRecord(node.graph.parameters, (declared, name) => {
    const value = getAt(document, originOf(document, scope, id, name));
    return value === undefined || referencesIn({ value }).length > 0 ? declared : { ...declared, default: value };
  });
  const params = mapRecord(parameters, (_, $param) => ({ $param }));
  const whole: GraphDocument = {
    meshwire: FORMAT_VERSION,
    template: { group: id },
    parameters,
    nodes: { [id]: { ...group, params } },
    ...(timeline?.tracks && { timeline }),
  };
  return applyChanges(whole, []).document;
}

/** Adds the group of a template that `groupAsDocument` made to a graph, with its tracks. */
export function insertGroup(edits: GraphEdits, template: GraphDocument, id: string, placement?: Placement): Change[] {
  const inner = template.template?.group ?? '';
  const plain: Graph = withParameters(template, edits.catalogue, [], Object.keys(template.parameters ?? {}));
  const group = own(plain.nodes, inner);
  if (!group?.graph) throw new GraphError(`The template has no group "${inner}".`);
  const node: GraphNode = { ...group, ...(template.name && { label: template.name }) };
  const { tracks = {}, ...pace } = template.timeline ?? { frames: 1 };
  const keyed = Object.entries(tracks).map(([name, keys]) => ({
    path: ['timeline', 'tracks', qualifiedId(edits.scope, id) + name.slice(inner.length)],
    value: keys as unknown as Json,
  }));
  const timeline = keyed.length > 0 && !edits.document.timeline ? [{ path: ['timeline'], value: pace }] : [];
  return [...edits.add(id, node, placement), ...timeline, ...keyed];
}
