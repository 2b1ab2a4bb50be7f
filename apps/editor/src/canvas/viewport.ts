import { own } from '@meshwire/dataflow';
import { create } from 'zustand';
import { shownGraph, useCatalogue } from '../state/graph.js';
import { clamp } from '../ui/drag.js';
import { type Box, boxAt, enclosing, type Position } from './geometry.js';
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

  /** Returns the way to let go. */
  attach(area: ReteView['area']): () => void {
    this.area = area;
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
    const resizing = new ResizeObserver(() => this.staysFitted && this.fit());
    resizing.observe(area.container);
    return () => {
      resizing.disconnect();
      this.area = undefined;
    };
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
    this.staysFitted = true;
    const boxes = [...this.boxes().values()];
    if (!this.area || boxes.length === 0) return;
    const { clientWidth: width, clientHeight: height } = this.area.container;
    const all = enclosing(boxes);
    const k = clamp(
      Math.min((width - 2 * MARGIN) / all.width, (height - 2 * MARGIN - TOOLBAR) / all.height),
      LEAST_ZOOM,
      1,
    );
    void this.moveTo((width - k * all.width) / 2 - k * all.x, (height - TOOLBAR - k * all.height) / 2 - k * all.y, k);
  }

  /** Brings a box into sight, where it is not. */
  reveal(box: Box): void {
    if (!this.area) return;
    if (this.staysFitted) return this.fit();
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

  private async moveTo(x: number, y: number, k: number): Promise<void> {
    this.ownMoves++;
    await this.area?.area.zoom(k);
    await this.area?.area.translate(Math.round(x), Math.round(y));
    this.ownMoves--;
  }
}

export const viewport = new Viewport();
