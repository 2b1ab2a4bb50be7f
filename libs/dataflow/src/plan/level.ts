import type { Catalogue } from '../catalogue/description.js';
import { socketNamed, socketsOf } from '../catalogue/sockets.js';
import {
  GROUP_TYPE,
  type GroupGraph,
  inWireOrder,
  listOf,
  qualifiedId,
  type Scope,
  splitReference,
  splitTarget,
} from '../document/document.js';
import { GraphError } from '../document/schema.js';
import { socketMismatch } from '../edit/wires.js';
import { isObject, type Json, own } from '../json.js';
import { noSuch } from '../wording.js';
import type { PlanInput } from './plan.js';

/** Longer detours can only be loops through bypassed nodes or the sockets of groups. */
const MAX_DETOUR = 500;

/** One graph of a document, the outermost or a group's, and the way from its references to the nodes of the plan. */
export class Level {
  constructor(
    readonly graph: GroupGraph,
    private readonly catalogue: Catalogue,
    readonly scope: Scope = [],
    private readonly outer?: Level,
  ) {}

  inside(id: string): Level {
    return new Level(this.graph.nodes[id].graph ?? { nodes: {} }, this.catalogue, [...this.scope, id], this);
  }

  /** What really feeds an input: its own wires, and those of any socket of the group that leads to it. */
  sourcesOf(id: string, input: string, detour = 0): PlanInput[] {
    const node = this.graph.nodes[id];
    const wired = listOf(own(node.inputs, input)).map((from) => {
      const mismatch = socketMismatch(this.graph, { from, to: id, input }, this.catalogue);
      if (mismatch) throw new GraphError(mismatch);
      return this.follow(from, detour + 1);
    });
    const isFirst = socketsOf(node, this.catalogue)?.inputs[0]?.name === input;
    const fromOutside = Object.entries(this.graph.inputs ?? {}).flatMap(([socket, targets]) =>
      listOf(targets)
        .map(splitTarget)
        .filter((to) => to.id === id && (to.input === undefined ? isFirst : to.input === input))
        .map(({ position }) => ({ position, wire: this.outer?.sourcesOf(this.groupId, socket, detour + 1) ?? [] })),
    );
    return inWireOrder(wired, fromOutside).flat();
  }

  /** A parameter's value with each `$param` replaced and each `$from` pointing into the plan. */
  resolve(value: Json): Json | undefined {
    if (Array.isArray(value)) return value.map((member) => this.resolve(member) ?? null);
    if (!isObject(value)) return value;
    if (typeof value.$param === 'string') return this.parameter(value.$param);
    if (typeof value.$from === 'string') return this.valueWire(value.$from);
    const members = Object.entries(value).map(([name, member]) => [name, this.resolve(member)] as const);
    return Object.fromEntries(members.filter((member): member is [string, Json] => member[1] !== undefined));
  }

  private get groupId(): string {
    return this.scope[this.scope.length - 1];
  }

  private follow(reference: string, detour: number): PlanInput[] {
    if (detour > MAX_DETOUR) throw new GraphError('The wires make a loop. Remove one of them.');
    const [id, name] = splitReference(reference);
    const node = own(this.graph.nodes, id);
    if (!node) throw new GraphError(noSuch('node', id, Object.keys(this.graph.nodes)));
    const sockets = socketsOf(node, this.catalogue);
    const output = socketNamed(sockets?.outputs, name);
    if (sockets && !output)
      throw new GraphError(
        noSuch(
          `output of "${id}" named`,
          name ?? '',
          sockets.outputs.map((one) => one.name),
        ),
      );
    if (node.bypass) {
      const through = sockets?.inputs.find(({ type }) => type === output?.type)?.name ?? (sockets ? undefined : 'data');
      return through === undefined ? [] : this.sourcesOf(id, through, detour + 1);
    }
    const inner = node.type === GROUP_TYPE && output && own(node.graph?.outputs, output.name);
    if (inner === '') return [];
    if (inner) return this.inside(id).follow(inner, detour + 1);
    return [{ node: qualifiedId(this.scope, id), output: output?.name ?? '' }];
  }

  private parameter(name: string): Json | undefined {
    const parameters = this.graph.parameters ?? {};
    const declared = own(parameters, name);
    if (!declared)
      throw new GraphError(
        noSuch(this.outer ? 'group parameter' : 'template parameter', name, Object.keys(parameters)),
      );
    const given = own(this.outer?.graph.nodes[this.groupId].params, name);
    return (given === undefined ? undefined : this.outer?.resolve(given)) ?? declared.default;
  }

  /** Undefined where the source is bypassed, which leaves the parameter at its default. */
  private valueWire(reference: string): Json | undefined {
    const [id, rest] = splitReference(reference);
    const node = own(this.graph.nodes, id);
    if (!node) throw new GraphError(noSuch('node', id, Object.keys(this.graph.nodes)));
    const values = socketsOf(node, this.catalogue)?.outputs.filter(({ type }) => type === 'value');
    const [name, ...deeper] = rest?.split('.') ?? [values?.[0]?.name ?? 'value'];
    if (values && !socketNamed(values, name)) {
      throw new GraphError(
        noSuch(
          `result of "${id}" named`,
          name,
          values.map((socket) => socket.name),
        ),
      );
    }
    const source = this.follow(`${id}.${name}`, 0).at(0);
    return source && { $from: [source.node, source.output, ...deeper].join('.') };
  }
}
