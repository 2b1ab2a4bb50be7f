import type { Pixel } from '../camera/camera.js';
import { clamp } from '../camera/vector.js';

/** Places and distances are in the element's own CSS pixels, whatever transform scales it. */
export interface GestureHandlers {
  drag(by: Pixel, isPan: boolean): void;
  zoom(factor: number, at: Pixel): void;
  end(): void;
  reset(): void;
}

/** A wheel has no release, so its gesture ends with a pause this long. */
const WHEEL_PAUSE_MS = 250;
/** Pixels for each of a wheel event's units: pixels, lines and pages. */
const WHEEL_UNITS = [1, 32, 400];

/** Turns mouse, wheel and touch events into gestures, and keeps them from the element's ancestors. */
export function listenForGestures(element: HTMLElement, handlers: GestureHandlers, signal: AbortSignal): void {
  const pointers = new Map<number, Pixel>();
  let wheelTimer: ReturnType<typeof setTimeout> | undefined;
  signal.addEventListener('abort', () => clearTimeout(wheelTimer));

  const on = <K extends keyof HTMLElementEventMap>(type: K, listener: (event: HTMLElementEventMap[K]) => void) =>
    element.addEventListener(type, listener, { signal, passive: false });
  const claim = (event: Event) => {
    event.stopPropagation();
    event.preventDefault();
  };
  const placeOf = ({ clientX, clientY }: MouseEvent): Pixel => {
    const { left, top, width, height } = element.getBoundingClientRect();
    return [((clientX - left) * element.clientWidth) / width, ((clientY - top) * element.clientHeight) / height];
  };
  const endIfIdle = () => {
    if (pointers.size === 0) handlers.end();
  };

  on('pointerdown', (event) => {
    claim(event);
    element.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, placeOf(event));
  });
  on('pointermove', (event) => {
    const from = pointers.get(event.pointerId);
    if (!from) return;
    event.stopPropagation();
    const to = placeOf(event);
    const by: Pixel = [to[0] - from[0], to[1] - from[1]];
    if (by[0] === 0 && by[1] === 0) return;
    pointers.set(event.pointerId, to);
    const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
    if (!other) return handlers.drag(by, event.shiftKey || event.buttons > 1);
    const apart = ([x, y]: Pixel) => Math.max(1, Math.hypot(x - other[0], y - other[1]));
    handlers.drag([by[0] / 2, by[1] / 2], true);
    handlers.zoom(apart(to) / apart(from), [(to[0] + other[0]) / 2, (to[1] + other[1]) / 2]);
  });
  for (const type of ['pointerup', 'pointercancel', 'lostpointercapture'] as const) {
    on(type, (event) => {
      if (!pointers.delete(event.pointerId)) return;
      event.stopPropagation();
      endIfIdle();
    });
  }
  on('wheel', (event) => {
    claim(event);
    // A trackpad's pinch arrives as a wheel with the control key, in much smaller steps.
    const steps = event.deltaY * WHEEL_UNITS[event.deltaMode] * (event.ctrlKey ? 0.01 : 0.0015);
    handlers.zoom(Math.exp(-clamp(steps, -0.5, 0.5)), placeOf(event));
    clearTimeout(wheelTimer);
    wheelTimer = setTimeout(endIfIdle, WHEEL_PAUSE_MS);
  });
  on('dblclick', (event) => {
    claim(event);
    handlers.reset();
  });
  on('contextmenu', claim);
}
