import {
  compile,
  type DataSummary,
  type Graph,
  type GraphDocument,
  INPUTS_ID,
  type NodeStatus,
  OUTPUTS_ID,
  own,
  type Plan,
  splitReference,
} from '@meshwire/dataflow';
import { currentDocument, documentStore, useCatalogue, useDocument } from '../state/graph.js';
import { isBusy, type Statuses, useStatuses } from '../state/statuses.js';
import { counted } from '../ui/format.js';

/** A group takes the first of these that any of its nodes is in. */
const PRECEDENCE = ['running', 'stale', 'failed', 'unwired', 'done'] as const;

const plans = new WeakMap<GraphDocument['nodes'], Plan>();

function planOf(document: GraphDocument): Plan {
  const plan = plans.get(document.nodes) ?? compile(document, useCatalogue.getState(), { directory: '' }).plan;
  plans.set(document.nodes, plan);
  return plan;
}

/** The node that really feeds another, through groups and bypassed nodes; a source stands for itself. */
function feederOf(document: GraphDocument, qualified: string): string {
  return (
    Object.values(own(planOf(document).nodes, qualified)?.inputs ?? {})
      .flat()
      .at(0)?.node ?? qualified
  );
}

/** What comes into a node, or a source's own data. */
export function useInputData(qualified: string): DataSummary | undefined {
  const feeder = useDocument(({ document }) => feederOf(document, qualified));
  return useStatuses((statuses) => statuses.get(feeder)?.data);
}

function sumUp(qualified: string, inner: NodeStatus[], output: NodeStatus | undefined, count: number): NodeStatus {
  const state = PRECEDENCE.find((one) => inner.some((status) => status.state === one)) ?? 'done';
  const failures = inner.flatMap((status) => (status.state === state && status.failure ? [status.failure] : []));
  const within = failures.find(({ node }) => node.startsWith(`${qualified}/`));
  return {
    state,
    held: state === 'stale' && !inner.some(isBusy),
    failure: within ? { ...within, node: qualified } : failures.at(0),
    caption: counted(count, 'node'),
    data: output?.data,
    milliseconds: inner.reduce((sum, { milliseconds = 0 }) => sum + milliseconds, 0),
    warnings: inner.flatMap(({ warnings = [] }) => warnings),
  };
}

const summed = new WeakSet<NodeStatus>();

/** A status for each group, and for the nodes that stand for its sockets. Inner groups come first. */
function sumUpGroups(document: GraphDocument, reported: Statuses): Map<string, NodeStatus> {
  const made = new Map<string, NodeStatus>();
  const visit = ({ nodes }: Graph, lead: string) => {
    for (const [id, { graph }] of Object.entries(nodes)) {
      if (!graph) continue;
      const name = lead + id;
      visit(graph, `${name}/`);
      const statusOf = (inner: string) => made.get(`${name}/${inner}`) ?? reported.get(`${name}/${inner}`);
      const ids = Object.keys(graph.nodes);
      const inner = ids
        .filter((one) => !graph.nodes[one].bypass && (!graph.nodes[one].frames || statusOf(one)))
        .map((one) => statusOf(one) ?? { state: 'stale' as const });
      const outputs = Object.values(graph.outputs ?? {});
      const output = outputs.length === 1 ? statusOf(splitReference(outputs[0])[0]) : undefined;
      const entry = splitReference(
        Object.values(graph.inputs ?? {})
          .flat()
          .at(0) ?? '',
      )[0];
      const input = entry ? reported.get(feederOf(document, `${name}/${entry}`)) : undefined;
      // The orchestrator speaks of a group only where its own wires or parameters are wrong.
      const fault = reported.get(name);
      if (!fault || summed.has(fault)) made.set(name, sumUp(name, inner, output, ids.length));
      made.set(`${name}/${INPUTS_ID}`, { state: 'done', data: input?.data });
      made.set(`${name}/${OUTPUTS_ID}`, { state: 'done', data: output?.data });
    }
  };
  visit(document, '');
  return made;
}

/** From now on, keeps those statuses among the orchestrator's. */
export function followGroupStatuses(): void {
  const update = () => {
    const standing = useStatuses.getState();
    const made = sumUpGroups(currentDocument(), standing);
    const gone = [...standing].filter(([id, status]) => summed.has(status) && !made.has(id));
    const changed = [...made].filter(([id, status]) => JSON.stringify(status) !== JSON.stringify(standing.get(id)));
    if (gone.length + changed.length === 0) return;
    const statuses = new Map([...standing, ...changed]);
    for (const [id] of gone) statuses.delete(id);
    for (const [, status] of changed) summed.add(status);
    useStatuses.setState(statuses, true);
  };
  update();
  useStatuses.subscribe(update);
  documentStore.state.subscribe((now, before) => now.document.nodes !== before.document.nodes && update());
}
