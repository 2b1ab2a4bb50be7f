import { useCallback, useEffect, useRef, useState } from 'react';
import { notifyOf } from '../state/output.js';

/**
 * What the orchestrator holds, fetched again whenever the tab comes back. `after` fetches it once a change is made,
 * and tells the user if that fails. `fetchIt` must be the same function from render to render.
 */
export function useFetched<T>(
  fetchIt: () => Promise<T>,
): [value: T | undefined, after: (change: Promise<unknown>) => void] {
  const [value, setValue] = useState<T>();
  const newest = useRef(0);
  const refresh = useCallback(() => {
    const turn = ++newest.current;
    fetchIt().then((fetched) => turn === newest.current && setValue(fetched), notifyOf);
  }, [fetchIt]);
  useEffect(() => {
    refresh();
    addEventListener('focus', refresh);
    return () => removeEventListener('focus', refresh);
  }, [refresh]);
  return [value, (change) => void change.then(refresh, notifyOf)];
}
