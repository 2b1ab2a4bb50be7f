import type { Catalogue } from '../catalogue/description.js';
import { titleOf } from '../catalogue/sockets.js';
import { GROUP_TYPE, type GraphDocument, listOf, qualifiedId, splitReference } from '../document/document.js';
import { GraphError } from '../document/schema.js';
import type { JsonObject } from '../json.js';
import { noSuch } from '../wording.js';
import { breakCycles } from './cycles.js';
import { Level } from './level.js';
import type { Plan, PlanNode } from './plan.js';
import { atFrame } from './settings.js';

export interface CompileOptions {
  /** Where the document's relative paths start. */
  directory: string;
  /** A frame of the timeline, or a time state where there is none. Left out, it is where the document's clock stands. */
  frame?: number;
}

export interface Compiled {
  plan: Plan;
  /** Faults that belong to no node, such as a track of a node that is gone. */
  warnings: string[];
}

function wiredNode(level: Level, id: string, catalogue: Catalogue): Pick<PlanNode, 'params' | 'inputs' | 'problem'> {
  const node = level.graph.nodes[id];
  const description = catalogue.get(node.type);
  if (!description) throw new GraphError(noSuch('node type', node.type, [...catalogue.keys()]));
  for (const input of Object.keys(node.inputs ?? {})) level.sourcesOf(id, input);

  const params = level.resolve(node.params ?? {}) as JsonObject;
  const inputs: PlanNode['inputs'] = {};
  let problem: PlanNode['problem'];
  for (const { name, many, optional } of description.inputs) {
    const sources = (inputs[name] = level.sourcesOf(id, name));
    if (sources.length > 1 && !many)
      throw new GraphError(`The input "${name}" takes one wire, and has ${sources.length}.`);
    if (sources.length === 0 && !many && !optional)
      problem ??= { kind: 'unwired', message: `Wire something into "${name}".` };
  }
  return { params, inputs, ...(problem && { problem }) };
}

/** Throws for what is wrong with a group's own wires and parameters. */
function checkGroup(level: Level, id: string): void {
  const { inputs = {}, params = {}, graph } = level.graph.nodes[id];
  if (!graph) throw new GraphError('A group needs a "graph".');
  for (const input of Object.keys(inputs)) level.sourcesOf(id, input);
  const parameters = Object.keys(graph.parameters ?? {});
  const unknown = Object.keys(params).find((name) => !parameters.includes(name));
  if (unknown !== undefined) throw new GraphError(noSuch('parameter', unknown, parameters));
  const named = [...Object.values(graph.inputs ?? {}), ...Object.values(graph.outputs ?? {})].flatMap(listOf);
  const missing = named
    .filter((reference) => reference !== '')
    .map((reference) => splitReference(reference)[0])
    .find((inner) => !Object.hasOwn(graph.nodes, inner));
  if (missing !== undefined) throw new GraphError(noSuch('inner node', missing, Object.keys(graph.nodes)));
}

function addLevel(level: Level, catalogue: Catalogue, nodes: Map<string, PlanNode>, inherited?: string): void {
  for (const [id, node] of Object.entries(level.graph.nodes)) {
    if (node.bypass) continue;
    const name = qualifiedId(level.scope, id);
    const identity = { type: node.type, title: titleOf(node, catalogue) };
    let fault: string | undefined;
    try {
      if (inherited) throw new GraphError(inherited);
      if (node.type === GROUP_TYPE) checkGroup(level, id);
      else nodes.set(name, { ...identity, ...wiredNode(level, id, catalogue) });
    } catch (error) {
      if (!(error instanceof GraphError)) throw error;
      nodes.set(name, { ...identity, params: {}, inputs: {}, problem: { kind: 'error', message: error.message } });
      fault = inherited ?? `Its group "${name}" cannot run. ${error.message}`;
    }
    if (node.type === GROUP_TYPE) addLevel(level.inside(id), catalogue, nodes, fault);
  }
}

/** Turns a document into what an engine runs. It never throws for a bad node: that node gets a `problem`. */
export function compile(source: GraphDocument, catalogue: Catalogue, { directory, frame }: CompileOptions): Compiled {
  const { timeline, clock } = source;
  const { document, warnings } = atFrame(source, frame ?? clock?.frame ?? 0, catalogue);
  const nodes = new Map<string, PlanNode>();
  addLevel(new Level(document, catalogue), catalogue, nodes);
  breakCycles(nodes);
  const state = (timeline ? undefined : frame) ?? clock?.state ?? 0;
  return { plan: { nodes: Object.fromEntries(nodes), clock: { state }, directory }, warnings };
}
