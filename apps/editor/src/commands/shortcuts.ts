import { type Command, commands, isEnabled } from './registry.js';

const IS_APPLE = /Mac|iPhone|iPad/.test(navigator.userAgent);

export const shortcutLabel = ({ shortcuts }: Command): string | undefined =>
  shortcuts?.[0].replace('Mod', IS_APPLE ? '⌘' : 'Ctrl');

function shortcutOf({ key, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  const name = key === ' ' ? 'Space' : key.length === 1 ? key.toUpperCase() : key;
  // A sign such as + may need Shift to be typed at all.
  const shift = shiftKey && /^[A-Z]/.test(name);
  return [(ctrlKey || metaKey) && 'Mod', altKey && 'Alt', shift && 'Shift', name].filter(Boolean).join('+');
}

/** Whether the focused control has its own use for the keys. */
function isTaken(target: EventTarget | null, shortcut: string): boolean {
  if (!(target instanceof Element)) return false;
  if (target.closest('input, textarea, [role=dialog], [role=menu], [role=listbox]')) return true;
  if (shortcut.startsWith('Mod')) return false;
  return target.closest(shortcut === 'Space' ? 'button' : '[role=combobox]') !== null;
}

export function listenForShortcuts(): void {
  addEventListener('keydown', (event) => {
    const shortcut = shortcutOf(event);
    if (event.defaultPrevented || isTaken(event.target, shortcut)) return;
    const command = Object.values<Command>(commands).find(({ shortcuts }) => shortcuts?.includes(shortcut));
    if (!command) return;
    event.preventDefault();
    if (isEnabled(command)) command.run();
  });
}
