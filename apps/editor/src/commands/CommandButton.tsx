import { useSyncExternalStore } from 'react';
import { watchEditor } from '../state/watch.js';
import { IconButton, type IconButtonProps } from '../ui/buttons.js';
import { type Command, isEnabled } from './registry.js';
import { shortcutLabel } from './shortcuts.js';

export function CommandButton({ command, ...rest }: { command: Command } & Partial<IconButtonProps>) {
  const enabled = useSyncExternalStore(watchEditor, () => isEnabled(command));
  return (
    <IconButton
      label={command.title}
      icon={command.icon}
      shortcut={shortcutLabel(command)}
      disabled={!enabled}
      onClick={() => command.run()}
      {...rest}
    />
  );
}
