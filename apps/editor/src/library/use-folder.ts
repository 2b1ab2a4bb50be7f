import { type FolderListing, type FolderQuery, jsonEqual, messageOf } from '@meshwire/dataflow';
import { useEffect, useRef, useState } from 'react';
import { fetchFolder } from '../server/api.js';
import { useBrowsing } from '../state/browsing.js';
import { documentStore } from '../state/graph.js';

const REFRESH_MILLISECONDS = 3000;
const TYPING_MILLISECONDS = 60;

/** A folder that is slow to list is listed seldom. */
const REST_FACTOR = 30;

interface Folder {
  listing?: FolderListing;
  /** Why the last folder asked for cannot be shown. The one before it stays. */
  error?: string;
  go: (path?: string) => void;
}

/** A folder on the orchestrator's machine, kept up to date. It starts at `start`, or at the one last browsed. */
export function useFolder({ filter, series }: FolderQuery = {}, start?: string): Folder {
  const [wanted, setWanted] = useState({ path: start ?? useBrowsing.getState().folder, isFirst: true });
  // After a path that cannot be listed, the filter goes on working in the folder that is shown.
  const last = useRef<{ refused?: object; shown?: string }>({});
  const [shown, setShown] = useState<Omit<Folder, 'go'>>({});

  useEffect(() => {
    let isCurrent = true;
    const read = async () => {
      const began = performance.now();
      try {
        const listing = await fetchFolder(last.current.refused === wanted ? last.current.shown : wanted.path, {
          filter,
          series,
        });
        if (!isCurrent) return;
        setShown((before) => (jsonEqual(before, { listing }) ? before : { listing }));
        if (listing.path !== last.current.shown) useBrowsing.setState({ folder: listing.path });
        last.current.shown = listing.path;
        readLater(REST_FACTOR * (performance.now() - began));
      } catch (error) {
        if (!isCurrent) return;
        if (wanted.isFirst && wanted.path) return setWanted({ path: undefined, isFirst: false });
        if (isOffline()) readLater();
        else last.current.refused = wanted;
        setShown(({ listing }) => ({ listing, error: messageOf(error) }));
      }
    };
    const readLater = (rest = 0) => {
      const next = () => (document.hidden || isOffline() ? readLater() : void read());
      timer = setTimeout(next, Math.max(REFRESH_MILLISECONDS, rest));
    };
    let timer = setTimeout(() => void read(), filter ? TYPING_MILLISECONDS : 0);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [wanted, filter, series]);

  return { ...shown, go: (path) => setWanted({ path, isFirst: false }) };
}

function isOffline(): boolean {
  const { id, connected } = documentStore.state.getState();
  return id !== undefined && !connected;
}
