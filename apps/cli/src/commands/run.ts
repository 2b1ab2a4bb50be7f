import { type Evaluation, type NodeFailure, type Plan, planFor, spellSpecialNumbers } from '@meshwire/dataflow';
import type { LocalEngine } from '@meshwire/engine';
import { type Command, Exit, parseOptions, print, printJson, tell } from '../command.js';
import { catalogue, withEngine } from '../engine.js';
import { GRAPH_OPTIONS, GRAPH_OPTIONS_HELP, loadGraph } from '../graph-options.js';

interface Report {
  results: Map<string, object>;
  /** By node, its own failure or that of a node upstream. */
  failures: Map<string, NodeFailure>;
  timings: Map<string, number>;
}

const upstreamOf = (plan: Plan, id: string) => Object.keys(planFor(plan, id).nodes);

async function evaluateAll(engine: LocalEngine, plan: Plan): Promise<Report> {
  const report: Report = { results: new Map(), failures: new Map(), timings: new Map() };
  const told = new Set<string>();
  const record = (id: string, { result, failure, timings, warnings }: Evaluation) => {
    if (result) report.results.set(id, result);
    if (failure) report.failures.set(id, failure).set(failure.node, failure);
    for (const [node, time] of Object.entries(timings))
      report.timings.set(node, (report.timings.get(node) ?? 0) + time);
    for (const { node, message } of warnings) {
      const line = `Warning: ${node}: ${message}`;
      if (!told.has(line)) tell(line);
      told.add(line);
    }
  };

  const ids = Object.keys(plan.nodes);
  const categoryOf = (id: string) => catalogue.get(plan.nodes[id].type)?.category;
  const targets = ids.filter((id) => categoryOf(id) === 'query' || categoryOf(id) === 'export');
  for await (const [id, evaluation] of engine.batch(plan, targets)) record(id, evaluation);

  // The other nodes are not computed, but a fault that shows without computing is still reported.
  const needed = new Set(targets.flatMap((id) => upstreamOf(plan, id)));
  for (const id of ids.filter((one) => !needed.has(one) || plan.nodes[one].problem)) {
    const evaluation = categoryOf(id) === 'source' ? engine.evaluate({ plan, target: id }) : engine.check(plan, id);
    record(id, { ...(await evaluation), result: undefined, timings: {} });
  }
  const faults = new Map([...report.failures].filter(([id, failure]) => failure.node === id));
  for (const id of faults.size > 0 ? ids : []) {
    const failure = upstreamOf(plan, id)
      .flatMap((node) => faults.get(node) ?? [])
      .at(0);
    // Reading is lazy, so a node may have its result although another one could not read the same file.
    if (failure && !report.results.has(id) && !report.failures.has(id)) report.failures.set(id, failure);
  }
  return report;
}

function asJson({ results, failures, timings }: Report): string {
  const report = {
    results: Object.fromEntries(results),
    errors: Object.fromEntries([...failures].map(([id, { message, node }]) => [id, { message, node }])),
    timings: Object.fromEntries([...timings].map(([id, time]) => [id, Math.round(time * 100) / 100])),
  };
  return JSON.stringify(report, spellSpecialNumbers);
}

function asText(result: object): string {
  const show = (value: unknown) =>
    typeof value === 'number' ? String(value) : JSON.stringify(value, spellSpecialNumbers);
  const members = Object.entries(result);
  if (members.length === 1 && members[0][0] === 'value') return show(members[0][1]);
  return members.map(([name, value]) => `${name} = ${show(value)}`).join(', ');
}

export const command: Command = {
  help: `Usage: meshwire run GRAPH [options]

Evaluates every query and export node of a graph. It needs no browser and no server.

  --json            print one object with "results", "errors" and "timings" (milliseconds)
${GRAPH_OPTIONS_HELP}`,

  async run(args) {
    const { values, positionals } = parseOptions(args, { ...GRAPH_OPTIONS, json: { type: 'boolean' } });
    const { plan, threads } = await loadGraph(positionals, { ...values, asWritten: true });
    const report = await withEngine(threads, (engine) => evaluateAll(engine, plan));
    for (const [id, { node, message }] of report.failures) if (node === id) tell(`Error: ${id}: ${message}`);
    if (values.json) printJson(asJson(report));
    else for (const [id, result] of report.results) print(`${id}: ${asText(result)}`);
    if (report.results.size + report.failures.size === 0) tell('The graph has no query or export node.');
    return report.failures.size > 0 ? Exit.nodeFailed : Exit.ok;
  },
};
