import { own } from '@meshwire/dataflow';
import { create } from 'zustand';
import { shownGraph, useCatalogue } from '../state/graph.js';
import { watchEditor } from '../state/watch.js';
import { boxAt, overlap } from './geometry.js';
import { useTransform, viewport } from './viewport.js';

/** A graph this small costs little to draw in full, at any zoom. */
const FEW_NODES = 40;
/** Below this zoom a node's small print cannot be read. */
const LEGIBLE = 0.5;
const MARGIN = 200;

/** The nodes of a large graph that are drawn in full: those in sight, while they can be read. The rest are plain blocks. */
const useDetailed = create<{ ids?: ReadonlySet<string> }>(() => ({}));

export const useIsDetailed = (id: string): boolean => useDetailed(({ ids }) => ids?.has(id) ?? true);

function detailedNow(): Set<string> | undefined {
  const { nodes, layout } = shownGraph();
  const all = Object.keys(nodes);
  if (all.length <= FEW_NODES) return undefined;
  if (useTransform.getState().k < LEGIBLE) return new Set();
  const { x, y, width, height } = viewport.sight();
  const near = { x: x - MARGIN, y: y - MARGIN, width: width + 2 * MARGIN, height: height + 2 * MARGIN };
  const isNear = (id: string) => {
    const placement = own(layout, id);
    return placement && overlap(near, boxAt(nodes[id], useCatalogue.getState(), placement));
  };
  return new Set(all.filter(isNear));
}

/** Returns the way to stop. */
export function followDetail(): () => void {
  let seen: unknown;
  const update = () => {
    seen = shownGraph();
    const [ids, old] = [detailedNow(), useDetailed.getState().ids];
    const isSame = ids && old ? ids.size === old.size && [...ids].every((id) => old.has(id)) : ids === old;
    if (!isSame) useDetailed.setState({ ids });
  };
  const stops = [useTransform.subscribe(update), watchEditor(() => seen === shownGraph() || update())];
  update();
  return () => stops.forEach((stop) => stop());
}
