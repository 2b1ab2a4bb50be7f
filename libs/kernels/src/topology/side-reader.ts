import { type Mesh, Shape, SHAPES } from '@meshwire/mesh';
import { ZoneCursor } from '../basics/zone-nodes.js';
import { SIDES } from './reference-zones.js';

/** How many faces a solid has, or edges a 2D zone. */
export function sideCount(mesh: Mesh, zone: number, shape: number): number {
  if (mesh.kind !== 'unstructured' || SHAPES[shape].nodeCount > 0) return SIDES[shape].length;
  const starts = shape === Shape.polygon ? mesh.offsets : mesh.polyhedra?.zoneFaces;
  return starts ? starts[zone + 1] - starts[zone] : 0;
}

/** For each shape of a side, the order of its nodes that makes it face the other way. */
const TURNED: Partial<Record<number, number[]>> = {
  [Shape.quadraticLine]: [1, 0, 2],
  [Shape.quadraticTriangle]: [1, 0, 2, 3, 5, 4],
  [Shape.quadraticLinearQuad]: [1, 0, 3, 2, 4, 5],
  [Shape.quadraticQuad]: [1, 0, 3, 2, 4, 7, 6, 5],
  [Shape.biquadraticQuad]: [1, 0, 3, 2, 4, 7, 6, 5, 8],
};

/** Reads one face of a solid, or one edge of a 2D zone. Make one for each loop. */
export class SideReader {
  shape: number = Shape.line;
  /** The side's nodes are the first `count` of these, and its corners the first `corners`. */
  nodes = new Int32Array(16);
  count = 0;
  corners = 0;
  private readonly cursor: ZoneCursor;
  private zone = -1;

  constructor(private readonly mesh: Mesh) {
    this.cursor = new ZoneCursor(mesh);
  }

  /** False for a side that has collapsed to nothing. A linear one that has partly collapsed loses its repeated nodes. */
  read(zone: number, side: number): boolean {
    const { cursor, mesh } = this;
    if (zone !== this.zone) cursor.moveTo((this.zone = zone));
    if (cursor.shape === Shape.polygon) {
      this.nodes[0] = cursor.nodes[side];
      this.nodes[1] = cursor.nodes[(side + 1) % cursor.count];
      this.count = this.corners = 2;
    } else if (cursor.shape === Shape.polyhedron && mesh.kind === 'unstructured' && mesh.polyhedra) {
      const { zoneFaces, faceOffsets, faceNodes } = mesh.polyhedra;
      const start = faceOffsets[zoneFaces[zone] + side];
      this.count = this.corners = faceOffsets[zoneFaces[zone] + side + 1] - start;
      if (this.count > this.nodes.length) this.nodes = new Int32Array(2 * this.count);
      for (let i = 0; i < this.count; i++) this.nodes[i] = faceNodes[start + i];
      if (this.count < 3) return false;
    } else {
      const { shape, nodes, corners } = SIDES[cursor.shape][side];
      this.shape = shape;
      this.count = nodes.length;
      this.corners = corners;
      for (let i = 0; i < nodes.length; i++) this.nodes[i] = cursor.nodes[nodes[i]];
    }
    return this.count > this.corners ? this.hasExtent() : this.dropRepeats();
  }

  /** Makes the side face the other way. */
  turn(): void {
    const nodes = this.nodes.subarray(0, this.count);
    const order = TURNED[this.shape];
    if (order) nodes.set(order.map((place) => nodes[place]));
    else nodes.reverse();
  }

  private hasExtent(): boolean {
    const { nodes, corners } = this;
    let changes = 0;
    for (let i = 0; i < corners; i++) if (nodes[i] !== nodes[(i + 1) % corners]) changes++;
    return changes >= Math.min(corners, 3);
  }

  private dropRepeats(): boolean {
    const { nodes, corners } = this;
    const kept = dropRepeatedCorners(nodes, corners);
    this.count = this.corners = kept;
    this.shape = kept === 2 ? Shape.line : kept === 3 ? Shape.triangle : kept === 4 ? Shape.quad : Shape.polygon;
    if (kept === 4 && (nodes[0] === nodes[2] || nodes[1] === nodes[3])) return false;
    return kept >= Math.min(corners, 3);
  }
}

/** Removes from a ring each node that is the same as the one before it, and returns how many are left. */
export function dropRepeatedCorners(ring: Int32Array, count: number): number {
  let kept = 0;
  for (let i = 0, before = ring[count - 1]; i < count; i++) if (ring[i] !== before) before = ring[kept++] = ring[i];
  return kept;
}

/** Writes three numbers that tell a ring of corners from all others, wherever it starts and whichever way it runs. */
export function ringKey(ring: Int32Array, count: number, key: Int32Array): void {
  let first = 0;
  for (let i = 1; i < count; i++) if (ring[i] < ring[first]) first = i;
  const least = ring[first];
  const before = ring[first === 0 ? count - 1 : first - 1];
  const after = ring[first === count - 1 ? 0 : first + 1];
  // The least corner and its neighbours nearly always settle it. The others go in as a hash.
  let others = 0;
  for (let i = 2; i < count - 1; i++) others = (others + cornerHash(ring[(first + i) % count] - least)) | 0;
  key[0] = least;
  key[1] = Math.min(before, after);
  key[2] = Math.max(before, after) + others;
}

export const cornerHash = (distance: number): number => Math.imul(distance ^ (distance << 13), 0x2c1b3c6d);
