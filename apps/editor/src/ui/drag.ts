export interface DragHandlers {
  /** `dx` and `dy` are in screen pixels, from the start. */
  move?: (dx: number, dy: number, event: PointerEvent) => void;
  /** `moved` is false for a click. */
  end: (moved: boolean, event: PointerEvent) => void;
  /** Esc was pressed, or the browser took the pointer away. */
  cancel?: () => void;
  /** Nothing else needs the pointer meanwhile, which spares the browser finding what is under it at every move. */
  isExclusive?: boolean;
}

const CLICK_SLACK = 3;

/** Follows the pointer that has just gone down, wherever it goes. */
export function trackDrag(
  start: { clientX: number; clientY: number; pointerId: number },
  handlers: DragHandlers,
): void {
  const listening = new AbortController();
  const options = { signal: listening.signal, capture: true };
  let moved = false;
  const onMove = (event: PointerEvent) => {
    if (event.pointerId !== start.pointerId) return;
    const [dx, dy] = [event.clientX - start.clientX, event.clientY - start.clientY];
    moved ||= Math.hypot(dx, dy) > CLICK_SLACK;
    if (!moved) return;
    if (handlers.isExclusive) {
      document.documentElement.setPointerCapture(event.pointerId);
      event.stopPropagation();
    }
    handlers.move?.(dx, dy, event);
  };
  const onUp = (event: PointerEvent) => {
    if (event.pointerId !== start.pointerId) return;
    listening.abort();
    handlers.end(moved, event);
  };
  const cancel = (event: Event) => {
    event.preventDefault();
    listening.abort();
    handlers.cancel?.();
  };
  addEventListener('pointermove', onMove, options);
  addEventListener('pointerup', onUp, options);
  addEventListener('pointercancel', cancel, options);
  addEventListener('keydown', (event) => event.key === 'Escape' && cancel(event), options);
}

export const clamp = (value: number, least: number, most: number): number => Math.min(most, Math.max(least, value));
