import type { LucideIcon } from 'lucide-react';

export interface Command {
  title: string;
  icon: LucideIcon;
  /** Such as `Mod+Shift+Z`, where Mod is Ctrl or ⌘. The first is the one shown. */
  shortcuts?: string[];
  /** Its keys work only while the `canvas` has the focus, or are the `browser`'s own and only shown here. */
  keys?: 'canvas' | 'browser';
  /** Left out, it always is. It may read whatever `watchEditor` watches. */
  enabled?: () => boolean;
  run: () => unknown;
}

export type Commands = Record<string, Command>;

export const isEnabled = (command: Command): boolean => command.enabled?.() ?? true;
