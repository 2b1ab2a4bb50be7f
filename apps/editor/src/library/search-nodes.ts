import { flushSync } from 'react-dom';
import { useWorkspace } from '../state/workspace.js';

export const NODE_SEARCH_ID = 'node-search';

/** Opens the palette, ready for typing. */
export function searchNodes(): void {
  flushSync(() => useWorkspace.setState({ library: 'nodes' }));
  // The tab's contents mount a moment after it is chosen.
  queueMicrotask(() => document.getElementById(NODE_SEARCH_ID)?.focus());
}
