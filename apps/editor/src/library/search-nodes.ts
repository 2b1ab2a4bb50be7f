import { flushSync } from 'react-dom';
import { showPanel } from '../dock/layout.js';

export const NODE_SEARCH_ID = 'node-search';

/** Opens the palette, ready for typing. */
export function searchNodes(): void {
  flushSync(() => showPanel('nodes'));
  // The tab's contents mount a moment after it is chosen.
  queueMicrotask(() => document.getElementById(NODE_SEARCH_ID)?.focus());
}
