import { own, type Placement } from '@meshwire/dataflow';
import type { PointerEvent } from 'react';
import { finishMoving } from '../actions/nodes.js';
import { select, selectedNodes, toggleSelected } from '../actions/selection.js';
import { shownGraph } from '../state/graph.js';
import { useWorkspace } from '../state/workspace.js';
import { trackDrag } from '../ui/drag.js';
import { SMALLEST_WINDOW } from './geometry.js';
import { viewport } from './viewport.js';

const cancel = () => useWorkspace.setState({ moving: new Map() });

/** A press on a node: selects it, and a drag then moves the whole selection. */
export function pressNode(id: string, event: PointerEvent): void {
  if (event.button !== 0) return;
  if (event.shiftKey || event.ctrlKey || event.metaKey) return toggleSelected(id);
  if (!useWorkspace.getState().selection.has(id)) select([id]);
  const { layout } = shownGraph();
  const starts = selectedNodes().map((one) => [one, own(layout, one) ?? [0, 0]] as const);
  const from = viewport.toCanvas(event);
  trackDrag(event, {
    move: (_dx, _dy, pointer) => {
      const to = viewport.toCanvas(pointer);
      const moved = ([x, y, ...size]: readonly number[]) =>
        [Math.round(x + to.x - from.x), Math.round(y + to.y - from.y), ...size] as Placement;
      useWorkspace.setState({ moving: new Map(starts.map(([one, start]) => [one, moved(start)])) });
    },
    end: (moved) => (moved ? finishMoving('Move') : select([id])),
    cancel,
  });
}

export function pressResizeGrip(id: string, event: PointerEvent): void {
  const box = viewport.boxes().get(id);
  if (event.button !== 0 || !box) return;
  event.stopPropagation();
  const from = viewport.toCanvas(event);
  trackDrag(event, {
    move: (_dx, _dy, pointer) => {
      const to = viewport.toCanvas(pointer);
      const width = Math.max(SMALLEST_WINDOW.width, Math.round(box.width + to.x - from.x));
      const height = Math.max(SMALLEST_WINDOW.height, Math.round(box.height + to.y - from.y));
      useWorkspace.setState({ moving: new Map([[id, [box.x, box.y, width, height]]]) });
    },
    end: (moved) => moved && finishMoving('Resize'),
    cancel,
  });
}
