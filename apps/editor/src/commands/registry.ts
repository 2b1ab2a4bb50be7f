import {
  Download,
  FilePlus2,
  type LucideIcon,
  Network,
  Play,
  Plus,
  Redo2,
  Scan,
  SquareDashed,
  SquareDashedMousePointer,
  SquareTerminal,
  StepBack,
  StepForward,
  Trash2,
  Undo2,
  ZoomIn,
  ZoomOut,
} from 'lucide-react';
import { downloadGraph, startGraph } from '../actions/graphs.js';
import { arrangeAll } from '../actions/layout.js';
import { deleteSelection } from '../actions/nodes.js';
import { select, selectedNodes } from '../actions/selection.js';
import { pause, play, stepState, timeStates } from '../actions/time.js';
import { viewport } from '../canvas/viewport.js';
import { searchNodes } from '../library/search-nodes.js';
import { documentStore, shownGraph } from '../state/graph.js';
import { useWorkspace } from '../state/workspace.js';

export interface Command {
  title: string;
  icon: LucideIcon;
  /** Such as `Mod+Shift+Z`, where Mod is Ctrl or ⌘. The first is the one shown. */
  shortcuts?: string[];
  /** Left out, it always is. It may read whatever `watchEditor` watches. */
  enabled?: () => boolean;
  run: () => unknown;
}

function canTravel(direction: 'undo' | 'redo'): boolean {
  const { connected, history } = documentStore.state.getState();
  return connected && history[direction] !== undefined;
}

const hasNodes = () => Object.keys(shownGraph().nodes).length > 0;
const hasSelection = () => selectedNodes().length > 0 || useWorkspace.getState().selectedWire !== undefined;
const hasStates = () => timeStates().length > 1;

function step(by: number): void {
  pause();
  void stepState(by);
}

/** Every command that needs no argument. Buttons, menus and keys all come here. */
export const commands = {
  undo: {
    title: 'Undo',
    icon: Undo2,
    shortcuts: ['Mod+Z'],
    enabled: () => canTravel('undo'),
    run: () => documentStore.travel('undo'),
  },
  redo: {
    title: 'Redo',
    icon: Redo2,
    shortcuts: ['Mod+Shift+Z', 'Mod+Y'],
    enabled: () => canTravel('redo'),
    run: () => documentStore.travel('redo'),
  },
  newGraph: { title: 'New graph', icon: FilePlus2, run: () => startGraph() },
  download: { title: 'Download graph', icon: Download, run: downloadGraph },
  addNode: { title: 'Add a node', icon: Plus, shortcuts: ['Shift+A', '/'], run: searchNodes },
  selectAll: {
    title: 'Select all',
    icon: SquareDashedMousePointer,
    shortcuts: ['Mod+A'],
    enabled: hasNodes,
    run: () => select(Object.keys(shownGraph().nodes)),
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
  arrange: { title: 'Arrange nodes', icon: Network, shortcuts: ['L'], enabled: hasNodes, run: arrangeAll },
  fit: { title: 'Fit the graph', icon: Scan, shortcuts: ['F'], enabled: hasNodes, run: () => viewport.fit() },
  zoomIn: { title: 'Zoom in', icon: ZoomIn, shortcuts: ['+', '='], run: () => viewport.zoomBy(1.25) },
  zoomOut: { title: 'Zoom out', icon: ZoomOut, shortcuts: ['-'], run: () => viewport.zoomBy(0.8) },
  previousState: { title: 'Previous state', icon: StepBack, shortcuts: [','], enabled: hasStates, run: () => step(-1) },
  nextState: { title: 'Next state', icon: StepForward, shortcuts: ['.'], enabled: hasStates, run: () => step(1) },
  play: {
    title: 'Play',
    icon: Play,
    shortcuts: ['Space'],
    enabled: hasStates,
    run: () => (useWorkspace.getState().playing ? pause() : play()),
  },
  output: {
    title: 'Output',
    icon: SquareTerminal,
    run: () => useWorkspace.setState(({ outputOpen }) => ({ outputOpen: !outputOpen })),
  },
} satisfies Record<string, Command>;

export const isEnabled = (command: Command): boolean => command.enabled?.() ?? true;
