import { type Command, commands, isEnabled } from './registry.js';

const IS_APPLE = /Mac|iPhone|iPad/.test(navigator.userAgent);

export const keysLabel = (shortcut: string): string => shortcut.replace('Mod', IS_APPLE ? '⌘' : 'Ctrl');

export const shortcutLabel = ({ shortcuts }: Command): string | undefined => shortcuts && keysLabel(shortcuts[0]);

export function shortcutOf({ key, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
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
    const onCanvas = event.target instanceof Element && event.target.matches('body, [data-canvas]');
    const bound = Object.values<Command>(commands).filter(
      ({ shortcuts, keys }) => shortcuts?.includes(shortcut) && (!keys || (keys === 'canvas' && onCanvas)),
    );
    if (bound.length === 0) return;
    event.preventDefault();
    bound.find(isEnabled)?.run();
  });
}
