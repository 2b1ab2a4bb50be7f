import { Command as CommandKey, Focus, Keyboard, Map, Search, SlidersHorizontal } from 'lucide-react';
import { fitSelection, focusInspector, offerNodes } from '../actions/navigation.js';
import { hasSelectedPart, selectedNodes } from '../actions/selection.js';
import { useCanvas } from '../state/canvas.js';
import type { Commands } from './command.js';
import { hasNodes } from './nodes.js';
import { openPalette } from './palette.js';

const isMinimapShown = () => document.querySelector('[aria-label=Minimap]') !== null;

export const navigationCommands = {
  palette: { title: 'All commands', icon: CommandKey, shortcuts: ['Mod+K', 'F3'], run: (): void => openPalette() },
  shortcuts: {
    title: 'Keyboard shortcuts',
    icon: Keyboard,
    shortcuts: ['?'],
    run: () => useCanvas.setState({ shortcutsOpen: true }),
  },
  findNode: { title: 'Go to a node…', icon: Search, shortcuts: ['Mod+F'], enabled: hasNodes, run: offerNodes },
  fitSelection: {
    title: 'Fit the selection',
    icon: Focus,
    shortcuts: ['Z'],
    enabled: hasSelectedPart,
    run: fitSelection,
  },
  minimap: {
    title: 'Show or hide the minimap',
    icon: Map,
    shortcuts: ['M'],
    run: () => useCanvas.setState({ minimap: !isMinimapShown() }),
  },
  editSettings: {
    title: "Go to the node's settings",
    icon: SlidersHorizontal,
    shortcuts: ['Enter'],
    keys: 'canvas',
    enabled: () => selectedNodes().length === 1,
    run: focusInspector,
  },
} satisfies Commands;
