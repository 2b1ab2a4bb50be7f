import { type Context, F64, I32, nodeCount, SHAPES, type UnstructuredMesh } from '@meshwire/mesh';
import { ZONE_PART } from '../basics/parts.js';
import { startsOf } from './compact-nodes.js';
import { TupleTable } from './tuple-table.js';

/** Two last bits of a float32, as a share of its size: each of two domains may be off by one. */
const FLOAT32_SLACK = 2 ** -22;

export const cornerCount = ({ shapes, offsets }: UnstructuredMesh, zone: number): number =>
  SHAPES[SHAPES[shapes[zone]].linear].nodeCount || offsets[zone + 1] - offsets[zone];

/** How far each node may lie from its twin. Far from 0, 0, 0 a last bit can exceed a zone, so its edges limit that. */
function findReaches(mesh: UnstructuredMesh, reaches: Float64Array): void {
  const { points, offsets, connectivity } = mesh;
  let largest = 0;
  for (let i = 0; i < points.length; i++) if (Math.abs(points[i]) > largest) largest = Math.abs(points[i]);
  reaches.fill(largest * FLOAT32_SLACK);
  const share = points instanceof Float32Array ? 1 / 4 : 1 / 32;
  for (let zone = 0; zone < mesh.shapes.length; zone++) {
    const end = offsets[zone] + cornerCount(mesh, zone);
    for (let i = offsets[zone], a = connectivity[end - 1]; i < end; a = connectivity[i++]) {
      const b = connectivity[i];
      let longest = 0;
      for (let axis = 0; axis < 3; axis++)
        longest = Math.max(longest, Math.abs(points[3 * a + axis] - points[3 * b + axis]));
      // An edge that is itself no longer than rounding joins two nodes that are meant to be one.
      if (!(longest > largest * 2 ** -48)) continue;
      reaches[a] = Math.min(reaches[a], share * longest);
      reaches[b] = Math.min(reaches[b], share * longest);
    }
    const first = connectivity[offsets[zone]];
    for (let i = end; i < offsets[zone + 1]; i++)
      reaches[connectivity[i]] = Math.min(reaches[connectivity[i]], reaches[first] / 2);
    // A lone point has no edge to go by.
    if (end === offsets[zone] + 1 && points instanceof Float64Array)
      reaches[first] = Math.min(reaches[first], largest * 2 ** -48);
  }
}

/** Finds, among the nodes that it was given before, one in the same place. */
class Places {
  private readonly cells: TupleTable;
  /** The next node in the same cell, or -1. */
  private readonly next: Int32Array;
  private readonly cellSize: number;

  constructor(
    private readonly points: Float64Array,
    private readonly reaches: Float64Array,
    context: Context,
  ) {
    this.cells = new TupleTable(reaches.length);
    this.next = context.allocate(I32, reaches.length);
    this.cellSize = 16 * reaches.reduce((most, reach) => (reach > most && reach < Infinity ? reach : most), 0) || 1;
  }

  /** The earliest twin that is numbered below `limit`. With none, the node is remembered and returned. */
  twinOf(node: number, limit: number): number {
    const reach = this.reaches[node];
    let twin = node;
    for (let i = this.cell(node, 0, -reach), iLast = this.cell(node, 0, reach); i <= iLast; i++) {
      for (let j = this.cell(node, 1, -reach), jLast = this.cell(node, 1, reach); j <= jLast; j++) {
        for (let k = this.cell(node, 2, -reach), kLast = this.cell(node, 2, reach); k <= kLast; k++) {
          for (let other = this.cells.find(i | 0, j | 0, k | 0); other >= 0; other = this.next[other]) {
            if (other < limit && other < twin && this.areTwins(node, other)) twin = other;
          }
        }
      }
    }
    if (twin !== node) return twin;
    const first = this.cells.intern(this.cell(node, 0) | 0, this.cell(node, 1) | 0, this.cell(node, 2) | 0, node);
    this.next[node] = first === node ? -1 : this.next[first];
    if (first !== node) this.next[first] = node;
    return node;
  }

  // The odd shift keeps round coordinates off the cells' borders. What is not finite gets NaN, and so no twin.
  private cell(node: number, axis: number, offset = 0): number {
    const cell = Math.floor((this.points[3 * node + axis] + offset) / this.cellSize + 0.382);
    return Number.isSafeInteger(cell) ? cell : NaN;
  }

  private areTwins(a: number, b: number): boolean {
    const { points, reaches } = this;
    const reach = Math.min(reaches[a], reaches[b]);
    for (let axis = 0; axis < 3; axis++)
      if (Math.abs(points[3 * a + axis] - points[3 * b + axis]) > reach) return false;
    return true;
  }
}

/**
 * For each node of each mesh of 2D zones or lines, a number that it shares with the nodes in the same place: with all
 * of them, or with only those of other meshes. It takes linear time, however many meshes there are.
 */
export async function weldNodes(
  meshes: UnstructuredMesh[],
  among: 'all' | 'others',
  context: Context,
): Promise<Int32Array[]> {
  const starts = startsOf(meshes.map(nodeCount));
  const count = starts[meshes.length];
  const points = context.allocate(F64, 3 * count);
  const reaches = context.allocate(F64, count);
  for (const [i, mesh] of meshes.entries()) {
    points.set(mesh.points, 3 * starts[i]);
    findReaches(mesh, reaches.subarray(starts[i], starts[i + 1]));
    await context.checkpoint();
  }
  const places = new Places(points, reaches, context);
  const numbers = context.allocate(I32, count);
  for (let node = 0, mesh = 0; node < count; node++) {
    if (node % ZONE_PART === 0) await context.checkpoint(node / count);
    while (node >= starts[mesh + 1]) mesh++;
    numbers[node] = places.twinOf(node, among === 'all' ? node : starts[mesh]);
  }
  return meshes.map((_, i) => numbers.subarray(starts[i], starts[i + 1]));
}
