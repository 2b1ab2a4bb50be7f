import { usePreferences } from '../state/preferences.js';
import { useStatuses } from '../state/statuses.js';
import { useWorkspace } from '../state/workspace.js';

/** The way to the orchestrator's run control. */
export interface RunLink {
  autoUpdate: (on: boolean) => void;
  apply: () => void;
  cancel: () => void;
}

/** In a graph's address, it opens the graph without running it. */
export const PAUSED = 'paused';

/** Esc has other uses, so it cancels only work that the user has had time to notice. */
const NOTICED_MILLISECONDS = 1000;

let link: RunLink | undefined;

export function controlRuns(through: RunLink): void {
  link = through;
  let timer: ReturnType<typeof setTimeout> | undefined;
  useStatuses.subscribe((statuses) => {
    if ([...statuses.values()].some(({ state }) => state === 'running')) {
      timer ??= setTimeout(() => useWorkspace.setState({ canCancel: true }), NOTICED_MILLISECONDS);
      return;
    }
    clearTimeout(timer);
    timer = undefined;
    if (useWorkspace.getState().canCancel) useWorkspace.setState({ canCancel: false });
  });
}

export const heldCount = (): number => [...useStatuses.getState().values()].filter(({ held }) => held).length;

export const applyEdits = (): void => link?.apply();

export const cancelWork = (): void => link?.cancel();

/** For this graph, and for those that are opened later. */
export function setAutoUpdate(autoUpdate: boolean): void {
  usePreferences.setState({ autoUpdate });
  useWorkspace.setState({ autoUpdate });
  link?.autoUpdate(autoUpdate);
  const address = new URL(location.href);
  address.searchParams.delete(PAUSED);
  history.replaceState(null, '', address);
}
