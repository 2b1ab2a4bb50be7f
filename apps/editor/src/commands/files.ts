import { FolderOpen, History, House, RotateCw, Save, SaveAll } from 'lucide-react';
import { databasesOf, reopenData } from '../actions/databases.js';
import { save, saveAs } from '../actions/saving.js';
import { showFileDialog } from '../files/file-dialog.js';
import { HOME_ADDRESS } from '../keeping/home-address.js';
import { shownGraph } from '../state/graph.js';
import { notifyOf } from '../state/output.js';
import type { Commands } from './command.js';

export const fileCommands = {
  home: { title: 'All graphs', icon: House, run: () => location.assign(HOME_ADDRESS) },
  openGraph: {
    title: 'Open a graph file…',
    icon: FolderOpen,
    shortcuts: ['Mod+O'],
    run: () => showFileDialog({ kind: 'open' }),
  },
  save: { title: 'Save to file', icon: Save, shortcuts: ['Mod+S'], run: () => save().catch(notifyOf) },
  saveAs: { title: 'Save to file as…', icon: SaveAll, shortcuts: ['Mod+Shift+S'], run: () => saveAs().catch(notifyOf) },
  versions: { title: 'Versions…', icon: History, run: () => showFileDialog({ kind: 'versions' }) },
  reopen: {
    title: 'Reopen the files',
    icon: RotateCw,
    enabled: () => databasesOf(shownGraph()).length > 0,
    run: reopenData,
  },
} satisfies Commands;
