import { type GraphPart, jsonEqual } from '@meshwire/dataflow';
import type { PointerEvent } from 'react';
import { wireFinder, wiresFittingLoose } from '../actions/insertion.js';
import { finishMoving, showMoved, showResized, stopMoving } from '../actions/moving.js';
import { carriedPart, noteBoxes } from '../actions/notes.js';
import { select, selectedNodes, selectedNotes } from '../actions/selection.js';
import { useCanvas } from '../state/canvas.js';
import { trackDrag } from '../ui/drag.js';
import { encloses, enclosing, overlap, type Position } from './geometry.js';
import { viewport } from './viewport.js';

const hasModifier = ({ shiftKey, ctrlKey, metaKey }: PointerEvent | MouseEvent) => shiftKey || ctrlKey || metaKey;

/** How far a pointer has come on the canvas, which may be zoomed meanwhile. */
function travelFrom(start: PointerEvent): (pointer: MouseEvent) => Position {
  const from = viewport.toCanvas(start);
  return (pointer) => {
    const to = viewport.toCanvas(pointer);
    return { x: to.x - from.x, y: to.y - from.y };
  };
}

/** Selects a node or a note. A drag then moves the whole selection, and a loose node can be dropped into a wire. */
function press(pressed: GraphPart, event: PointerEvent): void {
  if (event.button !== 0) return;
  const [nodes, notes] = [selectedNodes(), selectedNotes()];
  const isSelected = nodes.includes(pressed.nodes[0]) || notes.includes(pressed.notes[0]);
  if (hasModifier(event)) {
    const toggled = (ids: string[], own: readonly string[]) =>
      isSelected ? ids.filter((id) => id !== own[0]) : [...ids, ...own];
    return select(toggled(nodes, pressed.nodes), toggled(notes, pressed.notes));
  }
  if (!isSelected) select(pressed.nodes, pressed.notes);

  const part = carriedPart();
  const box = part.nodes.length === 1 && part.notes.length === 0 ? viewport.boxes().get(part.nodes[0]) : undefined;
  const wireUnder = wireFinder(box ? wiresFittingLoose(part.nodes[0]) : []);
  const travel = travelFrom(event);
  trackDrag(event, {
    move: (_dx, _dy, pointer) => {
      const by = travel(pointer);
      showMoved(part, by);
      const insertion = box && !pointer.altKey ? wireUnder({ ...box, x: box.x + by.x, y: box.y + by.y }) : undefined;
      if (!jsonEqual(insertion, useCanvas.getState().insertion)) useCanvas.setState({ insertion });
    },
    end: (moved) =>
      moved ? finishMoving('Move', useCanvas.getState().insertion) : select(pressed.nodes, pressed.notes),
    cancel: stopMoving,
    isExclusive: true,
  });
}

export const pressNode = (id: string, event: PointerEvent): void => press({ nodes: [id], notes: [] }, event);

export const pressNote = (id: string, event: PointerEvent): void => press({ nodes: [], notes: [id] }, event);

function pressGrip(part: GraphPart, event: PointerEvent): void {
  if (event.button !== 0) return;
  event.stopPropagation();
  const travel = travelFrom(event);
  trackDrag(event, {
    move: (_dx, _dy, pointer) => showResized(part, travel(pointer)),
    end: (moved) => moved && finishMoving('Resize'),
    cancel: stopMoving,
  });
}

export const pressResizeGrip = (id: string, event: PointerEvent): void => pressGrip({ nodes: [id], notes: [] }, event);

export const pressNoteGrip = (id: string, event: PointerEvent): void => pressGrip({ nodes: [], notes: [id] }, event);

export const selectsByBox = (event: PointerEvent | MouseEvent): boolean =>
  hasModifier(event) || useCanvas.getState().dragSelects;

/** A click selects nothing. A box selects the nodes that it touches and the notes that it holds; with Shift, as well. */
export function pressBackground(event: PointerEvent): void {
  if (event.button !== 0) return;
  if (!selectsByBox(event)) return trackDrag(event, { end: (moved) => moved || select([]) });
  const before = [selectedNodes(), selectedNotes()];
  const [keptNodes, keptNotes] = event.shiftKey ? before : [[], []];
  const [nodes, notes] = [[...viewport.boxes()], [...noteBoxes()]];
  const corner = (pointer: PointerEvent | MouseEvent) => ({ ...viewport.toCanvas(pointer), width: 0, height: 0 });
  const start = corner(event);
  const stop = () => useCanvas.setState({ marquee: undefined });
  trackDrag(event, {
    move: (_dx, _dy, pointer) => {
      const marquee = enclosing([start, corner(pointer)]);
      useCanvas.setState({ marquee });
      select(
        [...keptNodes, ...nodes.filter(([, box]) => overlap(marquee, box)).map(([id]) => id)],
        [...keptNotes, ...notes.filter(([, box]) => encloses(marquee, box)).map(([id]) => id)],
      );
    },
    end: (moved) => (moved ? stop() : select(keptNodes, keptNotes)),
    cancel: () => {
      stop();
      select(before[0], before[1]);
    },
  });
}
