import { type FileEntry, fittingPlot, own, qualifiedId } from '@meshwire/dataflow';
import type { Position } from '../canvas/geometry.js';
import { viewport } from '../canvas/viewport.js';
import { DATABASE_TYPE, shownGraph, WINDOW_TYPE } from '../state/graph.js';
import { isBusy, useStatuses } from '../state/statuses.js';
import { until } from '../state/watch.js';
import { useWorkspace } from '../state/workspace.js';
import { baseName } from '../ui/format.js';
import { startGraph } from './graphs.js';
import { addNode } from './nodes.js';
import { enlarge } from './windows.js';

export function addDatabase(path: string, at?: Position): void {
  addNode(DATABASE_TYPE, { params: { path }, at, label: `Add ${baseName(path)}` });
}

export async function openEntry({ kind, path }: FileEntry): Promise<void> {
  if (kind === 'graph') startGraph({ path });
  else await openData(path);
}

/** Adds a file wired to a plot and a window, as one step. One that cannot be read stays alone, with its error. */
export async function openData(path: string): Promise<void> {
  const step = { label: `Open ${baseName(path)}`, mergeKey: crypto.randomUUID() };
  const database = addNode(DATABASE_TYPE, { ...step, params: { path } });
  const name = qualifiedId(useWorkspace.getState().scope, database);
  const status = () => useStatuses.getState().get(name);
  const isGone = () => !own(shownGraph().nodes, database);
  await until(() => isGone() || (status() !== undefined && !isBusy(status())));

  const data = status()?.data;
  if (isGone() || !data) return;
  const plot = addNode(fittingPlot(data).type, { ...step, after: database });
  enlarge(addNode(WINDOW_TYPE, { ...step, after: plot }));
  useWorkspace.setState({ selection: new Set([plot]) });
  viewport.fit();
}
