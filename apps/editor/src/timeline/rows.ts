import {
  atFrame,
  type Catalogue,
  type GraphDocument,
  type GraphNode,
  splitReference,
  titleOf,
} from '@meshwire/dataflow';
import type { Track } from '@meshwire/keyframes';
import { labelOf } from '../ui/format.js';
import { allNodes, allTracks, findAddress } from './tracks.js';

export interface TrackRow {
  name: string;
  label: string;
  keys: Track;
  /** Why it has no effect. */
  problem?: string;
}

export interface NodeRow {
  id: string;
  /** Absent where only its tracks are left. */
  node?: GraphNode;
  title: string;
  hasRange: boolean;
  tracks: TrackRow[];
}

function trackRow(name: string, keys: Track, document: GraphDocument, catalogue: Catalogue): TrackRow {
  const path = (splitReference(name)[1] ?? name).split('.');
  const parent = findAddress(name.slice(0, name.lastIndexOf('.')), document)?.schema;
  const isAxis = (index: number) => index === path.length - 1 && parent?.prefixItems?.length === 3;
  const steps = path.map((step, index) =>
    /^\d+$/.test(step) ? (isAxis(index) && 'XYZ'[+step]) || +step + 1 : labelOf(step),
  );
  const alone = { ...document, timeline: { frames: 1, tracks: { [name]: keys } } };
  return { name, keys, label: steps.join(' '), problem: atFrame(alone, 0, catalogue).warnings.at(0) };
}

/** Each node that has tracks or can have a frame range, and then the nodes that are missing. */
export function rowsOf(document: GraphDocument, catalogue: Catalogue): NodeRow[] {
  const rows = new Map<string, NodeRow>();
  for (const [id, node] of allNodes(document)) {
    const hasRange = node.frames !== undefined || catalogue.get(node.type)?.category === 'plot';
    rows.set(id, { id, node, title: titleOf(node, catalogue), hasRange, tracks: [] });
  }
  for (const [name, keys] of allTracks(document).sort(([a], [b]) => (a < b ? -1 : 1))) {
    const [id] = splitReference(name);
    if (!rows.has(id)) rows.set(id, { id, title: 'Missing node', hasRange: false, tracks: [] });
    rows.get(id)!.tracks.push(trackRow(name, keys, document, catalogue));
  }
  return [...rows.values()].filter(({ hasRange, tracks }) => hasRange || tracks.length > 0);
}
