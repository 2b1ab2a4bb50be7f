import { create } from 'zustand';

export type Repeat = 'loop' | 'once' | 'swing';

/** How this tab shows and plays the timeline. None of it is stored. */
export interface TimelineState {
  showCurves: boolean;
  /** The frames at the left and right edges. Left out, all frames fit. */
  span?: [number, number];
  /** By `keyId`. */
  selected: ReadonlySet<string>;
  /** The track whose curve is shown. */
  active?: string;
  autoKey: boolean;
  snap: boolean;
  /** A change of length or rate takes the keys along. */
  stretch: boolean;
  repeat: Repeat;
  /** The way that it plays, or 0 while it is paused. */
  direction: -1 | 0 | 1;
  /** The frames a second that playing reaches. */
  pace?: number;
  caching: boolean;
}

export const useTimeline = create<TimelineState>(() => ({
  showCurves: false,
  selected: new Set(),
  autoKey: false,
  snap: true,
  stretch: true,
  repeat: 'loop',
  direction: 0,
  caching: false,
}));

export const keyId = (track: string, frame: number): string => `${frame} ${track}`;

export const selectKeys = (ids: Iterable<string>): void => useTimeline.setState({ selected: new Set(ids) });

export function toggle(name: 'showCurves' | 'autoKey' | 'snap' | 'stretch'): void {
  useTimeline.setState((state) => ({ [name]: !state[name] }));
}
