import { type GraphPart, inSteps, jsonEqual, type Note, own, type Placement, type Wire } from '@meshwire/dataflow';
import { type Box, type Position, SMALLEST_NOTE, SMALLEST_WINDOW, WINDOW_SIZE } from '../canvas/geometry.js';
import { viewport } from '../canvas/viewport.js';
import { useCanvas } from '../state/canvas.js';
import type { EditOptions } from '../state/document-store.js';
import { editGraph, shownGraph, WINDOW_TYPE } from '../state/graph.js';
import { useWorkspace } from '../state/workspace.js';
import { inserting } from './insertion.js';
import { selectionBox } from './navigation.js';
import { carriedPart } from './notes.js';
import { naming, selectedNodes, selectedNotes } from './selection.js';

/** Shows a part of the graph away from where it is stored. */
export function showMoved({ nodes, notes }: GraphPart, by: Position): void {
  const graph = shownGraph();
  const moved = ([x, y, ...size]: readonly number[] = [0, 0]) => [Math.round(x + by.x), Math.round(y + by.y), ...size];
  useWorkspace.setState({
    moving: new Map(nodes.map((id) => [id, moved(own(graph.layout, id)) as Placement])),
    movingNotes: new Map(notes.map((id) => [id, moved(own(graph.notes, id)?.box) as Note['box']])),
  });
}

/** Shows windows and notes at another size than is stored. */
export function showResized({ nodes, notes }: GraphPart, by: Position): void {
  const graph = shownGraph();
  const boxes = viewport.boxes();
  const grown = ([x, y, width, height]: readonly number[], least = SMALLEST_NOTE): Note['box'] => [
    x,
    y,
    Math.max(least.width, Math.round(width + by.x)),
    Math.max(least.height, Math.round(height + by.y)),
  ];
  const windows = [...boxes].filter(([id]) => nodes.includes(id) && graph.nodes[id].type === WINDOW_TYPE);
  const kept = Object.entries(graph.notes ?? {}).filter(([id]) => notes.includes(id));
  const sizeOf = (id: string) => own(graph.layout, id)?.slice(2) ?? [];
  useWorkspace.setState({
    moving: new Map(
      windows.map(([id, { x, y }]) => {
        const [width = WINDOW_SIZE.width, height = WINDOW_SIZE.height] = sizeOf(id);
        return [id, grown([x, y, width, height], SMALLEST_WINDOW)];
      }),
    ),
    movingNotes: new Map(kept.map(([id, { box }]) => [id, grown(box)])),
  });
}

export function stopMoving(): void {
  useWorkspace.setState({ moving: new Map(), movingNotes: new Map() });
  useCanvas.setState({ insertion: undefined });
}

/** Stores what is shown as moved, as one step. With a wire, the one moved node goes into it. */
export function finishMoving(verb: string, into?: Wire, options?: EditOptions): void {
  const graph = shownGraph();
  const { moving, movingNotes } = useWorkspace.getState();
  const nodes = [...moving].filter(([id]) => own(graph.nodes, id));
  const notes = [...movingNotes].filter(([id]) => own(graph.notes, id));
  const part = { nodes: nodes.map(([id]) => id), notes: notes.map(([id]) => id) };
  void editGraph(
    `${into ? 'Insert' : verb} ${naming(part)}`,
    (start) =>
      inSteps(
        start,
        (edits) => [
          ...edits.place(Object.fromEntries(nodes)),
          ...notes.map(([id, box]) => edits.set(['notes', id, 'box'], box)),
        ],
        ...(into && nodes.length === 1 ? [(edits: typeof start) => inserting(edits, into, part.nodes[0])] : []),
      ),
    options,
  );
  stopMoving();
}

const STEP = 20;
/** Presses that follow each other on one selection. A frame keeps to what it held at the first. */
let run: { verb: string; selection: unknown; part: GraphPart; mergeKey: string; reached?: Box } | undefined;

/** By keyboard. A run of presses is one step to undo. */
export function nudge(verb: 'Move' | 'Resize', { x, y }: Position): void {
  const { selection } = useWorkspace.getState();
  if (run?.verb !== verb || run.selection !== selection || !jsonEqual(run.reached, selectionBox())) {
    const part = verb === 'Move' ? carriedPart() : { nodes: selectedNodes(), notes: selectedNotes() };
    run = { verb, selection, part, mergeKey: crypto.randomUUID() };
  }
  (verb === 'Move' ? showMoved : showResized)(run.part, { x: x * STEP, y: y * STEP });
  finishMoving(verb, undefined, { mergeKey: run.mergeKey });
  run.reached = selectionBox();
  if (run.reached) viewport.reveal(run.reached);
}
