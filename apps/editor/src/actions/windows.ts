import type { Graph } from '@meshwire/dataflow';
import type { Scene } from '@meshwire/scene';
import { editGraph, nodeTitle, shownGraph, WINDOW_TYPE } from '../state/graph.js';
import { useWorkspace } from '../state/workspace.js';

export const windowsOf = ({ nodes }: Graph): string[] =>
  Object.keys(nodes).filter((id) => nodes[id].type === WINDOW_TYPE);

export const enlarge = (id: string): void => useWorkspace.setState({ enlarged: [id] });

export function shrink(id: string): void {
  useWorkspace.setState(({ enlarged }) => ({ enlarged: enlarged.filter((other) => other !== id) }));
}

export function enlargeFirstWindow(): void {
  useWorkspace.setState({ enlarged: windowsOf(shownGraph()).slice(0, 1) });
}

/** Stores a window's camera, as one step. */
export function storeView(id: string, views: Partial<Pick<Scene, 'view3d' | 'view2d'>>, verb = 'Move'): void {
  void editGraph(`${verb} the view of ${nodeTitle(id)}`, (edits) =>
    Object.hasOwn(edits.graph.nodes, id)
      ? Object.entries(views).map(([name, view]) => edits.set(['nodes', id, 'params', name], view))
      : [],
  );
}

export const resetView = (id: string): void => storeView(id, { view3d: undefined, view2d: undefined }, 'Reset');
