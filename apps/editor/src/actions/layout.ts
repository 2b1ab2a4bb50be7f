import { own, type Placement } from '@meshwire/dataflow';
import { type Box, boxAt, GAP, type Position } from '../canvas/geometry.js';
import { glide } from '../canvas/glide.js';
import { viewport } from '../canvas/viewport.js';
import type { EditOptions } from '../state/document-store.js';
import { editGraph, shownGraph, useCatalogue } from '../state/graph.js';
import { notifyOf } from '../state/output.js';
import { watchEditor } from '../state/watch.js';
import { useWorkspace } from '../state/workspace.js';
import { noteBoxes } from './notes.js';

/** Resolves to whether it could: the user may have left the graph meanwhile. */
async function arrange(ids: string[], notes: Map<string, Box>, corner: Position, options?: EditOptions) {
  const graph = shownGraph();
  const { scope } = useWorkspace.getState();
  const boxes = viewport.boxes();
  const boxOf = (id: string) => boxes.get(id) ?? boxAt(graph.nodes[id], useCatalogue.getState(), [0, 0]);
  const { layOut } = await import('../canvas/elk-layout.js');
  const placed = await layOut(graph, { nodes: new Map(ids.map((id) => [id, boxOf(id)])), notes });
  if (useWorkspace.getState().scope !== scope) return false;
  const cornerOf = ({ x, y }: Box) => [Math.round(corner.x + x), Math.round(corner.y + y)];
  void editGraph(
    'Arrange nodes',
    (edits) => [
      ...[...placed.nodes]
        .filter(([id]) => own(edits.graph.nodes, id))
        .flatMap(([id, box]) => {
          const size = own(edits.graph.layout, id)?.slice(2) ?? [];
          return edits.place({ [id]: [...cornerOf(box), ...size] as Placement });
        }),
      ...[...placed.notes]
        .filter(([id]) => own(edits.graph.notes, id))
        .map(([id, box]) =>
          edits.set(['notes', id, 'box'], [...cornerOf(box), ...[box.width, box.height].map(Math.ceil)]),
        ),
    ],
    options,
  );
  return true;
}

export function arrangeAll(): void {
  const before = shownGraph();
  arrange(Object.keys(before.nodes), noteBoxes(), { x: 0, y: 0 })
    .then((arranged) => arranged && glide(before, shownGraph()))
    .catch(notifyOf);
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
    arrange(unplaced, new Map(), { x: 0, y: Math.max(0, ...bottoms) }, { quiet: true })
      .then(() => viewport.fit())
      .catch(notifyOf)
      .finally(() => {
        busy = false;
        check();
      });
  };
  watchEditor(check);
  check();
}
