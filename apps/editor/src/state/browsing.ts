import { create } from 'zustand';
import { usePreferences } from './preferences.js';

const MOST_RECENT = 8;

/** Where the next browser starts. The orchestrator chooses for the first. */
export const useBrowsing = create<{ folder?: string }>(() => ({}));

export function rememberFolder(path: string): void {
  usePreferences.setState(({ recentFolders }) => ({
    recentFolders: [...new Set([path, ...recentFolders])].slice(0, MOST_RECENT),
  }));
}
