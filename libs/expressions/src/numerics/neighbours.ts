import { ZONE_PART, ZoneCursor } from '@meshwire/kernels';
import {
  type Context,
  I32,
  isStructured,
  type Mesh,
  nodeCount,
  Shape,
  SHAPES,
  SOLID_FACES,
  zoneCount,
  zoneDims,
} from '@meshwire/mesh';

/** Item i has the entries from `starts[i]` up to `starts[i + 1]`, each once. */
export interface Lists {
  starts: Int32Array;
  entries: Int32Array;
}

type Pair = (item: number, entry: number) => void;

/** Calls `visit` for each edge between the corners of the cursor's zone. A solid's come once for each of their faces. */
export function forEachEdge(mesh: Mesh, { shape, nodes, count }: ZoneCursor, zone: number, visit: Pair): void {
  const { linear, dimension } = SHAPES[shape];
  if (shape === Shape.polyhedron && mesh.kind === 'unstructured' && mesh.polyhedra) {
    const { zoneFaces, faceOffsets, faceNodes } = mesh.polyhedra;
    for (let face = zoneFaces[zone]; face < zoneFaces[zone + 1]; face++) {
      for (let b = faceOffsets[face], a = faceOffsets[face + 1] - 1; b < faceOffsets[face + 1]; a = b++)
        visit(faceNodes[a], faceNodes[b]);
    }
  } else if (dimension === 3) {
    for (const face of SOLID_FACES[linear])
      for (let b = 0, a = face.length - 1; b < face.length; a = b++) visit(nodes[face[a]], nodes[face[b]]);
  } else if (dimension === 2) {
    const corners = SHAPES[linear].nodeCount || count;
    for (let b = 0, a = corners - 1; b < corners; a = b++) visit(nodes[a], nodes[b]);
  } else if (dimension === 1) visit(nodes[0], nodes[1]);
}

/** Gathers the pairs that each zone gives, going through the zones once to count and once to fill. */
async function listsOf(
  mesh: Mesh,
  items: number,
  context: Context,
  pairsOf: (cursor: ZoneCursor, zone: number, add: Pair) => void,
): Promise<Lists> {
  const cursor = new ZoneCursor(mesh);
  const sweep = async (add: Pair) => {
    for (let zone = 0, zones = zoneCount(mesh); zone < zones; zone++) {
      if (zone % ZONE_PART === 0) await context.checkpoint(zone / zones);
      cursor.moveTo(zone);
      pairsOf(cursor, zone, add);
    }
  };
  const ends = context.zeros(I32, items + 2);
  await sweep((item) => ends[item + 2]++);
  for (let item = 2; item < ends.length; item++) ends[item] += ends[item - 1];
  const entries = context.allocate(I32, ends[items + 1]);
  await sweep((item, entry) => (entries[ends[item + 1]++] = entry));

  const starts = context.zeros(I32, items + 1);
  for (let item = 0, next = 0; item < items; starts[++item] = next) {
    for (let i = ends[item]; i < ends[item + 1]; i++) {
      let kept = starts[item];
      while (kept < next && entries[kept] !== entries[i]) kept++;
      if (kept === next) entries[next++] = entries[i];
    }
  }
  return { starts, entries };
}

export function zonesOfNodes(mesh: Mesh, context: Context): Promise<Lists> {
  return listsOf(mesh, nodeCount(mesh), context, ({ nodes, count }, zone, add) => {
    for (let i = 0; i < count; i++) add(nodes[i], zone);
  });
}

/** The nodes that an edge joins to each. */
export function nodeNeighbours(mesh: Mesh, context: Context): Promise<Lists> {
  return listsOf(mesh, nodeCount(mesh), context, (cursor, zone, add) =>
    forEachEdge(mesh, cursor, zone, (a, b) => {
      if (a === b) return;
      add(a, b);
      add(b, a);
    }),
  );
}

/** The zones that share a face with each in a structured mesh, and a node in any other. */
export async function zoneNeighbours(mesh: Mesh, context: Context): Promise<Lists> {
  if (isStructured(mesh)) {
    const dims = zoneDims(mesh);
    return listsOf(mesh, zoneCount(mesh), context, (_, zone, add) => {
      for (let axis = 0, stride = 1; axis < 3; stride *= dims[axis++]) {
        const i = ((zone / stride) | 0) % dims[axis];
        if (i > 0) add(zone, zone - stride);
        if (i < dims[axis] - 1) add(zone, zone + stride);
      }
    });
  }
  const { starts, entries } = await zonesOfNodes(mesh, context);
  const lastMet = context.allocate(I32, zoneCount(mesh)).fill(-1);
  let visit = 0;
  return listsOf(mesh, zoneCount(mesh), context, ({ nodes, count }, zone, add) => {
    lastMet[zone] = ++visit;
    for (let i = 0; i < count; i++) {
      for (let at = starts[nodes[i]]; at < starts[nodes[i] + 1]; at++) {
        if (lastMet[entries[at]] !== visit) add(zone, entries[at]);
        lastMet[entries[at]] = visit;
      }
    }
  });
}
