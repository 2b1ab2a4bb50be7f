import { type PolyhedronFaces, type Reals, Shape, type UnstructuredMesh } from '@meshwire/mesh';
import type { Heights } from './field.js';
import { FaceOrienter } from './polyhedron-faces.js';

/** Whether a quadrilateral has a corner that turns against its others. */
function isConcaveQuad(points: Reals, nodes: Int32Array, start: number): boolean {
  const step = (from: number, to: number, axis: number) =>
    points[3 * nodes[start + (to & 3)] + (axis % 3)] - points[3 * nodes[start + (from & 3)] + (axis % 3)];
  for (let corner = 0; corner < 4; corner++) {
    let agreement = 0;
    for (let axis = 0; axis < 3; axis++) {
      const normal = step(0, 2, axis) * step(1, 3, axis + 1) - step(0, 2, axis + 1) * step(1, 3, axis);
      const turn =
        step(corner, corner + 1, axis) * step(corner, corner + 3, axis + 1) -
        step(corner, corner + 1, axis + 1) * step(corner, corner + 3, axis);
      agreement += normal * turn;
    }
    if (agreement < 0) return true;
  }
  return false;
}

/** Contours the zones that no table serves, one at a time: polygons, which may be concave, and polyhedra. */
export class Tracer {
  /** The edge that each corner of the zone's pieces lies on. Only the first `corners` count. */
  readonly from: number[] = [];
  readonly to: number[] = [];
  corners = 0;
  readonly sizes: number[] = [];
  pieces = 0;

  /** The crossed edges of the zone's faces, in pairs: line n runs from crossing 2n to crossing 2n + 1. */
  private readonly below: number[] = [];
  private readonly above: number[] = [];
  private crossings = 0;
  private readonly orienter = new FaceOrienter();

  constructor(
    private readonly mesh: UnstructuredMesh,
    private readonly heights: Heights,
  ) {}

  trace(zone: number): void {
    const { shapes, offsets, connectivity, polyhedra } = this.mesh;
    this.corners = this.pieces = this.crossings = 0;
    if (shapes[zone] === Shape.polyhedron) {
      if (polyhedra) this.tracePolyhedron(polyhedra, zone);
      return;
    }
    this.crossFace(connectivity, offsets[zone], offsets[zone + 1] - offsets[zone], false);
    for (let crossing = 0; crossing < this.crossings; crossing++) {
      this.addCorner(crossing);
      if (crossing % 2 === 1) this.sizes[this.pieces++] = 2;
    }
  }

  private addCorner(crossing: number): void {
    this.from[this.corners] = this.below[crossing];
    this.to[this.corners++] = this.above[crossing];
  }

  private tracePolyhedron(faces: PolyhedronFaces, zone: number): void {
    const { zoneFaces, faceOffsets, faceNodes } = faces;
    const { below, above } = this;
    const inward = this.orienter.inwardFaces(faces, this.mesh.points, zone);
    for (let face = zoneFaces[zone]; face < zoneFaces[zone + 1]; face++) {
      const start = faceOffsets[face];
      this.crossFace(faceNodes, start, faceOffsets[face + 1] - start, inward[face - zoneFaces[zone]]);
    }
    // A line that has been followed has its start struck out.
    for (let first = 0; first < this.crossings; first += 2) {
      const before = this.corners;
      for (let line = first; line < this.crossings && below[line] >= 0;) {
        this.addCorner(line);
        below[line] = -1;
        const end = line + 1;
        line = first;
        while (line < this.crossings && (below[line] !== below[end] || above[line] !== above[end])) line += 2;
      }
      if (this.corners - before < 3) this.corners = before;
      else this.sizes[this.pieces++] = this.corners - before;
    }
  }

  /** Adds the lines across one face, by the rule of the case tables unless the face may be concave. */
  private crossFace(nodes: Int32Array, start: number, count: number, reversed: boolean): void {
    const { heights, below, above } = this;
    const first = this.crossings;
    let origin = 0;
    while (origin < count && heights.at(nodes[start + origin]) >= 0) origin++;
    if (origin === count) return;
    let previous = nodes[start + origin];
    let wasAbove = false;
    for (let i = 1; i <= count; i++) {
      const node = nodes[start + ((reversed ? origin + count - i : origin + i) % count)];
      const isAbove = heights.at(node) >= 0;
      if (isAbove && !wasAbove) {
        below[this.crossings] = above[this.crossings] = -1;
        below[this.crossings + 1] = previous;
        above[this.crossings + 1] = node;
      } else if (wasAbove && !isAbove) {
        below[this.crossings] = node;
        above[this.crossings] = previous;
        this.crossings += 2;
      }
      previous = node;
      wasAbove = isAbove;
    }
    if (this.crossings - first > 2 && (count > 4 || isConcaveQuad(this.mesh.points, nodes, start)))
      this.pairAlongLine(first);
  }

  /**
   * Where a straight cut meets a concave face many times, what is inside lies between the crossings taken in twos along
   * the cut. Nothing here depends on which way round the face goes, so both zones at it pair alike.
   */
  private pairAlongLine(first: number): void {
    const { below, above, heights } = this;
    const { points } = this.mesh;
    const crossings = Array.from({ length: this.crossings - first }, (_, i) => {
      const [low, high] = [below[first + i], above[first + i]];
      const weight = heights.at(low) / (heights.at(low) - heights.at(high));
      const place = [0, 1, 2].map((axis) => (1 - weight) * points[3 * low + axis] + weight * points[3 * high + axis]);
      // Round the face, each line's end comes before its start.
      return { low, high, place, turn: i ^ 1 };
    });
    const spreads = [0, 1, 2].map((axis) => {
      const values = crossings.map(({ place }) => place[axis]);
      return Math.max(...values) - Math.min(...values);
    });
    const axis = Math.max(0, spreads.indexOf(Math.max(...spreads)));
    const [starts, ends] = [0, 1].map((side) =>
      crossings
        .filter((_, i) => i % 2 === side)
        .sort((a, b) => a.place[axis] - b.place[axis] || a.low - b.low || a.high - b.high),
    );
    const encloses = (line: number, { turn }: { turn: number }) => turn > starts[line].turn !== turn > ends[line].turn;
    const meet = (a: number, b: number) => a !== b && encloses(a, starts[b]) !== encloses(a, ends[b]);
    if (starts.some((_, a) => starts.some((__, b) => meet(a, b)))) return;
    for (let i = 0; i < crossings.length; i++) {
      ({ low: below[first + i], high: above[first + i] } = (i % 2 === 0 ? starts : ends)[i >> 1]);
    }
  }
}
