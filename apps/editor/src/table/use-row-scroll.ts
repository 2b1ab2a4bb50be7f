import { useEffect, useEffectEvent, useLayoutEffect, useRef, useState } from 'react';
import { clamp } from '../ui/drag.js';

export const ROW_HEIGHT = 22;

/** Browsers allow no element much taller. Beyond it, a pixel of scrolling stands for more than a pixel of rows. */
const TALLEST = 4_000_000;

/** Scrolls by whole rows, however many there are. One row's height goes to the headings. */
export function useRowScroll(total: number, wanted: number, onScrollTo: (first: number) => void) {
  const scroller = useRef<HTMLDivElement>(null);
  const [height, setHeight] = useState(0);
  const fitting = Math.max(1, Math.floor(height / ROW_HEIGHT) - 1);
  const lastFirst = Math.max(0, total - fitting);
  const first = Math.min(wanted, lastFirst);
  const travel = Math.min(TALLEST, lastFirst * ROW_HEIGHT);
  /** The row that the scroll bar was last known to stand for. */
  const bar = useRef({ top: 0, first: 0, lastFirst });
  const wheelRest = useRef(0);

  useLayoutEffect(() => {
    if (bar.current.first === first && bar.current.lastFirst === lastFirst) return;
    scroller.current!.scrollTop = (first / Math.max(1, lastFirst)) * travel;
    bar.current = { top: scroller.current!.scrollTop, first, lastFirst };
  }, [first, lastFirst, travel]);

  const onScroll = () => {
    const top = scroller.current!.scrollTop;
    if (top === bar.current.top) return;
    bar.current = { top, first: top > travel - 1 ? lastFirst : Math.round((top / travel) * lastFirst), lastFirst };
    onScrollTo(bar.current.first);
  };

  const onWheel = useEffectEvent((event: WheelEvent) => {
    if (travel < TALLEST || event.shiftKey || event.ctrlKey || Math.abs(event.deltaX) > Math.abs(event.deltaY)) return;
    event.preventDefault();
    const rows = wheelRest.current + event.deltaY / (event.deltaMode === 0 ? ROW_HEIGHT : 1);
    wheelRest.current = rows % 1;
    onScrollTo(clamp(first + Math.trunc(rows), 0, lastFirst));
  });

  useEffect(() => {
    const element = scroller.current!;
    const life = new AbortController();
    const resizing = new ResizeObserver(() => setHeight(element.clientHeight));
    resizing.observe(element);
    element.addEventListener('wheel', (event) => onWheel(event), { passive: false, signal: life.signal });
    return () => {
      resizing.disconnect();
      life.abort();
    };
  }, []);

  return { scroller, onScroll, first, fitting, height, travel };
}
