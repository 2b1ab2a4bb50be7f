import { BookmarkPlus, Group, LayoutTemplate, LogIn, LogOut, Ungroup } from 'lucide-react';
import { enterGroup, groupable, groupSelection, leaveGroup, selectedGroup, ungroupNode } from '../groups/actions.js';
import { currentDocument } from '../state/graph.js';
import { useWorkspace } from '../state/workspace.js';
import { openDialog } from '../templates/store.js';
import type { Commands } from './command.js';

const onGroup = (run: (id: string) => void) => ({
  enabled: () => selectedGroup() !== undefined,
  run: () => run(selectedGroup()!),
});

export const groupCommands = {
  group: {
    title: 'Group the selection',
    icon: Group,
    shortcuts: ['Mod+G'],
    enabled: () => groupable().length > 0,
    run: groupSelection,
  },
  ungroup: { title: 'Ungroup', icon: Ungroup, shortcuts: ['Mod+Shift+G'], ...onGroup(ungroupNode) },
  enterGroup: { title: 'Enter the group', icon: LogIn, shortcuts: ['I'], ...onGroup(enterGroup) },
  leaveGroup: {
    title: 'Leave the group',
    icon: LogOut,
    shortcuts: ['Shift+I'],
    enabled: () => useWorkspace.getState().scope.length > 0,
    run: () => leaveGroup(),
  },
  saveGroup: {
    title: 'Save the group as a template',
    icon: BookmarkPlus,
    ...onGroup((group) => openDialog({ kind: 'save', group })),
  },
  saveTemplate: {
    title: 'Save the graph as a template',
    icon: BookmarkPlus,
    enabled: () => Object.keys(currentDocument().nodes).length > 0,
    run: () => openDialog({ kind: 'save' }),
  },
  templates: { title: 'Template gallery', icon: LayoutTemplate, run: () => openDialog({ kind: 'gallery' }) },
} satisfies Commands;
