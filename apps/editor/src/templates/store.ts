import type { Template } from '@meshwire/dataflow';
import { create } from 'zustand';

export type TemplateDialog =
  | { kind: 'gallery' }
  /** `group` is an id in the shown graph. Without it, the whole graph is saved. */
  | { kind: 'save'; group?: string }
  | { kind: 'use' | 'rename' | 'delete'; template: Template };

interface TemplatesState {
  /** Undefined until they have been fetched. */
  templates?: Template[];
  /** The last is shown, and closing it goes back to the one before. */
  dialogs: TemplateDialog[];
}

export const useTemplates = create<TemplatesState>(() => ({ dialogs: [] }));

export const openDialog = (dialog: TemplateDialog): void =>
  useTemplates.setState(({ dialogs }) => ({ dialogs: [...dialogs, dialog] }));

export const closeDialog = (): void => useTemplates.setState(({ dialogs }) => ({ dialogs: dialogs.slice(0, -1) }));
