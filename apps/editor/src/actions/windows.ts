import { getAt, type Graph, type Json } from '@meshwire/dataflow';
import type { Scene } from '@meshwire/scene';
import { qualify, windowWithin } from '../groups/address.js';
import { editGraph, nodeTitle, shownGraph, WINDOW_TYPE } from '../state/graph.js';
import { useStatuses } from '../state/statuses.js';
import { useWorkspace } from '../state/workspace.js';
import { storeViewAsKey } from '../timeline/keying.js';
import { pathOf } from '../timeline/tracks.js';

export const windowsOf = ({ nodes }: Graph): string[] =>
  Object.keys(nodes).filter((id) => nodes[id].type === WINDOW_TYPE);

export const enlarge = (id: string): void => useWorkspace.setState({ enlarged: [id] });

export function shrink(id: string): void {
  useWorkspace.setState(({ enlarged }) => ({ enlarged: enlarged.filter((other) => other !== id) }));
}

export function enlargeFirstWindow(): void {
  const graph = shownGraph();
  const first = windowsOf(graph).at(0) ?? windowWithin({ type: 'group', graph });
  useWorkspace.setState({ enlarged: first === undefined ? [] : [first] });
}

/** Stores a window's camera, as one step: in the link that owns it, where there is one, which may be in another group. */
export function storeView(id: string, views: Partial<Pick<Scene, 'view3d' | 'view2d'>>, verb = 'Move'): void {
  const window = qualify(useWorkspace.getState().scope, id);
  const scene = useStatuses.getState().get(window)?.result as Scene | undefined;
  const owner = scene?.viewOwner ?? window;
  if (storeViewAsKey(owner, views)) return;
  const path = pathOf(owner);
  void editGraph(`${verb} the view of ${nodeTitle(id)}`, ({ document }) =>
    getAt(document, path)
      ? Object.entries(views).map(([name, view]) => ({
          path: [...path, 'params', name],
          ...(view && { value: view as unknown as Json }),
        }))
      : [],
  );
}

export const resetView = (id: string): void => storeView(id, { view3d: undefined, view2d: undefined }, 'Reset');
