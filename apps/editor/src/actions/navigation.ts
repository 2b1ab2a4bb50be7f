import { type Box, enclosing, type Position } from '../canvas/geometry.js';
import { viewport } from '../canvas/viewport.js';
import { nodeTitle, shownGraph, useCatalogue } from '../state/graph.js';
import { among, openPicker } from '../state/picker.js';
import { lookOf } from '../ui/kinds.js';
import { noteBoxes } from './notes.js';
import { select, selectedNodes, selectedNotes } from './selection.js';

export function selectionBox(): Box | undefined {
  const [nodes, notes] = [viewport.boxes(), noteBoxes()];
  const boxes = [...selectedNodes().map((id) => nodes.get(id)), ...selectedNotes().map((id) => notes.get(id))];
  const known = boxes.filter((box) => box !== undefined);
  return known.length > 0 ? enclosing(known) : undefined;
}

/** Selects the nearest node or note in a direction, or adds it to the selection. */
export function stepSelection(direction: Position, extend = false): void {
  const [nodes, notes] = [selectedNodes(), selectedNotes()];
  const places = [
    ...[...viewport.boxes()].map(([id, box]) => ({ box, nodes: [id], notes: [], rank: nodes.indexOf(id) })),
    ...[...noteBoxes()].map(([id, box]) => ({ box, nodes: [], notes: [id], rank: notes.indexOf(id) })),
  ];
  const from = places.filter(({ rank }) => rank >= 0).sort((a, b) => b.rank - a.rank)[0]?.box as Box | undefined;
  const cost = ({ x, y }: Box) => {
    if (!from) return x + y;
    const along = (x - from.x) * direction.x + (y - from.y) * direction.y;
    const across = Math.abs((x - from.x) * direction.y + (y - from.y) * direction.x);
    return along > 0 ? along + 3 * across : Infinity;
  };
  const next = places
    .filter(({ box }) => cost(box) < Infinity)
    .sort((a, b) => cost(a.box) - cost(b.box))
    .at(0);
  if (!next) return;
  const joined = (old: string[], added: string[]) => [...(extend ? old : []).filter((id) => id !== added[0]), ...added];
  select(joined(nodes, next.nodes), joined(notes, next.notes));
  viewport.reveal(next.box);
}

export function fitSelection(): void {
  const box = selectionBox();
  if (box) viewport.frame(box);
}

export function offerNodes(): void {
  const items = Object.entries(shownGraph().nodes).map(([id, { type }]) => {
    const { icon, color } = lookOf(useCatalogue.getState().get(type)?.category);
    const choose = () => {
      select([id]);
      fitSelection();
    };
    return { label: nodeTitle(id), hint: id, icon, color, choose };
  });
  openPicker({ title: 'Go to a node', find: among(items) });
}

export function focusInspector(): void {
  document
    .querySelector<HTMLElement>('[aria-label=Inspector] [data-param] :is(input, button, [tabindex="0"])')
    ?.focus();
}
