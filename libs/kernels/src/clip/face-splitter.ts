import { IntList, type Rings, turn } from './rings.js';

/** A node's side of the cut. The bits of several nodes, taken together, tell the sides that they reach. */
export const ON = 0;
export const BELOW = 1;
export const ABOVE = 2;
export const BOTH = 3;

/** Where on an edge the cut is, given the heights of its ends. An infinite height says nothing of that. */
export const weightOf = (low: number, high: number): number => (high - low < Infinity ? low / (low - high) : 0.5);

/** The least turn against a face's own that is not put down to rounding. */
const LEAST_TURN = 1e-6;

/**
 * Splits the faces of one zone. What becomes of a face depends on that face alone, and not on where it starts or which
 * way it runs, so neighbours leave no crack. As in a contour, each run of nodes above the cut is cut off by itself.
 */
export class FaceSplitter {
  /** Of each of the zone's nodes. */
  readonly sides = new IntList();
  /** The positions of the zone's nodes, with room for the new ones, and their heights. Without them faces are convex. */
  geometry?: { xyz: Float64Array; heights: Float64Array };
  /** As `Pieces.edges`. */
  edges = new IntList();

  /** For each corner of the face, `BELOW` or `ABOVE`. */
  private readonly leanings = new IntList();
  /** For each crossing: the corner after it, its node, and the crossing that the cut joins it to. */
  private readonly places = new IntList();
  private readonly nodes = new IntList();
  private readonly partners = new IntList();
  private readonly order = new IntList();

  /** The node where the cut meets the edge between two of the zone's. */
  crossing(a: number, b: number): number {
    const { sides, edges, geometry } = this;
    if (sides.items[a] === ON) return a;
    if (sides.items[b] === ON) return b;
    const low = sides.items[a] === BELOW ? a : b;
    const high = a + b - low;
    let at = 0;
    while (at < edges.length && (edges.items[at] !== low || edges.items[at + 1] !== high)) at += 2;
    const node = sides.length + at / 2;
    if (at < edges.length) return node;
    edges.push(low);
    edges.push(high);
    if (!geometry) return node;
    const { xyz, heights } = geometry;
    const weight = weightOf(heights[low], heights[high]);
    for (let axis = 0; axis < 3; axis++) {
      xyz[3 * node + axis] = xyz[3 * low + axis] + weight * (xyz[3 * high + axis] - xyz[3 * low + axis]);
    }
    return node;
  }

  /** Adds the parts of a face to `parts[BELOW]` and `parts[ABOVE]`, or to `parts[ON]` if it lies in the cut. */
  split(faces: Rings, face: number, parts: Rings[]): void {
    const { leanings, places, nodes, partners } = this;
    const size = faces.size(face);
    let reached = ON;
    for (let i = 0; i < size; i++) reached |= this.sideAt(faces, face, i);
    if (reached !== BOTH) return parts[reached].copy(faces, face);

    leanings.length = places.length = nodes.length = partners.length = 0;
    for (let i = 0; i < size; i++) leanings.push(this.sideAt(faces, face, i) || this.leaningOf(faces, face, i));
    for (let i = 0; i < size; i++) {
      if (leanings.items[i] === leanings.items[(i + size - 1) % size]) continue;
      places.push(i);
      nodes.push(this.crossing(faces.at(face, i + size - 1), faces.at(face, i)));
    }
    const count = places.length;
    if (count === 0) return parts[leanings.items[0]].copy(faces, face);
    if (count === 2 || !this.mayBeConcave(faces, face) || !this.pairAlongLine()) {
      partners.length = 0;
      for (let i = 0; i < count; i++) partners.push((i + (this.sideAfter(i) === ABOVE ? 1 : count - 1)) % count);
    }
    this.traceParts(faces, face, parts);
  }

  private traceParts(faces: Rings, face: number, parts: Rings[]): void {
    const { places, nodes, partners, order: isDone } = this;
    const count = places.length;
    isDone.fill(0, count);
    for (let first = 0; first < count; first++) {
      const part = parts[this.sideAfter(first)];
      for (let start = first; isDone.items[start] === 0; start = partners.items[(start + 1) % count]) {
        const end = start + 1 < count ? places.items[start + 1] : places.items[0] + faces.size(face);
        isDone.items[start] = 1;
        part.add(nodes.items[start]);
        for (let i = places.items[start]; i < end; i++) part.add(faces.at(face, i));
        part.add(nodes.items[(start + 1) % count]);
      }
      part.close();
    }
  }

  private sideAt(faces: Rings, face: number, place: number): number {
    return this.sides.items[faces.at(face, place)];
  }

  private sideAfter(crossing: number): number {
    return this.leanings.items[this.places.items[crossing]];
  }

  /** A run of corners on the cut goes with a neighbour above it, unless the face bends away from that side there. */
  private leaningOf(faces: Rings, face: number, place: number): number {
    let before = place + faces.size(face);
    let after = place;
    while (this.sideAt(faces, face, before) === ON) before--;
    while (this.sideAt(faces, face, after) === ON) after++;
    const side = Math.max(this.sideAt(faces, face, before), this.sideAt(faces, face, after));
    const bendsAway =
      (this.sideAt(faces, face, before) !== side || this.isReflex(faces, face, before + 1)) &&
      (this.sideAt(faces, face, after) !== side || this.isReflex(faces, face, after - 1));
    return bendsAway ? BOTH - side : side;
  }

  private isReflex(faces: Rings, face: number, place: number): boolean {
    if (!this.geometry) return false;
    const { xyz } = this.geometry;
    const before = faces.at(face, place + faces.size(face) - 1);
    let agreement = 0;
    let area = 0;
    for (let axis = 0; axis < 3; axis++) {
      const normal = faces.normal(face, xyz, axis);
      agreement += normal * turn(xyz, before, faces.at(face, place), faces.at(face, place + 1), axis);
      area += normal * normal;
    }
    return agreement < -LEAST_TURN * area;
  }

  private mayBeConcave(faces: Rings, face: number): boolean {
    if (faces.size(face) > 4) return true;
    for (let i = 0; i < 4; i++) if (this.isReflex(faces, face, i)) return true;
    return false;
  }

  /** A straight cut joins the crossings in twos along itself. False where that would make its lines cross. */
  private pairAlongLine(): boolean {
    if (!this.geometry) return false;
    const { xyz } = this.geometry;
    const { nodes, partners, order } = this;
    const count = nodes.length;
    const axis = widestAxis(xyz, nodes);
    // Crossings lead up and down by turns. Each kind is ranked by itself, and those of one rank are joined.
    order.fill(0, count);
    for (let i = 0; i < count; i++) {
      let rank = 0;
      for (let j = i % 2; j < count; j += 2) {
        const lead = xyz[3 * nodes.items[i] + axis] - xyz[3 * nodes.items[j] + axis];
        if (lead > 0 || (!(lead < 0) && j < i)) rank++;
      }
      order.items[2 * rank + (i % 2)] = i;
    }
    partners.fill(0, count);
    for (let i = 0; i < count; i++) partners.items[order.items[i]] = order.items[i ^ 1];
    for (let i = 0; i < count; i++) {
      const end = partners.items[i];
      for (let j = i + 1; j < end; j++) if (partners.items[j] < i || partners.items[j] > end) return false;
    }
    return true;
  }
}

function widestAxis(xyz: Float64Array, nodes: IntList): number {
  let widest = 0;
  for (let axis = 0, most = 0; axis < 3; axis++) {
    let min = Infinity;
    let max = -Infinity;
    for (let i = 0; i < nodes.length; i++) {
      min = Math.min(min, xyz[3 * nodes.items[i] + axis]);
      max = Math.max(max, xyz[3 * nodes.items[i] + axis]);
    }
    if (!(max - min > most)) continue;
    most = max - min;
    widest = axis;
  }
  return widest;
}
