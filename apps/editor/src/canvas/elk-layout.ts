import { feedersOf, type Graph } from '@meshwire/dataflow';
import ELK, { type ElkNode } from 'elkjs/lib/elk-api.js';
import workerUrl from 'elkjs/lib/elk-worker.min.js?url';
import { areaOf, type Box, FRAME_PADDING, GAP, HEADER_HEIGHT, isFramed } from './geometry.js';

const elk = new ELK({ workerUrl });

const SPACING = {
  'elk.spacing.nodeNode': String(GAP.y),
  'elk.layered.spacing.nodeNodeBetweenLayers': String(GAP.x),
};

export interface Boxes {
  nodes: Map<string, Box>;
  notes: Map<string, Box>;
}

/** No node's id holds a slash. */
const NOTE = '/';

function leafOf(id: string, { width, height }: Box): ElkNode {
  const y = HEADER_HEIGHT / 2;
  return {
    id,
    width,
    height,
    layoutOptions: { 'elk.portConstraints': 'FIXED_POS', 'elk.alignment': 'LEFT' },
    ports: [
      { id: `${id}.in`, x: 0, y },
      { id: `${id}.out`, x: width, y },
    ],
  };
}

/** Each box within the smallest frame that holds it. */
function treeOf(graph: Graph, { nodes, notes }: Boxes): ElkNode[] {
  const all = [...nodes, ...[...notes].map(([id, box]) => [NOTE + id, box] as const)];
  const frames = all
    .filter(([id]) => id.startsWith(NOTE) && graph.notes?.[id.slice(NOTE.length)].kind === 'frame')
    .sort(([, a], [, b]) => areaOf(a) - areaOf(b));
  const parents = new Map(all.map(([id, box]) => [id, frames.find(([, frame]) => isFramed(frame, box))?.[0]]));
  const { top, side } = FRAME_PADDING;
  const layoutOptions = { ...SPACING, 'elk.padding': `[top=${top},left=${side},bottom=${side},right=${side}]` };
  const within = (parent?: string): ElkNode[] =>
    all
      .filter(([id]) => parents.get(id) === parent)
      .map(([id, box]) => {
        const children = id.startsWith(NOTE) ? within(id) : [];
        return children.length > 0 ? { id, children, layoutOptions } : leafOf(id, box);
      });
  return within();
}

/** Places boxes in layers from left to right, off the page's thread. A frame keeps what it holds, and is fitted to it. */
export async function layOut(graph: Graph, boxes: Boxes): Promise<Boxes> {
  const children = treeOf(graph, boxes);
  const root: ElkNode = {
    id: '.',
    layoutOptions: {
      ...SPACING,
      'elk.algorithm': 'layered',
      'elk.padding': '[top=0,left=0,bottom=0,right=0]',
      'elk.edgeRouting': 'POLYLINE',
      'elk.separateConnectedComponents': 'false',
      // ELK cannot keep the model's order across levels.
      ...(children.some((child) => child.children)
        ? { 'elk.hierarchyHandling': 'INCLUDE_CHILDREN' }
        : { 'elk.layered.considerModelOrder.strategy': 'NODES_AND_EDGES' }),
    },
    children,
    edges: [...boxes.nodes.keys()].flatMap((id) =>
      [...new Set(feedersOf(graph.nodes[id]))]
        .filter((feeder) => boxes.nodes.has(feeder))
        .map((feeder) => ({ id: `${feeder}/${id}`, sources: [`${feeder}.out`], targets: [`${id}.in`] })),
    ),
  };
  const placed: Boxes = { nodes: new Map(), notes: new Map() };
  const collect = (parent: ElkNode, left: number, top: number) => {
    for (const child of parent.children ?? []) {
      const { id, x = 0, y = 0, width = 0, height = 0 } = child;
      const box = { x: left + x, y: top + y, width, height };
      if (id.startsWith(NOTE)) placed.notes.set(id.slice(NOTE.length), box);
      else placed.nodes.set(id, box);
      collect(child, box.x, box.y);
    }
  };
  collect(await elk.layout(root), 0, 0);
  return placed;
}
