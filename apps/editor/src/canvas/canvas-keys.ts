import type { KeyboardEvent } from 'react';
import { nudge } from '../actions/moving.js';
import { stepSelection } from '../actions/navigation.js';
import { searchHere } from '../actions/search.js';
import type { Position } from './geometry.js';
import { viewport } from './viewport.js';

const DIRECTIONS: Record<string, Position | undefined> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

/** Tab and the arrows. A second Tab leads on to the canvas's buttons, so the canvas is no trap for the focus. */
export function pressKey(event: KeyboardEvent | globalThis.KeyboardEvent): void {
  const { key, shiftKey, altKey } = event;
  const mod = event.ctrlKey || event.metaKey;
  const direction = DIRECTIONS[key];
  if (altKey || !(direction ?? (key === 'Tab' && !shiftKey && !mod))) return;
  event.preventDefault();
  if (!direction) searchHere(undefined, document.querySelector<HTMLElement>('[aria-label=Canvas] button') ?? undefined);
  else if (shiftKey) nudge(mod ? 'Resize' : 'Move', direction);
  else stepSelection(direction, mod);
}

/** While nothing has the focus, the keys go to the canvas if the pointer is over it. Returns the way to stop. */
export function listenForStrayKeys(): () => void {
  const life = new AbortController();
  addEventListener('keydown', (event) => event.target === document.body && viewport.pointer() && pressKey(event), life);
  return () => life.abort();
}
