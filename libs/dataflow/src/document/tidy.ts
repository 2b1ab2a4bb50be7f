import { isObject, type Json, type JsonObject } from '../json.js';
import type { GraphDocument } from './document.js';

/** Drops the named members where they are empty, and keeps the object itself where none is. */
function withoutEmpty(record: JsonObject, names: string[]): JsonObject {
  const isEmpty = (value: Json) => isObject(value) && Object.keys(value).length === 0;
  const entries = Object.entries(record);
  const kept = entries.filter(([name, value]) => !(names.includes(name) && isEmpty(value)));
  return kept.length === entries.length ? record : Object.fromEntries(kept);
}

function replacing(record: JsonObject, name: string, change: (member: JsonObject) => JsonObject): JsonObject {
  const member = record[name];
  if (!isObject(member)) return record;
  const changed = change(member);
  return changed === member ? record : { ...record, [name]: changed };
}

const tidyNode = (node: JsonObject) => replacing(withoutEmpty(node, ['inputs', 'params']), 'graph', tidyGraph);

function tidyGraph(graph: JsonObject): JsonObject {
  const tidied = withoutEmpty(graph, ['parameters', 'layout', 'notes', 'inputs', 'outputs', 'clock']);
  return replacing(tidied, 'nodes', (nodes) =>
    Object.keys(nodes).reduce((all, id) => replacing(all, id, tidyNode), nodes),
  );
}

/** Leaves out empty sections, so that documents that mean the same are equal. Parts that need nothing are shared. */
export function tidy(document: GraphDocument): GraphDocument {
  const graph = tidyGraph(document as unknown as JsonObject);
  return replacing(graph, 'timeline', (timeline) => withoutEmpty(timeline, ['tracks'])) as unknown as GraphDocument;
}
