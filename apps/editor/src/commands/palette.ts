import { among, openPicker } from '../state/picker.js';
import { type Command, commands, isEnabled } from './registry.js';
import { shortcutLabel } from './shortcuts.js';

/** Every command that can run now. */
export function openPalette(): void {
  const items = Object.values<Command>(commands)
    .filter((command) => command !== commands.palette && isEnabled(command))
    .map((command) => ({
      label: command.title,
      hint: shortcutLabel(command),
      icon: command.icon,
      choose: () => command.run(),
    }));
  openPicker({ title: 'Run a command', find: among(items) });
}
