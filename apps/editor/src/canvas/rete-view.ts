import { type Graph, own, type Placement, type Wire } from '@meshwire/dataflow';
import { type GetSchemes, NodeEditor } from 'rete';
import { AreaPlugin, Drag } from 'rete-area-plugin';
import { createStore } from 'zustand/vanilla';
import { drawnWires, sourceOf } from './graph-wires.js';

export interface Connection {
  id: string;
  source: string;
  target: string;
  wire: Wire;
}

type Schemes = GetSchemes<{ id: string }, Connection>;

/** What React draws: each node into the element that Rete positions, and all the wires into one drawing. */
export interface Slots {
  nodes: { id: string; element: HTMLElement }[];
  connections: Connection[];
}

function connectionsOf(graph: Graph): Map<string, Connection> {
  return new Map(
    drawnWires(graph).map((wire) => {
      const id = JSON.stringify([wire.from, wire.to, wire.input]);
      return [id, { id, source: sourceOf(wire), target: wire.to, wire }];
    }),
  );
}

export const isBackground = (target: EventTarget | null): boolean =>
  target instanceof Element && !target.closest('[data-node-id], [data-wire], [data-note]');

const MOST_LAYERS = 12;

/** Keeps a Rete editor equal to a graph. Nothing flows back: gestures edit the document, which is then shown. */
export class ReteView {
  readonly slots = createStore<Slots>(() => ({ nodes: [], connections: [] }));
  readonly area: AreaPlugin<Schemes>;
  /** For React to draw wires and notes into. Rete empties its own element when it goes, behind React's back. */
  readonly beneath = document.createElement('div');
  private readonly editor = new NodeEditor<Schemes>();
  private shownNodes?: Graph['nodes'];
  private wanted?: { graph: Graph; moving: ReadonlyMap<string, Placement> };
  private catchingUp = false;

  constructor(container: HTMLElement, selectsByBox: (event: PointerEvent) => boolean) {
    this.area = new AreaPlugin<Schemes>(container);
    this.editor.use(this.area);
    this.beneath.style.display = 'contents';
    this.area.area.content.holder.append(this.beneath);
    this.area.area.setDragHandler(
      new Drag({
        down: (event) =>
          event.button === 1 || (event.button === 0 && isBackground(event.target) && !selectsByBox(event)),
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
        view.element.style.willChange = moving.has(id) && moving.size <= MOST_LAYERS ? 'transform' : '';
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
      area.connectionViews.get(connection.id)!.element.hidden = true;
    }
    return oldConnections.length + oldNodes.length + newNodes.length + newConnections.length > 0;
  }

  private publishSlots(): void {
    this.slots.setState({
      nodes: [...this.area.nodeViews].map(([id, { element }]) => ({ id, element })),
      connections: this.editor.getConnections(),
    });
  }
}
