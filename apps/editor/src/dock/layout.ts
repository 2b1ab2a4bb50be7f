import { getAt, type Json } from '@meshwire/dataflow';
import type { DockviewApi, SerializedDockview } from 'dockview-react';
import { create } from 'zustand';
import { usePreferences } from '../state/preferences.js';
import type { Panel, PanelId } from './panels.js';
import { keepSizes, SIZES, WORK } from './sizes.js';

/** The panels that are in the layout, and those of them whose tab is in front. */
export const useDock = create<{ open: string[]; shown: string[] }>(() => ({ open: [], shown: [] }));

let dock: { api: DockviewApi; panels: ReadonlyMap<string, Panel> } | undefined;

function add(id: string, inactive = false): void {
  const { api, panels } = dock!;
  const { title, side } = panels.get(id)!;
  const neighbour = api.panels.findLast((panel) => panels.get(panel.id)?.side === side);
  const options = { id, title, component: 'panel', minimumWidth: 160, minimumHeight: 96 };
  if (neighbour) api.addPanel({ ...options, inactive, position: { referencePanel: neighbour } });
  else api.addPanel({ ...options, position: { direction: side } });
}

function publish(): void {
  useDock.setState({
    open: dock?.api.panels.map(({ id }) => id) ?? [],
    shown: dock?.api.groups.flatMap(({ activePanel }) => activePanel?.id ?? []) ?? [],
  });
}

export function showPanel(id: PanelId): void {
  const panel = dock?.api.getPanel(id);
  if (panel) panel.api.setActive();
  else if (dock) add(id);
  publish();
}

export const closePanel = (id: PanelId): void => dock?.api.getPanel(id)?.api.close();

export const togglePanel = (id: PanelId): void =>
  dock?.api.getPanel(id)?.api.isVisible ? closePanel(id) : showPanel(id);

const startingPanels = () => [...dock!.panels].filter(([, { startsOpen }]) => startsOpen);

/** The graph stays mounted, and so keeps its view and its pictures. */
export function resetLayout(): void {
  if (!dock) return;
  const { api } = dock;
  for (const panel of api.panels) if (panel.id !== WORK) api.removePanel(panel);
  if (!api.getPanel(WORK)) {
    const referenceGroup = api.addGroup({ id: WORK, direction: 'right', hideHeader: true, locked: true });
    api.addPanel({ id: WORK, title: 'Work area', component: WORK, minimumWidth: 240, position: { referenceGroup } });
  }
  for (const [id] of startingPanels()) add(id, true);
  for (const [id, { side }] of startingPanels()) api.getPanel(id)!.group.api.setSize(SIZES[side]);
}

/** A layout from another version may name panels that are gone, and lack new ones. */
function restore(saved: Json | undefined): boolean {
  const { api, panels } = dock!;
  const known = getAt(saved, ['known']);
  if (!Array.isArray(known)) return false;
  try {
    api.fromJSON(getAt(saved, ['grid']) as unknown as SerializedDockview);
    if (!api.getPanel(WORK)) throw new Error('The layout has no graph.');
  } catch {
    api.clear();
    return false;
  }
  for (const panel of api.panels) if (panel.id !== WORK && !panels.has(panel.id)) api.removePanel(panel);
  for (const [id] of startingPanels()) if (!known.includes(id) && !api.getPanel(id)) add(id, true);
  return true;
}

export function attachDock(api: DockviewApi, panels: ReadonlyMap<string, Panel>): void {
  dock = { api, panels };
  keepSizes(api);
  if (!restore(usePreferences.getState().layout)) resetLayout();
  // Which group has the focus changes with every click, and is not worth keeping.
  const grid = () => JSON.stringify({ ...api.toJSON(), activeGroup: undefined });
  let saved = grid();
  publish();
  api.onDidLayoutChange(() => {
    publish();
    if (saved === grid()) return;
    saved = grid();
    usePreferences.setState({ layout: { known: [...panels.keys()], grid: JSON.parse(saved) as Json } });
  });
}
