import { own, type Placement } from '@meshwire/dataflow';
import { GAP, type Position, sizeOf } from '../canvas/geometry.js';
import { viewport } from '../canvas/viewport.js';
import type { EditOptions } from '../state/document-store.js';
import { editGraph, shownGraph, useCatalogue } from '../state/graph.js';
import { notifyOf } from '../state/output.js';
import { watchEditor } from '../state/watch.js';

async function arrange(ids: string[], corner: Position, options?: EditOptions): Promise<void> {
  const graph = shownGraph();
  const catalogue = useCatalogue.getState();
  const boxes = viewport.boxes();
  const sizes = new Map(ids.map((id) => [id, boxes.get(id) ?? sizeOf(graph.nodes[id], catalogue)]));
  const { layOut } = await import('../canvas/elk-layout.js');
  const positions = await layOut(graph, sizes);
  void editGraph(
    'Arrange nodes',
    (edits) =>
      [...positions]
        .filter(([id]) => own(edits.graph.nodes, id))
        .flatMap(([id, { x, y }]) => {
          const size = own(edits.graph.layout, id)?.slice(2) ?? [];
          return edits.place({ [id]: [Math.round(corner.x + x), Math.round(corner.y + y), ...size] as Placement });
        }),
    options,
  );
  viewport.fit();
}

export function arrangeAll(): void {
  arrange(Object.keys(shownGraph().nodes), { x: 0, y: 0 }).catch(notifyOf);
}

/** From now on, gives a place to each node that has none, below those that have one. */
export function placeNewNodes(): void {
  let seen: unknown;
  let busy = false;
  const check = () => {
    const graph = shownGraph();
    if (busy || graph === seen) return;
    seen = graph;
    const unplaced = Object.keys(graph.nodes).filter((id) => !own(graph.layout, id));
    if (unplaced.length === 0) return;
    const bottoms = [...viewport.boxes().values()].map(({ y, height }) => y + height + GAP.y);
    busy = true;
    arrange(unplaced, { x: 0, y: Math.max(0, ...bottoms) }, { quiet: true })
      .catch(notifyOf)
      .finally(() => {
        busy = false;
        check();
      });
  };
  watchEditor(check);
  check();
}
