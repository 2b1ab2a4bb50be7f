import { own } from '@meshwire/dataflow';
import { BookOpen, Settings } from 'lucide-react';
import { selectedNodes } from '../actions/selection.js';
import { openHelp, openPreferences } from '../help/open.js';
import { shownGraph } from '../state/graph.js';
import type { Commands } from './command.js';

export const helpCommands = {
  help: {
    title: 'Help',
    icon: BookOpen,
    shortcuts: ['F1'],
    run: () => openHelp(own(shownGraph().nodes, selectedNodes().at(0) ?? '')?.type),
  },
  preferences: { title: 'Preferences', icon: Settings, run: openPreferences },
} satisfies Commands;
