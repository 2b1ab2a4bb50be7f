import { type FolderListing, messageOf } from '@meshwire/dataflow';
import { useCallback, useEffect, useRef, useState } from 'react';
import { fetchFolder } from '../server/api.js';

/** Where the next browser starts. The orchestrator chooses for the first. */
let lastFolder: string | undefined;

interface Folder {
  listing?: FolderListing;
  /** Why the last folder asked for cannot be shown. The one before it stays. */
  error?: string;
  go: (path?: string) => void;
}

/** A folder on the orchestrator's machine, starting at the one last browsed. */
export function useFolder(): Folder {
  const [shown, setShown] = useState<Omit<Folder, 'go'>>({});
  const newest = useRef<Promise<FolderListing>>(undefined);

  const show = useCallback((request: Promise<FolderListing>) => {
    newest.current = request;
    request.then(
      (listing) => {
        if (newest.current !== request) return;
        lastFolder = listing.path;
        setShown({ listing });
      },
      (error) => newest.current === request && setShown(({ listing }) => ({ listing, error: messageOf(error) })),
    );
  }, []);

  useEffect(() => show(fetchFolder(lastFolder).catch(() => fetchFolder())), [show]);
  return { ...shown, go: (path) => show(fetchFolder(path)) };
}
