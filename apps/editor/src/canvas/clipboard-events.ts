import { pasteText, removeCut, selectionAsText } from '../actions/clipboard.js';
import { hasSelectedPart } from '../actions/selection.js';

/** Fields, dialogs and selected text keep the clipboard for themselves. */
const isTaken = (event: ClipboardEvent) =>
  event.defaultPrevented || document.activeElement?.closest('input, textarea, [contenteditable], [role=dialog]');

/** Returns the way to stop. */
export function listenToClipboard(): () => void {
  const life = new AbortController();
  const copy = (event: ClipboardEvent) => {
    if (isTaken(event) || getSelection()?.toString() || !hasSelectedPart()) return;
    event.preventDefault();
    event.clipboardData?.setData('text/plain', selectionAsText());
    if (event.type === 'cut') removeCut();
  };
  const paste = (event: ClipboardEvent) => {
    if (isTaken(event)) return;
    event.preventDefault();
    pasteText(event.clipboardData?.getData('text/plain') ?? '');
  };
  addEventListener('copy', copy, life);
  addEventListener('cut', copy, life);
  addEventListener('paste', paste, life);
  return () => life.abort();
}
