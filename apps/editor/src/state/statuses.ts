import { type EngineState, type NodeStatus } from '@meshwire/dataflow';
import { create } from 'zustand';
import { qualify } from '../groups/address.js';
import { useWorkspace } from './workspace.js';

/** By qualified id. */
export type Statuses = ReadonlyMap<string, NodeStatus>;

export const useStatuses = create<Statuses>(() => new Map());

export const useEngine = create<EngineState>(() => ({ state: 'starting' }));

export function takeStatuses(changed: Record<string, NodeStatus | null>): void {
  const statuses = new Map(useStatuses.getState());
  for (const [id, status] of Object.entries(changed)) {
    if (status) statuses.set(id, status);
    else statuses.delete(id);
  }
  useStatuses.setState(statuses, true);
}

/** Of a node in the shown graph. */
export function useStatus(id: string | undefined): NodeStatus | undefined {
  const scope = useWorkspace((workspace) => workspace.scope);
  return useStatuses((statuses) => (id === undefined ? undefined : statuses.get(qualify(scope, id))));
}

export const shownStatus = (id: string): NodeStatus | undefined =>
  useStatuses.getState().get(qualify(useWorkspace.getState().scope, id));

export const isBusy = (status: NodeStatus | undefined): boolean =>
  (status?.state === 'stale' && !status.held) || status?.state === 'running';
