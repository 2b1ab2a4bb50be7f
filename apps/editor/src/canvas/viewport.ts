import { own } from '@meshwire/dataflow';
import { create } from 'zustand';
import { shownGraph, useCatalogue } from '../state/graph.js';
import type { ClientPoint } from '../state/picker.js';
import { clamp } from '../ui/drag.js';
import { type Box, boxAt, boxOfNote, encloses, enclosing, type Position } from './geometry.js';
import type { ReteView } from './rete-view.js';

const [LEAST_ZOOM, MOST_ZOOM] = [0.05, 3];
const MARGIN = 28;
/** The strip that the canvas's buttons take. */
const TOOLBAR = 24;

/** From the canvas to its container: scale by `k`, then move by `x` and `y`. */
export const useTransform = create(() => ({ x: 0, y: 0, k: 1 }));

/** The canvas's pan and zoom, for gestures and commands. */
class Viewport {
  private area?: ReteView['area'];
  /** Until the user pans or zooms, the graph stays fitted while its room changes. */
  private staysFitted = true;
  private ownMoves = 0;
  /** Kept from the resize observer, since asking the browser during a gesture would force a layout. */
  private size = { width: 0, height: 0 };
  private pointed?: ClientPoint;
  private held?: ClientPoint;

  /** Returns the way to let go. */
  attach(area: ReteView['area']): () => void {
    this.area = area;
    this.staysFitted = true;
    useTransform.setState({ ...area.area.transform });
    area.addPipe((signal) => {
      if (signal.type === 'zoom') {
        if (signal.data.source === 'dblclick') return undefined;
        return { ...signal, data: { ...signal.data, zoom: clamp(signal.data.zoom, LEAST_ZOOM, MOST_ZOOM) } };
      }
      if (signal.type === 'zoomed' || signal.type === 'translated') {
        if (this.ownMoves === 0) this.staysFitted = false;
        useTransform.setState({ ...area.area.transform });
      }
      return signal;
    });
    const resizing = new ResizeObserver(([{ contentRect }]) => {
      this.size = { width: contentRect.width, height: contentRect.height };
      if (this.staysFitted) this.fit();
      // What is in sight has changed, though the transform has not.
      else useTransform.setState({});
    });
    resizing.observe(area.container);
    const life = new AbortController();
    const follow = ({ clientX, clientY }: MouseEvent) => (this.pointed = { clientX, clientY });
    area.container.addEventListener('pointermove', follow, life);
    area.container.addEventListener('pointerleave', () => (this.pointed = undefined), life);
    return () => {
      life.abort();
      resizing.disconnect();
      this.area = undefined;
    };
  }

  focus(): void {
    this.area?.container.focus({ preventScroll: true });
  }

  holds(target: EventTarget | null): boolean {
    return target instanceof Node && !!this.area?.container.contains(target);
  }

  /** Where the pointer is, if it is over the canvas. */
  pointer(): ClientPoint | undefined {
    return this.held ?? this.pointed;
  }

  /** While a menu is open, its commands go by the place where it was opened. */
  holdPointer(hold: boolean): void {
    this.held = hold ? this.pointed : undefined;
  }

  middle(): ClientPoint {
    const { left = 0, top = 0 } = this.area?.container.getBoundingClientRect() ?? {};
    return { clientX: left + this.size.width / 2, clientY: top + this.size.height / 2 };
  }

  /** The part of the canvas that is in sight. */
  sight(): Box {
    const { x, y, k } = useTransform.getState();
    return { x: -x / k, y: -y / k, width: this.size.width / k, height: this.size.height / k };
  }

  /** Of the nodes that have a place, as tall as they are drawn. */
  boxes(): Map<string, Box> {
    const { nodes, layout } = shownGraph();
    const boxes = new Map<string, Box>();
    for (const [id, node] of Object.entries(nodes)) {
      const placement = own(layout, id);
      if (!placement) continue;
      const box = boxAt(node, useCatalogue.getState(), placement);
      boxes.set(id, { ...box, height: Math.max(box.height, this.area?.nodeViews.get(id)?.element.offsetHeight ?? 0) });
    }
    return boxes;
  }

  toCanvas({ clientX, clientY }: { clientX: number; clientY: number }): Position {
    const { left = 0, top = 0 } = this.area?.container.getBoundingClientRect() ?? {};
    const { x, y, k } = useTransform.getState();
    return { x: (clientX - left - x) / k, y: (clientY - top - y) / k };
  }

  fit(): void {
    this.wayToFit()(1);
  }

  /** Gives a way to go any share of the way from here to the fitted view. */
  wayToFit(): (share: number) => void {
    this.staysFitted = true;
    const boxes = [...this.boxes().values(), ...Object.values(shownGraph().notes ?? {}).map(boxOfNote)];
    const from = useTransform.getState();
    const to = boxes.length > 0 ? this.framing(enclosing(boxes)) : from;
    const at = (part: keyof typeof from, share: number) => from[part] + (to[part] - from[part]) * share;
    return (share) => void this.moveTo(at('x', share), at('y', share), at('k', share));
  }

  frame(box: Box): void {
    const { x, y, k } = this.framing(box);
    this.staysFitted = false;
    void this.moveTo(x, y, k);
  }

  centerOn({ x, y }: Position): void {
    const { k } = useTransform.getState();
    this.staysFitted = false;
    void this.moveTo(this.size.width / 2 - k * x, this.size.height / 2 - k * y, k);
  }

  /** Brings a box into sight, where it is not. With `refit`, a view that is fitted is fitted anew in any case. */
  reveal(box: Box, refit = false): void {
    if (!this.area) return;
    if (this.staysFitted) return encloses(this.sight(), box) && !refit ? undefined : this.fit();
    const { x, y, k } = useTransform.getState();
    const { clientWidth: width, clientHeight: height } = this.area.container;
    void this.moveTo(
      clamp(x, MARGIN - k * box.x, width - MARGIN - k * (box.x + box.width)),
      clamp(y, MARGIN - k * box.y, height - MARGIN - k * (box.y + box.height)),
      k,
    );
  }

  zoomBy(factor: number): void {
    if (!this.area) return;
    const { x, y, k } = useTransform.getState();
    const zoom = clamp(k * factor, LEAST_ZOOM, MOST_ZOOM);
    const [middleX, middleY] = [this.area.container.clientWidth / 2, this.area.container.clientHeight / 2];
    this.staysFitted = false;
    void this.moveTo(middleX - ((middleX - x) * zoom) / k, middleY - ((middleY - y) * zoom) / k, zoom);
  }

  private framing(box: Box) {
    const { clientWidth: width = 0, clientHeight: height = 0 } = this.area?.container ?? {};
    const room = Math.min((width - 2 * MARGIN) / box.width, (height - 2 * MARGIN - TOOLBAR) / box.height);
    const k = clamp(room, LEAST_ZOOM, 1);
    return { x: (width - k * box.width) / 2 - k * box.x, y: (height - TOOLBAR - k * box.height) / 2 - k * box.y, k };
  }

  private async moveTo(x: number, y: number, k: number): Promise<void> {
    this.ownMoves++;
    await this.area?.area.zoom(k);
    await this.area?.area.translate(Math.round(x), Math.round(y));
    this.ownMoves--;
  }
}

export const viewport = new Viewport();
