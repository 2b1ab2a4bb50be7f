import { type Graph, own, type Placement, splitReference, valueWiresIn, type Wire, wiresOf } from '@meshwire/dataflow';
import { type GetSchemes, NodeEditor } from 'rete';
import { AreaPlugin, Drag } from 'rete-area-plugin';
import { createStore } from 'zustand/vanilla';

export interface Connection {
  id: string;
  source: string;
  target: string;
  wire: Wire;
  /** It is a `$from`, and `wire.input` is the parameter. */
  feedsParam: boolean;
}

type Schemes = GetSchemes<{ id: string }, Connection>;

/** The elements that Rete positions, for React to fill. */
export interface Slots {
  nodes: { id: string; element: HTMLElement }[];
  connections: { connection: Connection; element: HTMLElement }[];
}

/** Wires from nodes that do not exist have nowhere to start. The node's error names them. */
function connectionsOf(graph: Graph): Map<string, Connection> {
  const connection = (wire: Wire, feedsParam: boolean): Connection => ({
    id: JSON.stringify([wire.from, wire.to, wire.input, feedsParam]),
    source: splitReference(wire.from)[0],
    target: wire.to,
    wire,
    feedsParam,
  });
  const all = [
    ...wiresOf(graph).map((wire) => connection(wire, false)),
    ...Object.entries(graph.nodes).flatMap(([to, { params }]) =>
      valueWiresIn(params).map(({ from, path }) => connection({ from, to, input: path.join('.') }, true)),
    ),
  ];
  return new Map(all.filter(({ source }) => own(graph.nodes, source)).map((one) => [one.id, one]));
}

export const isBackground = (target: EventTarget | null): boolean =>
  target instanceof Element && !target.closest('[data-node-id], [data-wire]');

/** Keeps a Rete editor equal to a graph. Nothing flows back: gestures edit the document, which is then shown. */
export class ReteView {
  readonly slots = createStore<Slots>(() => ({ nodes: [], connections: [] }));
  readonly area: AreaPlugin<Schemes>;
  private readonly editor = new NodeEditor<Schemes>();
  private shownNodes?: Graph['nodes'];
  private wanted?: { graph: Graph; moving: ReadonlyMap<string, Placement> };
  private catchingUp = false;

  constructor(container: HTMLElement) {
    this.area = new AreaPlugin<Schemes>(container);
    this.editor.use(this.area);
    this.area.area.setDragHandler(
      new Drag({
        down: ({ button, target }) => button === 1 || (button === 0 && isBackground(target)),
        move: () => true,
      }),
    );
  }

  /** Rete's changes are asynchronous, so graphs that come during one are skipped in favour of the newest. */
  async show(graph: Graph, moving: ReadonlyMap<string, Placement>): Promise<void> {
    this.wanted = { graph, moving };
    if (this.catchingUp) return;
    this.catchingUp = true;
    while (this.wanted) {
      const { graph, moving } = this.wanted;
      this.wanted = undefined;
      const changed = graph.nodes !== this.shownNodes && (await this.reconcile(graph));
      for (const [id, view] of this.area.nodeViews) {
        const [x, y] = moving.get(id) ?? own(graph.layout, id) ?? [0, 0];
        // On a layer of its own, a dragged node does not make the browser paint its neighbours again.
        view.element.style.willChange = moving.has(id) ? 'transform' : '';
        if (view.position.x !== x || view.position.y !== y) await view.translate(x, y);
      }
      if (changed) this.publishSlots();
    }
    this.catchingUp = false;
  }

  destroy(): void {
    this.area.destroy();
    this.area.area.content.holder.remove();
  }

  /** Resolves to whether anything came or went. */
  private async reconcile(graph: Graph): Promise<boolean> {
    const { editor, area } = this;
    const connections = connectionsOf(graph);
    const oldConnections = [...area.connectionViews.keys()].filter((id) => !connections.has(id));
    const oldNodes = [...area.nodeViews.keys()].filter((id) => !own(graph.nodes, id));
    const newNodes = Object.keys(graph.nodes).filter((id) => !area.nodeViews.has(id));
    const newConnections = [...connections.values()].filter(({ id }) => !area.connectionViews.has(id));
    this.shownNodes = graph.nodes;

    for (const id of oldConnections) await editor.removeConnection(id);
    for (const id of oldNodes) await editor.removeNode(id);
    for (const id of newNodes) {
      await editor.addNode({ id });
      // Rete's own drag would move the view apart from the document, and only one node of a selection.
      area.nodeViews.get(id)?.dragHandler.destroy();
    }
    for (const connection of newConnections) {
      await editor.addConnection(connection);
      // Under the nodes, or a wire would take the presses meant for its sockets.
      area.connectionViews.get(connection.id)!.element.style.zIndex = '-1';
    }
    return oldConnections.length + oldNodes.length + newNodes.length + newConnections.length > 0;
  }

  private publishSlots(): void {
    const { nodeViews, connectionViews } = this.area;
    this.slots.setState({
      nodes: [...nodeViews].map(([id, { element }]) => ({ id, element })),
      connections: this.editor
        .getConnections()
        .map((connection) => ({ connection, element: connectionViews.get(connection.id)!.element })),
    });
  }
}
