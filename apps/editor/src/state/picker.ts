import type { LucideIcon } from 'lucide-react';
import { create } from 'zustand';

export interface PickerItem {
  label: string;
  /** At the right of the label, such as a shortcut or a value. */
  hint?: string;
  /** Shown under the list while the item is marked. */
  summary?: string;
  icon?: LucideIcon;
  color?: string;
  choose: () => unknown;
}

export interface ClientPoint {
  clientX: number;
  clientY: number;
}

/** A list to search and choose from. */
export interface PickerRequest {
  title: string;
  find: (query: string) => PickerItem[];
  /** Left out, it opens at the top of the page. */
  at?: ClientPoint;
  /** Where Tab takes the focus, in place of back to where it was. */
  next?: HTMLElement;
}

export const usePicker = create<{ request?: PickerRequest; serial: number; opener?: Element | null }>(() => ({
  serial: 0,
}));

export function openPicker(request: PickerRequest): void {
  usePicker.setState(({ serial }) => ({ request, serial: serial + 1, opener: document.activeElement }));
}

/** A `find` for a fixed list: the items that hold every word, those that begin with the query first. */
export const among = (items: PickerItem[]) => (query: string) => {
  const text = query.trim().toLowerCase();
  const words = text.split(/\s+/);
  const begins = ({ label }: PickerItem) => Number(label.toLowerCase().startsWith(text));
  return items
    .filter(({ label, hint = '' }) => words.every((word) => `${label} ${hint}`.toLowerCase().includes(word)))
    .sort((a, b) => begins(b) - begins(a));
};
