import type { Note, Placement, Scope, Wire } from '@meshwire/dataflow';
import { create } from 'zustand';

/** What this tab is looking at and doing. None of it is stored. */
export interface Workspace {
  scope: Scope;
  selection: ReadonlySet<string>;
  selectedNotes: ReadonlySet<string>;
  selectedWire?: Wire;
  /** Where nodes stand while they are dragged or resized. */
  moving: ReadonlyMap<string, Placement>;
  movingNotes: ReadonlyMap<string, Note['box']>;
  /** The windows in the pane, by their ids in the shown graph or by the addresses that `locate` takes. */
  enlarged: readonly string[];
  playing: boolean;
  autoUpdate: boolean;
  /** Work has been under way for a while. */
  canCancel: boolean;
  /** Why the editor cannot go on. */
  fault?: string;
}

export const useWorkspace = create<Workspace>(() => ({
  scope: [],
  selection: new Set(),
  selectedNotes: new Set(),
  moving: new Map(),
  movingNotes: new Map(),
  enlarged: [],
  playing: false,
  autoUpdate: true,
  canCancel: false,
}));
