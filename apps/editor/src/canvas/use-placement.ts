import { own, type Placement } from '@meshwire/dataflow';
import { useGraph } from '../state/graph.js';
import { useWorkspace } from '../state/workspace.js';

/** Where a node stands at this moment, during a drag too. */
export function usePlacement(id: string): Placement | undefined {
  const stored = useGraph(({ layout }) => own(layout, id));
  return useWorkspace(({ moving }) => moving.get(id)) ?? stored;
}
