import { create } from 'zustand';

/** `type` is the node type whose page the help opens at. */
export const useHelpDialog = create<{ open?: 'help' | 'preferences'; type?: string }>(() => ({}));

export const openHelp = (type?: string): void => useHelpDialog.setState({ open: 'help', type });

export const openPreferences = (): void => useHelpDialog.setState({ open: 'preferences' });

export const closeHelp = (): void => useHelpDialog.setState({}, true);
