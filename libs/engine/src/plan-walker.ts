import {
  type Clock,
  getAt,
  type Json,
  type JsonObject,
  type NodeDefinition,
  type NodeOutcome,
  noSuch,
  own,
  type Plan,
  type PlanNode,
  setAt,
  splitReference,
  valueWiresIn,
} from '@meshwire/dataflow';
import type { Lazy, NodeContext, Publishable } from '@meshwire/mesh';
import type { Published } from './published.js';
import { blame, NodeError } from './tasks/errors.js';
import type { Scope } from './tasks/scope.js';

export type Definition = NodeDefinition<NodeContext>;
export type Outcome = NodeOutcome<NodeContext>;

/** Evaluates the nodes of one plan, each at most once for each time. It serves one request at a time. */
export class PlanWalker {
  /** The arrays that the scenes so far have named. */
  readonly named: Lazy<Publishable>[] = [];
  private readonly outcomes = new Map<string, Promise<Outcome>>();

  constructor(
    readonly plan: Plan,
    private readonly definitions: ReadonlyMap<string, Definition>,
    private readonly published: Pick<Published, 'add'>,
  ) {}

  outcome(id: string, clock: Clock, scope: Scope): Promise<Outcome> {
    const key = `${clock.state} ${clock.forced ?? false} ${id}`;
    let outcome = this.outcomes.get(key);
    if (!outcome) {
      outcome = this.asNode(id, scope, (inner) => this.evaluate(id, clock, inner));
      this.outcomes.set(key, outcome);
    }
    return outcome;
  }

  /** Throws for a node that is badly wired or has bad parameters, without computing its inputs. */
  check(id: string, scope: Scope): Promise<void> {
    return this.asNode(id, scope, async (inner) => {
      const [node, definition] = this.runnable(id);
      definition.check(await this.wiredParams(node, this.plan.clock, inner));
    });
  }

  contextOf(scope: Scope): NodeContext {
    const publish = (arrays: Lazy<Publishable>) => {
      this.named.push(arrays);
      return this.published.add(arrays);
    };
    return Object.assign(scope, { publish });
  }

  private asNode<T>(id: string, scope: Scope, work: (scope: Scope) => Promise<T>): Promise<T> {
    return scope.scopeOf(id, work).catch((error: unknown) => Promise.reject(blame(id, error)));
  }

  private runnable(id: string): [PlanNode, Definition] {
    const node = own(this.plan.nodes, id);
    if (!node) throw new Error(noSuch('node', id, Object.keys(this.plan.nodes)));
    if (node.problem) throw new NodeError(id, node.problem.message, node.problem.kind);
    const definition = this.definitions.get(node.type);
    if (!definition) throw new Error(noSuch('node type', node.type, [...this.definitions.keys()]));
    return [node, definition];
  }

  private async evaluate(id: string, clock: Clock, scope: Scope): Promise<Outcome> {
    const [node, definition] = this.runnable(id);
    const sockets = definition.description.inputs;
    const inputAt = async (name: string, time: Clock) => {
      const values: unknown[] = [];
      for (const source of node.inputs[name] ?? []) {
        values.push((await this.outcome(source.node, time, scope)).outputs?.[source.output] ?? this.absent(source));
      }
      return sockets.find((socket) => socket.name === name)?.many ? values : values[0];
    };
    const inputs: Record<string, unknown> = {};
    for (const { name } of sockets) {
      if (!definition.deferredInputs.includes(name)) inputs[name] = await inputAt(name, clock);
    }
    const params = await this.wiredParams(node, clock, scope);
    const context = this.contextOf(scope);
    return definition.evaluate({ id, params, inputs, clock, inputAt, directory: this.plan.directory, context });
  }

  private absent({ node, output }: { node: string; output: string }): never {
    throw new Error(`${this.plan.nodes[node].title} gives no "${output}" with its present settings.`);
  }

  private async wiredParams(node: PlanNode, clock: Clock, scope: Scope): Promise<JsonObject> {
    let params: Json | undefined = node.params;
    for (const { from, path } of valueWiresIn(node.params)) {
      const [source, output = 'value'] = splitReference(from);
      const { result } = await this.outcome(source, clock, scope);
      params = setAt(params, path, getAt(result, output.split('.')) ?? this.absent({ node: source, output }));
    }
    return params as JsonObject;
  }
}
