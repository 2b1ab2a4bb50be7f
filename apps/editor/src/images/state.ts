import { qualifiedId } from '@meshwire/dataflow';
import { create } from 'zustand';
import { persist } from 'zustand/middleware';
import { windowsOf } from '../actions/windows.js';
import { shownGraph } from '../state/graph.js';
import { useWorkspace } from '../state/workspace.js';
import { FIRST_SETTINGS } from './settings.js';

/** Kept by the browser, since the figures of one paper share them. */
export const useImageSettings = create(persist(() => FIRST_SETTINGS, { name: 'meshwire.image' }));

/** The dialog is open while it has windows. */
export const useImageDialog = create<{ windows?: string[]; name?: string }>(() => ({}));

/** By qualified id: the given windows, or else those that are selected, those that are enlarged, or the first. */
export function windowsToSave(given: readonly string[] = []): string[] {
  const { selection, enlarged, scope } = useWorkspace.getState();
  const all = windowsOf(shownGraph());
  const choices = [given, [...selection].filter((id) => all.includes(id)), enlarged, all.slice(0, 1)];
  return (choices.find((ids) => ids.length > 0) ?? []).map((id) => qualifiedId(scope, id));
}

export const openImageDialog = (windows = windowsToSave()): void => useImageDialog.setState({ windows });

export const closeImageDialog = (): void => useImageDialog.setState({ windows: undefined });
