import type { Wire } from '@meshwire/dataflow';
import { create } from 'zustand';
import type { Box } from '../canvas/geometry.js';

/** The canvas's passing modes and gestures. */
export interface CanvasState {
  /** The node whose name, or the note whose text, is being typed. */
  typing?: { node?: string; note?: string };
  /** The wire that the dragged node would go into. */
  insertion?: Wire;
  /** The box that is being drawn around nodes. */
  marquee?: Box;
  /** A plain drag of the background selects, and does not pan. */
  dragSelects: boolean;
  /** Left out, the minimap shows while some of the graph is out of sight. */
  minimap?: boolean;
  shortcutsOpen: boolean;
}

export const useCanvas = create<CanvasState>(() => ({ dragSelects: false, shortcutsOpen: false }));
