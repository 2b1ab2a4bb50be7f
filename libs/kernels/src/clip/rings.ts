import type { Reals } from '@meshwire/mesh';

/** A list that keeps its memory when it is emptied. Only the first `length` of its items count. */
export class IntList {
  items = new Int32Array(16);
  length = 0;

  push(value: number): void {
    if (this.length === this.items.length) {
      const larger = new Int32Array(2 * this.length);
      larger.set(this.items);
      this.items = larger;
    }
    this.items[this.length++] = value;
  }

  indexOf(value: number, from = 0): number {
    for (let i = from; i < this.length; i++) if (this.items[i] === value) return i;
    return -1;
  }

  fill(value: number, length: number): void {
    this.length = 0;
    while (this.length < length) this.push(value);
  }
}

/** Polygons, each a ring of node numbers. `add` the nodes of one, and then `close` it. */
export class Rings {
  readonly nodes = new IntList();
  private readonly ends = new IntList();

  get count(): number {
    return this.ends.length;
  }

  start(ring: number): number {
    return ring === 0 ? 0 : this.ends.items[ring - 1];
  }

  size(ring: number): number {
    return this.ends.items[ring] - this.start(ring);
  }

  /** `place` may run on past the ring's end. */
  at(ring: number, place: number): number {
    return this.nodes.items[this.start(ring) + (place % this.size(ring))];
  }

  clear(): void {
    this.nodes.length = this.ends.length = 0;
  }

  /** A node that is the same as the one before it is left out. */
  add(node: number): void {
    const { nodes } = this;
    if (nodes.length === this.start(this.count) || nodes.items[nodes.length - 1] !== node) nodes.push(node);
  }

  /** A ring of fewer than three nodes is discarded. */
  close(): void {
    const { nodes } = this;
    const start = this.start(this.count);
    if (nodes.length > start && nodes.items[start] === nodes.items[nodes.length - 1]) nodes.length--;
    if (nodes.length - start < 3) nodes.length = start;
    else this.ends.push(nodes.length);
  }

  copy(from: Rings, ring: number, reversed = false): void {
    const start = from.start(ring);
    const size = from.size(ring);
    for (let i = 0; i < size; i++) this.add(from.nodes.items[start + (reversed ? size - 1 - i : i)]);
    this.close();
  }

  copyAll(from: Rings, reversed = false): void {
    for (let ring = 0; ring < from.count; ring++) this.copy(from, ring, reversed);
  }

  /** The first ring that runs from `a` straight to `b`, or -1. */
  ringWithEdge(a: number, b: number): number {
    const { items } = this.nodes;
    for (let ring = 0, i = 0; ring < this.count; ring++) {
      const end = this.ends.items[ring];
      for (let before = items[end - 1]; i < end; before = items[i++]) if (before === a && items[i] === b) return ring;
    }
    return -1;
  }

  /** One component of twice the ring's vector area. */
  normal(ring: number, points: Reals, axis: number): number {
    const origin = this.at(ring, 0);
    let sum = 0;
    for (let i = 2; i < this.size(ring); i++) sum += turn(points, origin, this.at(ring, i - 1), this.at(ring, i), axis);
    return sum;
  }
}

/** One component of twice the vector area of a triangle. */
export function turn(points: Reals, a: number, b: number, c: number, axis: number): number {
  const u = (axis + 1) % 3;
  const v = (axis + 2) % 3;
  return (
    (points[3 * b + u] - points[3 * a + u]) * (points[3 * c + v] - points[3 * a + v]) -
    (points[3 * b + v] - points[3 * a + v]) * (points[3 * c + u] - points[3 * a + u])
  );
}
