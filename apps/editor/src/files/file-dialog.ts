import { create } from 'zustand';

export type FileDialog =
  | { kind: 'information'; path: string; format?: string }
  | { kind: 'locate'; path: string }
  | { kind: 'open' }
  | { kind: 'save'; path?: string }
  | { kind: 'conflict'; path: string; conflict: 'other' | 'changed' }
  | { kind: 'versions' };

export const useFileDialog = create<{ shown?: FileDialog }>(() => ({}));

export const showFileDialog = (shown: FileDialog | undefined): void => useFileDialog.setState({ shown });

export const closeFileDialog = (): void => showFileDialog(undefined);
