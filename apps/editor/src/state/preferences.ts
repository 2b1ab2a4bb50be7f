import { DEFAULT_PREFERENCES, type Preferences } from '@meshwire/dataflow';
import { create } from 'zustand';
import { fetchPreferences, storePreferences } from '../server/api.js';

export type { Preferences };

/** Set a member to change it: the orchestrator keeps it, for every port, tab and browser. */
export const usePreferences = create<Preferences>(() => DEFAULT_PREFERENCES);

const RETRY_MILLISECONDS = 2000;

let unsent: Partial<Preferences> = {};
let isSending = false;
let isTaking = false;
let changeCount = 0;

async function send(): Promise<void> {
  if (isSending || Object.keys(unsent).length === 0) return;
  const changes = unsent;
  [unsent, isSending] = [{}, true];
  await storePreferences(changes).catch(() => {
    unsent = { ...changes, ...unsent };
    return new Promise((resolve) => setTimeout(resolve, RETRY_MILLISECONDS));
  });
  isSending = false;
  await send();
}

async function take(): Promise<void> {
  const before = changeCount;
  // Where the orchestrator does not answer, opening the graph says so.
  const stored = isSending ? undefined : await fetchPreferences().catch(() => undefined);
  if (!stored || changeCount !== before) return;
  isTaking = true;
  usePreferences.setState(stored, true);
  isTaking = false;
}

function followTheme(): void {
  const systemIsDark = matchMedia('(prefers-color-scheme: dark)');
  const apply = () => {
    const { theme } = usePreferences.getState();
    document.documentElement.dataset.theme = theme === 'system' ? (systemIsDark.matches ? 'dark' : 'light') : theme;
  };
  systemIsDark.addEventListener('change', apply);
  usePreferences.subscribe(apply);
  apply();
}

/** Resolves once the stored preferences apply. Only changed members are sent, so tabs do not undo each other's. */
export function followPreferences(): Promise<void> {
  followTheme();
  usePreferences.subscribe((now, before) => {
    if (isTaking) return;
    const changed = Object.entries(now).filter(([name, value]) => value !== before[name as keyof Preferences]);
    unsent = { ...unsent, ...Object.fromEntries(changed) };
    changeCount++;
    void send();
  });
  addEventListener('focus', () => void take());
  addEventListener('pagehide', () => {
    if (Object.keys(unsent).length > 0) storePreferences(unsent, true).catch(() => {});
  });
  return take();
}
