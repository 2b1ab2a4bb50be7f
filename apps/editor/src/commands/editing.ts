import {
  BetweenHorizontalStart,
  Cable,
  ClipboardPaste,
  Copy,
  CopyPlus,
  EyeOff,
  Frame,
  PaintBucket,
  PenLine,
  Redo,
  Scissors,
  Square,
  StickyNote,
  Unplug,
} from 'lucide-react';
import { copySelection, duplicateSelection, pasteClipboard } from '../actions/clipboard.js';
import { wiresFittingLoose } from '../actions/insertion.js';
import { offerInsertion, offerUnwiring, offerWires, wiresOfSelection } from '../actions/keyboard-wiring.js';
import { toggleBypass } from '../actions/nodes.js';
import { addFrame, addNote, colorNotes, NOTE_COLORS } from '../actions/notes.js';
import { hasSelectedPart, selectedNodes, selectedNotes } from '../actions/selection.js';
import { useCanvas } from '../state/canvas.js';
import { shownGraph, useCatalogue } from '../state/graph.js';
import { among, openPicker } from '../state/picker.js';
import { labelOf } from '../ui/format.js';
import type { Commands } from './command.js';

const hasSelectedNodes = () => selectedNodes().length > 0;

const selectedPlots = () =>
  selectedNodes().filter((id) => useCatalogue.getState().get(shownGraph().nodes[id].type)?.category === 'plot');

function offerColors(): void {
  const items = NOTE_COLORS.map((name) => ({
    label: labelOf(name),
    icon: Square,
    color: `var(--${name})`,
    choose: () => colorNotes(name),
  }));
  openPicker({ title: 'Colour', find: among(items) });
}

export const editingCommands = {
  cut: {
    title: 'Cut',
    icon: Scissors,
    shortcuts: ['Mod+X'],
    keys: 'browser',
    enabled: hasSelectedPart,
    run: () => copySelection(true),
  },
  copy: {
    title: 'Copy',
    icon: Copy,
    shortcuts: ['Mod+C'],
    keys: 'browser',
    enabled: hasSelectedPart,
    run: () => copySelection(false),
  },
  paste: { title: 'Paste', icon: ClipboardPaste, shortcuts: ['Mod+V'], keys: 'browser', run: () => pasteClipboard() },
  duplicate: {
    title: 'Duplicate',
    icon: CopyPlus,
    shortcuts: ['Mod+D', 'Shift+D'],
    enabled: hasSelectedPart,
    run: duplicateSelection,
  },
  rename: {
    title: 'Rename',
    icon: PenLine,
    shortcuts: ['F2'],
    enabled: () => selectedNodes().length + selectedNotes().length === 1,
    run: () => useCanvas.setState({ typing: { node: selectedNodes().at(0), note: selectedNotes().at(0) } }),
  },
  bypass: {
    title: 'Bypass or restore',
    icon: Redo,
    shortcuts: ['B'],
    enabled: hasSelectedNodes,
    run: () => toggleBypass(selectedNodes()),
  },
  hide: {
    title: 'Hide or show the plot',
    icon: EyeOff,
    shortcuts: ['H'],
    enabled: () => selectedPlots().length > 0,
    run: () => toggleBypass(selectedPlots()),
  },
  wire: { title: 'Wire…', icon: Cable, shortcuts: ['W'], enabled: hasSelectedNodes, run: offerWires },
  unwire: {
    title: 'Unwire…',
    icon: Unplug,
    shortcuts: ['U'],
    enabled: () => wiresOfSelection().length > 0,
    run: offerUnwiring,
  },
  insert: {
    title: 'Insert into a wire…',
    icon: BetweenHorizontalStart,
    shortcuts: ['Shift+W'],
    enabled: () => selectedNodes().length === 1 && wiresFittingLoose(selectedNodes()[0]).length > 0,
    run: offerInsertion,
  },
  addFrame: { title: 'Add a frame', icon: Frame, shortcuts: ['Shift+F'], run: () => addFrame() },
  addNote: { title: 'Add a note', icon: StickyNote, shortcuts: ['N'], run: () => addNote() },
  colorNotes: {
    title: 'Colour the frame or note…',
    icon: PaintBucket,
    enabled: () => selectedNotes().length > 0,
    run: offerColors,
  },
} satisfies Commands;
