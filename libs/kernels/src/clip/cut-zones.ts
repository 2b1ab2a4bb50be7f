import { defineJob, type Mesh, Shape, SHAPE_DIMENSIONS } from '@meshwire/mesh';
import { ZoneCursor } from '../basics/zone-nodes.js';
import { faceWindings } from '../topology/face-windings.js';
import { NodeReader } from '../topology/node-reader.js';
import { sideCount, SideReader } from '../topology/side-reader.js';
import { type Patching, PatchWriter } from './patch.js';
import { Pieces } from './pieces.js';
import { IntList } from './rings.js';
import { caseOf, ZoneSplitter } from './zone-splitter.js';

interface Cutting extends Patching {
  mesh: Mesh;
  heights: Float64Array;
  sides: Uint8Array;
  /** Those with nodes on both sides. */
  zones: Int32Array;
  kept: number;
}

/** Finds the pieces of one zone after another. */
class ZoneCutter {
  /** The mesh's number for each of the zone's nodes, which its pieces count from 0. */
  private readonly numbers = new IntList();
  private readonly cursor: ZoneCursor;
  private readonly faces: SideReader;
  private readonly positions: NodeReader;
  private readonly splitter = new ZoneSplitter();
  private readonly scratch = new Pieces();

  constructor(
    private readonly cutting: Cutting,
    private readonly writer: PatchWriter,
  ) {
    this.cursor = new ZoneCursor(cutting.mesh);
    this.faces = new SideReader(cutting.mesh);
    this.positions = new NodeReader(cutting.mesh);
  }

  cut(zone: number): void {
    const { cursor, numbers, writer } = this;
    const { sides, kept } = this.cutting;
    cursor.moveTo(zone);
    const { shape, nodes, count } = cursor;
    let code = 0;
    numbers.length = 0;
    for (let i = 0; i < count; i++) {
      code |= sides[nodes[i]] << (2 * i);
      if (numbers.indexOf(nodes[i]) < 0) numbers.push(nodes[i]);
    }
    const isPlain = shape !== Shape.polygon && shape !== Shape.polyhedron && numbers.length === count;
    let pieces = isPlain ? caseOf(shape, code, kept) : undefined;
    // A quad that is not simply cut through two of its edges may be concave, and then its positions count.
    if (!pieces || (shape === Shape.quad && pieces.edges.length !== 4)) pieces = this.splitByItself(zone);
    for (let edge = 0; edge < pieces.edges.length >> 1; edge++) numbers.push(~(writer.tally.edges + edge));
    writer.add(pieces, numbers.items, zone);
  }

  private splitByItself(zone: number): Pieces {
    const { splitter, numbers, cursor } = this;
    const { sides, heights, kept } = this.cutting;
    const dimension = SHAPE_DIMENSIONS[cursor.shape];
    splitter.faces.clear();
    if (dimension === 3) this.loadFaces(zone);
    else this.loadRing(cursor.nodes, cursor.count);

    const room = numbers.length + splitter.faces.nodes.length;
    if (!splitter.geometry || splitter.geometry.heights.length < room) {
      splitter.geometry = { xyz: new Float64Array(6 * room), heights: new Float64Array(2 * room) };
    }
    splitter.sides.length = 0;
    for (let i = 0; i < numbers.length; i++) {
      splitter.sides.push(sides[numbers.items[i]]);
      splitter.geometry.heights[i] = heights[numbers.items[i]];
      this.positions.read(numbers.items[i], splitter.geometry.xyz, 3 * i);
    }
    return splitter.splitZone(dimension, kept, this.scratch);
  }

  private loadFaces(zone: number): void {
    const { faces } = this;
    const { mesh } = this.cutting;
    const { shape } = this.cursor;
    const listed = shape === Shape.polyhedron && mesh.kind === 'unstructured' ? mesh.polyhedra : undefined;
    const windings = listed && faceWindings(listed, zone);
    for (let face = 0, count = sideCount(mesh, zone, shape); face < count; face++) {
      if (faces.read(zone, face)) this.loadRing(faces.nodes, faces.count, windings?.[face] === -1);
    }
  }

  private loadRing(nodes: Int32Array, count: number, reversed = false): void {
    const { numbers, splitter } = this;
    for (let i = 0; i < count; i++) {
      const node = nodes[reversed ? count - 1 - i : i];
      if (numbers.indexOf(node) < 0) numbers.push(node);
      splitter.faces.add(numbers.indexOf(node));
    }
    splitter.faces.close();
  }
}

/** Each zone lists the edges that it crosses, so an edge comes once for every zone at it. */
export const cutZones = defineJob('clipZones', (cutting: Cutting, { index, begin, end }) => {
  const writer = new PatchWriter(cutting, index);
  const cutter = new ZoneCutter(cutting, writer);
  for (let i = begin; i < end; i++) cutter.cut(cutting.zones[i]);
  return writer.tally;
});
