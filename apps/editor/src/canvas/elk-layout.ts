import { feedersOf, type Graph } from '@meshwire/dataflow';
import ELK, { type ElkNode } from 'elkjs/lib/elk-api.js';
import workerUrl from 'elkjs/lib/elk-worker.min.js?url';
import { GAP, HEADER_HEIGHT, type Position, type Size } from './geometry.js';

const elk = new ELK({ workerUrl });

/** Places the nodes that `sizes` names in layers from left to right, off the page's thread. */
export async function layOut(graph: Graph, sizes: Map<string, Size>): Promise<Map<string, Position>> {
  const y = HEADER_HEIGHT / 2;
  const root: ElkNode = {
    id: '/',
    layoutOptions: {
      'elk.algorithm': 'layered',
      'elk.padding': '[top=0,left=0,bottom=0,right=0]',
      'elk.edgeRouting': 'POLYLINE',
      'elk.separateConnectedComponents': 'false',
      'elk.spacing.nodeNode': String(GAP.y),
      'elk.layered.spacing.nodeNodeBetweenLayers': String(GAP.x),
      'elk.layered.considerModelOrder.strategy': 'NODES_AND_EDGES',
    },
    children: [...sizes].map(([id, { width, height }]) => ({
      id,
      width,
      height,
      layoutOptions: { 'elk.portConstraints': 'FIXED_POS', 'elk.alignment': 'LEFT' },
      ports: [
        { id: `${id}.in`, x: 0, y },
        { id: `${id}.out`, x: width, y },
      ],
    })),
    edges: [...sizes.keys()].flatMap((id) =>
      [...new Set(feedersOf(graph.nodes[id]))]
        .filter((feeder) => sizes.has(feeder))
        .map((feeder) => ({ id: `${feeder}/${id}`, sources: [`${feeder}.out`], targets: [`${id}.in`] })),
    ),
  };
  const { children = [] } = await elk.layout(root);
  return new Map(children.map(({ id, x = 0, y = 0 }) => [id, { x, y }]));
}
