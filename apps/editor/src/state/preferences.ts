import { create } from 'zustand';
import { persist } from 'zustand/middleware';

export interface Preferences {
  theme: 'system' | 'light' | 'dark';
  /** Where enlarged windows stand, from the canvas. Left out, it goes by the room there is. */
  paneSide?: 'beside' | 'above';
  /** The pane's share of the room, from 0 to 1. */
  paneShare: number;
}

export const usePreferences = create<Preferences>()(
  persist((): Preferences => ({ theme: 'system', paneShare: 0.6 }), { name: 'meshwire.preferences' }),
);

export function followTheme(): void {
  const systemIsDark = matchMedia('(prefers-color-scheme: dark)');
  const apply = () => {
    const { theme } = usePreferences.getState();
    document.documentElement.dataset.theme = theme === 'system' ? (systemIsDark.matches ? 'dark' : 'light') : theme;
  };
  systemIsDark.addEventListener('change', apply);
  usePreferences.subscribe(apply);
  apply();
}
