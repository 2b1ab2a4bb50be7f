import { CircleStop, RefreshCw, Table2, Zap } from 'lucide-react';
import { applyEdits, cancelWork, heldCount, setAutoUpdate } from '../actions/run.js';
import { pause } from '../actions/time.js';
import { togglePanel } from '../dock/layout.js';
import { useWorkspace } from '../state/workspace.js';
import type { Commands } from './command.js';

export const runCommands = {
  apply: { title: 'Apply', icon: Zap, shortcuts: ['Mod+Enter'], enabled: () => heldCount() > 0, run: applyEdits },
  cancel: {
    title: 'Cancel the work',
    icon: CircleStop,
    shortcuts: ['Escape'],
    enabled: () => useWorkspace.getState().canCancel,
    run() {
      pause();
      cancelWork();
    },
  },
  autoUpdate: {
    title: 'Turn auto-update on or off',
    icon: RefreshCw,
    run: () => setAutoUpdate(!useWorkspace.getState().autoUpdate),
  },
  values: { title: 'Table of values', icon: Table2, shortcuts: ['V'], run: () => togglePanel('values') },
} satisfies Commands;
