import { type GraphPart, type Note, own, unusedName } from '@meshwire/dataflow';
import { type Box, boxOfNote, enclosing, FRAME_PADDING, freeSpot, isFramed } from '../canvas/geometry.js';
import { viewport } from '../canvas/viewport.js';
import { useCanvas } from '../state/canvas.js';
import { editGraph, shownGraph } from '../state/graph.js';
import type { ClientPoint } from '../state/picker.js';
import { select, selectedNodes, selectedNotes } from './selection.js';

export const NOTE_COLORS = ['slate', 'amber', 'green', 'teal', 'blue', 'violet', 'pink'];

export const noteBoxes = (): Map<string, Box> =>
  new Map(Object.entries(shownGraph().notes ?? {}).map(([id, note]) => [id, boxOfNote(note)]));

/** The selection, with all that lies in its frames. */
export function carriedPart(): GraphPart {
  const notes = noteBoxes();
  const frames = selectedNotes().filter((id) => own(shownGraph().notes, id)?.kind === 'frame');
  const framed = (boxes: Map<string, Box>) =>
    [...boxes].filter(([, box]) => frames.some((frame) => isFramed(notes.get(frame)!, box))).map(([id]) => id);
  return {
    nodes: [...new Set([...selectedNodes(), ...(frames.length > 0 ? framed(viewport.boxes()) : [])])],
    notes: [...new Set([...selectedNotes(), ...framed(notes)])],
  };
}

function add(kind: Note['kind'], { x, y, width, height }: Box): void {
  const id = unusedName(kind, (name) => own(shownGraph().notes, name) !== undefined);
  const note = { kind, text: kind === 'frame' ? 'Frame' : '', box: [x, y, width, height].map(Math.round) };
  void editGraph(`Add a ${kind}`, (edits) => [edits.set(['notes', id], note)]);
  select([], [id]);
  viewport.reveal({ x, y, width, height });
  useCanvas.setState({ typing: { note: id } });
}

export function addNote(at: ClientPoint = viewport.pointer() ?? viewport.middle()): void {
  const size = { width: 200, height: 96 };
  add('note', { ...size, ...freeSpot({ ...size, ...viewport.toCanvas(at) }, [...viewport.boxes().values()]) });
}

/** Around the selection, or an empty one where there is none. */
export function addFrame(at: ClientPoint = viewport.pointer() ?? viewport.middle()): void {
  const [nodes, notes] = [viewport.boxes(), noteBoxes()];
  const held = [
    ...selectedNodes().flatMap((id) => nodes.get(id) ?? []),
    ...selectedNotes().map((id) => notes.get(id)!),
  ];
  if (held.length === 0) return add('frame', { ...viewport.toCanvas(at), width: 440, height: 220 });
  const { x, y, width, height } = enclosing(held);
  const { top, side } = FRAME_PADDING;
  add('frame', { x: x - side, y: y - top, width: width + 2 * side, height: height + top + side });
}

export function setNoteText(id: string, text: string): void {
  const kind = own(shownGraph().notes, id)?.kind;
  if (kind) void editGraph(`Change the text of a ${kind}`, (edits) => [edits.set(['notes', id, 'text'], text)]);
}

export function colorNotes(color: string): void {
  void editGraph('Change the colour', (edits) => selectedNotes().map((id) => edits.set(['notes', id, 'color'], color)));
}
