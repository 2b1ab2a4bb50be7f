import {
  type Context,
  defineJob,
  I32,
  nodeCount,
  type Reals,
  Shape,
  SHAPE_DIMENSIONS,
  type UnstructuredMesh,
} from '@meshwire/mesh';
import type { ZoneBlocks } from '../blocks/zone-blocks.js';
import { caseTable, type Facets, shapeOfPiece } from './cases.js';
import { allocateEdges, allocateZones, type CutEdges, type CutZones, type Draft, startsOf } from './cut.js';
import { type Field, heightsOf, PlaneGauge } from './field.js';
import { mergeEdges, renumberCorners } from './merge-edges.js';
import { isInsideOut } from './positions.js';
import { Tracer } from './tracer.js';

const BLOCKS_PER_PART = 256;
/** In place of a case, for a zone that the tracer must cut. */
const TRACED = -1;

/** The blocks that have nodes on both sides of a field's 0, or on it. */
export function crossedBlocks(field: Field, extents: Reals, context: Context): Int32Array {
  const count = extents.length / (field.kind === 'level' ? 2 : 6);
  const crossed = context.allocate(I32, count);
  let found = 0;
  if (field.kind === 'level') {
    const { level } = field;
    for (let block = 0; block < count; block++) {
      if (extents[2 * block] < level && extents[2 * block + 1] >= level) crossed[found++] = block;
    }
  } else {
    const gauge = new PlaneGauge(field);
    for (let block = 0; block < count; block++) if (gauge.sideOfBox(extents, 6 * block) === 0) crossed[found++] = block;
  }
  return crossed.subarray(0, found);
}

interface Search {
  mesh: UnstructuredMesh;
  field: Field;
  facets: Facets;
  blocks: ZoneBlocks;
  crossed: Int32Array;
  /** Each cut zone and its case. A part's begin at `2 * foundStarts[part]`. */
  found: Int32Array;
  foundStarts: number[];
}

const findCutZones = defineJob('findCutZones', (search: Search, { index, begin, end }) => {
  const { mesh, crossed, found } = search;
  const { shapes, offsets, connectivity } = mesh;
  const { starts, zones: members } = search.blocks;
  const { firstCase, edgeStarts, pieceStarts, cornerStarts } = caseTable(search.facets);
  const heights = heightsOf(search.field, mesh.points);
  const tracer = new Tracer(mesh, heights);
  const counts = { cut: 0, edges: 0, zones: 0, corners: 0, mayRest: false };
  let place = 2 * search.foundStarts[index];
  for (let item = begin; item < end; item++) {
    for (let member = starts[crossed[item]], last = starts[crossed[item] + 1]; member < last; member++) {
      const zone = members[member];
      const first = offsets[zone];
      const size = offsets[zone + 1] - first;
      let code = 0;
      let above = 0;
      let ties = 0;
      let hasNaN = false;
      for (let i = 0; i < size; i++) {
        const height = heights.at(connectivity[first + i]);
        const bit = +(height >= 0);
        code |= bit << i;
        above += bit;
        if (Math.abs(height) > 0) continue;
        if (height === 0) ties++;
        else hasNaN = true;
      }
      if (above === 0 || above === size || hasNaN) {
        if (ties > 0 && ties >= SHAPE_DIMENSIONS[shapes[zone]]) counts.mayRest = true;
        continue;
      }
      const shape = shapes[zone];
      const isTraced = firstCase[shape] < 0 || (shape === Shape.quad && (code === 0b0101 || code === 0b1010));
      const entry = isTraced ? TRACED : firstCase[shape] + code;
      if (isTraced) tracer.trace(zone);
      counts.edges += isTraced ? tracer.corners : edgeStarts[entry + 1] - edgeStarts[entry];
      counts.zones += isTraced ? tracer.pieces : pieceStarts[entry + 1] - pieceStarts[entry];
      counts.corners += isTraced ? tracer.corners : cornerStarts[entry + 1] - cornerStarts[entry];
      counts.cut++;
      found[place++] = zone;
      found[place++] = entry;
      // A concave zone may both be cut and rest on the level.
      if (isTraced && ties >= SHAPE_DIMENSIONS[shape]) counts.mayRest = true;
    }
  }
  return counts;
});

interface Filling extends Search {
  edges: CutEdges;
  zones: CutZones;
  /** Per part. */
  cutCounts: number[];
  starts: Record<'edges' | 'zones' | 'corners', number[]>;
}

// Each zone lists its own crossed edges, and its pieces point into that list until the edges are merged.
const fillCutZones = defineJob('fillCutZones', (filling: Filling, { index }) => {
  const { mesh, found, starts } = filling;
  const { from, to } = filling.edges;
  const { shapes, offsets, connectivity, sources } = filling.zones;
  const { edgeStarts, below, above, pieceStarts, pieceSizes, cornerStarts, corners } = caseTable(filling.facets);
  const { points, connectivity: nodes, offsets: nodeStarts, shapes: sourceShapes } = mesh;
  const tracer = new Tracer(mesh, heightsOf(filling.field, points));
  let edge = starts.edges[index] | 0;
  let zone = starts.zones[index] | 0;
  let corner = starts.corners[index] | 0;
  for (let item = filling.foundStarts[index], end = item + filling.cutCounts[index]; item < end; item++) {
    const source = found[2 * item];
    const entry = found[2 * item + 1];
    if (entry === TRACED) {
      tracer.trace(source);
      for (let piece = 0, traced = 0; piece < tracer.pieces; piece++) {
        shapes[zone] = shapeOfPiece(tracer.sizes[piece]);
        sources[zone] = source;
        offsets[zone++] = corner;
        for (let i = 0; i < tracer.sizes[piece]; i++) {
          from[edge] = tracer.from[traced];
          to[edge] = tracer.to[traced++];
          connectivity[corner++] = edge++;
        }
      }
      continue;
    }
    const first = nodeStarts[source];
    const shape = sourceShapes[source];
    const insideOut = SHAPE_DIMENSIONS[shape] === 3 && isInsideOut(points, shape, nodes, first);
    let next = cornerStarts[entry];
    for (let piece = pieceStarts[entry], last = pieceStarts[entry + 1]; piece < last; piece++) {
      const size = pieceSizes[piece];
      shapes[zone] = shapeOfPiece(size);
      sources[zone] = source;
      offsets[zone++] = corner;
      for (let i = 0; i < size; i++) connectivity[corner++] = edge + corners[next + (insideOut ? size - 1 - i : i)];
      next += size;
    }
    for (let i = edgeStarts[entry], last = edgeStarts[entry + 1]; i < last; i++) {
      from[edge] = nodes[first + below[i]];
      to[edge++] = nodes[first + above[i]];
    }
  }
});

/** Where each part's zones would begin, were all zones of its blocks listed. */
function partStarts({ starts }: ZoneBlocks, crossed: Int32Array): number[] {
  const partStarts: number[] = [];
  let zones = 0;
  for (let item = 0; item < crossed.length; item++) {
    if (item % BLOCKS_PER_PART === 0) partStarts.push(zones);
    zones += starts[crossed[item] + 1] - starts[crossed[item]];
  }
  return [...partStarts, zones];
}

/** The contour of a mesh of linear zones. `extents` are those of the field's values, or of the points, in each block. */
export async function draftUnstructured(
  mesh: UnstructuredMesh,
  field: Field,
  { blocks, extents }: { blocks: ZoneBlocks; extents: Reals },
  facets: Facets,
  context: Context,
): Promise<Draft> {
  const crossed = crossedBlocks(field, extents, context);
  const foundStarts = partStarts(blocks, crossed);
  const parts = foundStarts.length - 1;
  const found = context.allocate(I32, 2 * foundStarts[parts]);
  const search = { mesh, field, facets, blocks, crossed, found, foundStarts };
  const counts = await context.parallel(findCutZones, search, crossed.length, BLOCKS_PER_PART);

  const startsBy = (name: keyof Filling['starts']) => startsOf(counts.map((count) => count[name]));
  const starts = { edges: startsBy('edges'), zones: startsBy('zones'), corners: startsBy('corners') };
  const zones = allocateZones(starts.zones[parts], starts.corners[parts], context);
  const edges = allocateEdges(starts.edges[parts], context);
  const cutCounts = counts.map(({ cut }) => cut);
  await context.parallel(fillCutZones, { ...search, edges, zones, cutCounts, starts }, parts, 1);

  const { distinct, ids } = await mergeEdges(edges, nodeCount(mesh), context);
  // A zone that lists a node twice, such as a wedge given as a hexahedron, crosses some edges twice.
  const untidy = await renumberCorners(zones, ids, context);
  return { ...zones, ...distinct, untidy, mayRest: counts.some(({ mayRest }) => mayRest) };
}
