import * as z from 'zod';
import type { Json, JsonObject } from '../json.js';

//   GET   /api/preferences    Preferences
//   PATCH /api/preferences    some of their members

/** How one user likes the editor. Nothing here changes what a graph computes. */
export interface Preferences {
  theme: 'system' | 'light' | 'dark';
  /** Where enlarged windows stand, from the canvas. Left out, it goes by the room there is. */
  paneSide?: 'beside' | 'above';
  /** The pane's share of the room, from 0 to 1. */
  paneShare: number;
  /** Of the panels, in the editor's own terms. */
  layout?: Json;
  /** Off, graphs open without running, and edits wait for Apply. */
  autoUpdate: boolean;
  /** The settings that new nodes of a type start with. */
  nodeDefaults: { type: string; params: JsonObject }[];
  /** Node types that the palette and the search leave out. */
  hiddenTypes: string[];
  /** The folders in which a file was chosen, the latest first. */
  recentFolders: string[];
  groupSeries: boolean;
}

export const DEFAULT_PREFERENCES: Preferences = {
  theme: 'system',
  paneShare: 0.6,
  autoUpdate: true,
  nodeDefaults: [],
  hiddenTypes: [],
  recentFolders: [],
  groupSeries: true,
};

export const somePreferencesSchema = () =>
  z
    .strictObject({
      theme: z.enum(['system', 'light', 'dark']),
      paneSide: z.enum(['beside', 'above']),
      paneShare: z.number().min(0).max(1),
      layout: z.json(),
      autoUpdate: z.boolean(),
      nodeDefaults: z.array(z.strictObject({ type: z.string(), params: z.record(z.string(), z.json()) })),
      hiddenTypes: z.array(z.string()),
      recentFolders: z.array(z.string()),
      groupSeries: z.boolean(),
    })
    .partial();
