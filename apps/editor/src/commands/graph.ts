import { Download, FilePlus2, Redo2, Undo2 } from 'lucide-react';
import { downloadGraph, startGraph } from '../actions/graphs.js';
import { documentStore } from '../state/graph.js';
import type { Commands } from './command.js';

function canTravel(direction: 'undo' | 'redo'): boolean {
  const { connected, history } = documentStore.state.getState();
  return connected && history[direction] !== undefined;
}

export const graphCommands = {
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
} satisfies Commands;
