import { useDock } from '../dock/layout.js';
import { useTimeline } from '../timeline/store.js';
import { documentStore } from './graph.js';
import { useStatuses } from './statuses.js';
import { useWorkspace } from './workspace.js';

/** Calls back after any change to the document, the statuses, the workspace, the timeline or the panels. Returns the way to stop. */
export function watchEditor(listener: () => void): () => void {
  const stops = [documentStore.state, useStatuses, useWorkspace, useTimeline, useDock].map((store) =>
    store.subscribe(listener),
  );
  return () => stops.forEach((stop) => stop());
}

export function until(holds: () => boolean): Promise<void> {
  return new Promise((resolve) => {
    if (holds()) return resolve();
    const stop = watchEditor(() => {
      if (!holds()) return;
      stop();
      resolve();
    });
  });
}
