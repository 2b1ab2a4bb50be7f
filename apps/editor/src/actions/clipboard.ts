import {
  applyChanges,
  formatDocument,
  fragmentOf,
  type GraphDocument,
  GraphEdits,
  type GraphPart,
  isBoundary,
  mapPaths,
  messageOf,
  own,
  parseDocument,
  pasteFragment,
  splitReference,
} from '@meshwire/dataflow';
import { type Box, boxAt, boxOfNote, enclosing, freeSpot, GAP } from '../canvas/geometry.js';
import { viewport } from '../canvas/viewport.js';
import { documentStore, editGraph, graphEdits, shownGraph, useCatalogue } from '../state/graph.js';
import { notify } from '../state/output.js';
import type { ClientPoint } from '../state/picker.js';
import { deletePart } from './nodes.js';
import { carriedPart, noteBoxes } from './notes.js';
import { naming, select } from './selection.js';
import { unlinking } from './values.js';

const isAbsolute = (path: string) => /^([\\/~]|[a-z]+:)/i.test(path);

/** A group's sockets are shown as nodes, but stay with their group. */
function copiedPart(): GraphPart {
  const { nodes, notes } = carriedPart();
  return { nodes: nodes.filter((id) => !isBoundary(shownGraph().nodes[id])), notes };
}

/** The selection as a graph file that stands by itself: paths are absolute, and values from outside are kept as they are now. */
export function selectionAsText(): string {
  const part = copiedPart();
  const edits = graphEdits();
  const { catalogue, scope } = edits;
  const isInside = (reference: string) => part.nodes.includes(splitReference(reference)[0]);
  const cuts = unlinking(edits, (from, to) => isInside(to) && !isInside(from));
  const alone = new GraphEdits(applyChanges(edits.document, cuts).document, catalogue, scope);
  const { directory } = documentStore.state.getState();
  const located = (path: string) => (isAbsolute(path) || !directory ? path : `${directory}/${path}`);
  return formatDocument(mapPaths(fragmentOf(alone, part), catalogue, located));
}

export const removeCut = (): void => deletePart(copiedPart(), 'Cut');

function extentOf({ nodes, layout, notes = {} }: GraphDocument): Box {
  const placed = Object.entries(nodes).flatMap(([id, node]) => {
    const placement = own(layout, id);
    return placement ? boxAt(node, useCatalogue.getState(), placement) : [];
  });
  const boxes = [...placed, ...Object.values(notes).map(boxOfNote)];
  return boxes.length > 0 ? enclosing(boxes) : { x: 0, y: 0, width: 0, height: 0 };
}

/** Adds a fragment with its corner at `corner`, or as far below as it takes to cover nothing. */
function place(label: string, fragment: GraphDocument, corner: Box, keepFeeders: boolean): void {
  const extent = extentOf(fragment);
  const spot = freeSpot(corner, [...viewport.boxes().values(), ...(fragment.notes ? noteBoxes().values() : [])]);
  const offset: [number, number] = [spot.x - extent.x, spot.y - extent.y];
  const { changes, added } = pasteFragment(graphEdits(), fragment, { offset, keepFeeders });
  void editGraph(label, () => changes);
  select(added.nodes, added.notes);
  viewport.reveal({ ...extent, ...spot });
}

export function pasteText(text: string, at: ClientPoint = viewport.pointer() ?? viewport.middle()): void {
  let fragment: GraphDocument;
  try {
    fragment = parseDocument(text);
  } catch (error) {
    const cause = text.trim() === '' ? 'It holds no text.' : messageOf(error);
    return notify(`The clipboard holds no Meshwire nodes, so nothing was pasted. ${cause}`);
  }
  if (Object.keys(fragment.nodes).length === 0 && !fragment.notes)
    return notify('The graph on the clipboard is empty.');
  place('Paste', fragment, { ...extentOf(fragment), ...viewport.toCanvas(at) }, false);
}

/** The copies stand below the originals, and are fed as they are. */
export function duplicateSelection(): void {
  const part = copiedPart();
  const fragment = fragmentOf(graphEdits(), part);
  const extent = extentOf(fragment);
  place(`Duplicate ${naming(part)}`, fragment, { ...extent, y: extent.y + extent.height + GAP.y }, true);
}

const refused = (keys: string) => () => notify(`The browser did not let the page use the clipboard. Press ${keys}.`);

/** For menus. The keys use the browser's clipboard events, which need no permission. */
export async function copySelection(cut: boolean): Promise<void> {
  const written = async () => navigator.clipboard.writeText(selectionAsText());
  await written().then(() => cut && removeCut(), refused(cut ? 'Ctrl+X' : 'Ctrl+C'));
}

export async function pasteClipboard(at = viewport.pointer()): Promise<void> {
  const read = async () => navigator.clipboard.readText();
  await read().then((text) => pasteText(text, at), refused('Ctrl+V'));
}
