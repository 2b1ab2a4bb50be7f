import type { Catalogue } from '../catalogue/description.js';
import { outputAt, socketsOf } from '../catalogue/sockets.js';
import { type Graph, type GraphNode, listOf, splitReference } from '../document/document.js';
import { GraphError } from '../document/schema.js';
import { own } from '../json.js';
import { applyChanges, type Change } from './changes.js';
import { GraphEdits } from './graph-edits.js';
import type { Wire } from './wires.js';

export type EditStep = (edits: GraphEdits) => Change[];

/** The changes of several steps, each of which sees the graph as the one before left it. */
export function inSteps(start: GraphEdits, ...steps: EditStep[]): Change[] {
  let edits = start;
  return steps.flatMap((step, index) => {
    const changes = step(edits);
    if (changes.length > 0 && index < steps.length - 1) {
      edits = new GraphEdits(applyChanges(edits.document, changes).document, edits.catalogue, edits.scope);
    }
    return changes;
  });
}

/** The sockets by which a node would carry on what a wire carries, if it has them. */
export function passage(graph: Graph, wire: Wire, node: GraphNode, catalogue: Catalogue) {
  const carried = outputAt(graph, wire.from, catalogue)?.type;
  const sockets = socketsOf(node, catalogue);
  const [input, output] = [sockets?.inputs, sockets?.outputs].map((side) => side?.find(({ type }) => type === carried));
  return input && output && { input: input.name, output: output.name };
}

/** Leads a wire through a node. */
export function insertInto(start: GraphEdits, wire: Wire, id: string): Change[] {
  const through = passage(start.graph, wire, start.graph.nodes[id], start.catalogue);
  if (!through) throw new GraphError('That node does not take and give what this wire carries.');
  return inSteps(
    start,
    (edits) => edits.disconnect(wire),
    (edits) => edits.connect({ from: wire.from, to: id, input: through.input }),
    (edits) => edits.connect({ ...wire, from: `${id}.${through.output}` }),
  );
}

/** Removes nodes, and joins what fed them to what they fed wherever it is of the same type. */
export function removeHealing(start: GraphEdits, ids: readonly string[]): Change[] {
  const { graph, catalogue } = start;
  const gone = new Set(ids);
  const isGone = (reference: string) => gone.has(splitReference(reference)[0]);

  /** Follows a wire upstream through the removed nodes: the inputs that it passes, and where it comes out. */
  const trace = (reference: string) => {
    const carried = outputAt(graph, reference, catalogue)?.type;
    const reached = new Set([reference]);
    const passed: string[] = [];
    for (const from of reached) {
      if (!isGone(from)) continue;
      const [id] = splitReference(from);
      const node = own(graph.nodes, id);
      const inputs = socketsOf(node, catalogue)?.inputs ?? [];
      const input = inputs.find(({ type }) => type === carried);
      if (!input) continue;
      passed.push(`${id}.${input.name}`, ...(input === inputs[0] ? [id] : []));
      for (const feeder of listOf(own(node?.inputs, input.name))) reached.add(feeder);
    }
    const fits = (from: string) => !isGone(from) && outputAt(graph, from, catalogue)?.type === carried;
    return { passed, sources: [...reached].filter(fits) };
  };

  const changes: Change[] = [];
  const groupInputs = new Map(Object.entries(graph.inputs ?? {}).map(([name, to]) => [name, listOf(to)]));
  for (const [id, node] of Object.entries(graph.nodes)) {
    for (const [input, wired] of Object.entries(gone.has(id) ? {} : (node.inputs ?? {}))) {
      if (!listOf(wired).some(isGone)) continue;
      const many = socketsOf(node, catalogue)?.inputs.find(({ name }) => name === input)?.many;
      const healed = [...new Set(listOf(wired).flatMap((from) => (isGone(from) ? trace(from).sources : [from])))];
      changes.push(start.set(['nodes', id, 'inputs', input], many && healed.length > 0 ? healed : healed.at(0)));
      const passed = listOf(wired).flatMap((from) => trace(from).passed);
      for (const [name, targets] of groupInputs) {
        if (!targets.some((target) => passed.includes(target))) continue;
        groupInputs.set(name, [...targets, `${id}.${input}`]);
        changes.push(start.set(['inputs', name], groupInputs.get(name)));
      }
    }
  }
  for (const [name, from] of Object.entries(graph.outputs ?? {})) {
    if (isGone(from)) changes.push(start.set(['outputs', name], trace(from).sources.at(0)));
  }
  return inSteps(
    start,
    () => changes,
    (edits) => edits.remove(ids),
  );
}
