import { Plus, Search, SquareDashed, SquareDashedMousePointer, Trash2 } from 'lucide-react';
import { deleteSelection } from '../actions/nodes.js';
import { searchHere } from '../actions/search.js';
import { hasSelectedPart, select } from '../actions/selection.js';
import { searchNodes } from '../library/search-nodes.js';
import { shownGraph } from '../state/graph.js';
import { useWorkspace } from '../state/workspace.js';
import type { Commands } from './command.js';

export const hasNodes = () => Object.keys(shownGraph().nodes).length > 0;
const hasSelection = () => hasSelectedPart() || useWorkspace.getState().selectedWire !== undefined;

export const nodeCommands = {
  addNode: { title: 'Add a node', icon: Plus, shortcuts: ['Shift+A'], run: () => searchHere() },
  searchLibrary: { title: 'Search the library', icon: Search, shortcuts: ['/'], run: searchNodes },
  selectAll: {
    title: 'Select all',
    icon: SquareDashedMousePointer,
    shortcuts: ['Mod+A'],
    enabled: hasNodes,
    run: () => select(Object.keys(shownGraph().nodes), Object.keys(shownGraph().notes ?? {})),
  },
  selectNone: {
    title: 'Select none',
    icon: SquareDashed,
    shortcuts: ['Escape'],
    enabled: hasSelection,
    run: () => select([]),
  },
  delete: {
    title: 'Delete',
    icon: Trash2,
    shortcuts: ['Delete', 'Backspace'],
    enabled: hasSelection,
    run: deleteSelection,
  },
} satisfies Commands;
