import { create } from 'zustand';
import { persist } from 'zustand/middleware';

const MOST_RECENT = 8;

interface Browsing {
  /** Where the next browser starts. The orchestrator chooses for the first. */
  folder?: string;
  /** The folders in which a file was chosen, the latest first. */
  recent: string[];
  groupSeries: boolean;
}

export const useBrowsing = create<Browsing>()(
  persist((): Browsing => ({ recent: [], groupSeries: true }), {
    name: 'meshwire.browsing',
    partialize: ({ recent, groupSeries }) => ({ recent, groupSeries }),
  }),
);

export function rememberFolder(path: string): void {
  useBrowsing.setState(({ recent }) => ({ recent: [...new Set([path, ...recent])].slice(0, MOST_RECENT) }));
}
