import { type Bounds, emptyBounds, Shape, type Vec3 } from '@meshwire/mesh';
import { type Cut, DROPPED } from './cut.js';

/** How near to a zone's edge or centre is on it, as a share of the zone's size. */
const NEAR = 1e-4;

const dimensionOf = (corners: number) => Math.min(corners, 3) - 1;

/**
 * The zones of a slice that are whole faces of real zones, while others are dropped from it. A face is dropped too once
 * another slice in the same plane covers its centre. Going by position, that works between domains, between unwelded
 * zones, and where fine zones meet coarse ones.
 */
export class RestingFaces {
  count = 0;
  readonly bounds: Bounds = emptyBounds();
  /** The two axes along which the plane spreads most. */
  private readonly u: number;
  private readonly v: number;
  private readonly centers: Float64Array;
  /** The faces by the square that their centre is in, as linked lists. */
  private readonly firstInSquare: Int32Array;
  private readonly nextInSquare: Int32Array;
  private readonly side: number;
  private readonly columns: number;
  private readonly rows: number;

  constructor(
    private readonly cut: Cut,
    ghosts: Uint8Array | undefined,
    normal: Vec3,
  ) {
    const steepest = normal.map(Math.abs).indexOf(Math.max(...normal.map(Math.abs)));
    const [u, v] = ([this.u, this.v] = [(steepest + 1) % 3, (steepest + 2) % 3]);
    const { shapes } = cut;
    this.centers = new Float64Array(3 * shapes.length);
    for (let zone = 0; zone < shapes.length; zone++) {
      if (ghosts?.[cut.sources[zone]] || !this.isWholeFace(zone)) shapes[zone] = DROPPED;
      else this.add(zone);
    }

    const [width, height] = [u, v].map((axis) => Math.max(0, this.bounds.max[axis] - this.bounds.min[axis]));
    this.side = Math.max(Math.sqrt((width * height) / this.count), Math.max(width, height) / this.count) || 1;
    [this.columns, this.rows] = [width, height].map((size) => Math.floor(size / this.side) + 1);
    this.firstInSquare = new Int32Array(this.columns * this.rows).fill(-1);
    this.nextInSquare = new Int32Array(shapes.length);
    for (let zone = 0; zone < shapes.length; zone++) {
      if (shapes[zone] === DROPPED) continue;
      const square = this.step(this.centers[3 * zone + u], u) + this.columns * this.step(this.centers[3 * zone + v], v);
      this.nextInSquare[zone] = this.firstInSquare[square];
      this.firstInSquare[square] = zone;
    }
  }

  /** Drops the faces that the real zones of another slice cover. */
  dropCoveredBy(cover: Cut, ghosts: Uint8Array | undefined): void {
    const { u, v, cut } = this;
    const { offsets, connectivity, points, sources } = cover;
    for (let zone = 0; zone < sources.length && this.count > 0; zone++) {
      if (ghosts?.[sources[zone]]) continue;
      let u0 = Infinity;
      let v0 = Infinity;
      let u1 = -Infinity;
      let v1 = -Infinity;
      for (let i = offsets[zone]; i < offsets[zone + 1]; i++) {
        u0 = Math.min(u0, points[3 * connectivity[i] + u]);
        u1 = Math.max(u1, points[3 * connectivity[i] + u]);
        v0 = Math.min(v0, points[3 * connectivity[i] + v]);
        v1 = Math.max(v1, points[3 * connectivity[i] + v]);
      }
      const dimension = dimensionOf(offsets[zone + 1] - offsets[zone]);
      const near = NEAR * (dimension === 2 ? Math.min(u1 - u0, v1 - v0) : Math.max(u1 - u0, v1 - v0));
      const [firstColumn, lastColumn] = [this.step(u0 - near, u), Math.min(this.columns - 1, this.step(u1 + near, u))];
      for (
        let row = this.step(v0 - near, v), last = Math.min(this.rows - 1, this.step(v1 + near, v));
        row <= last;
        row++
      ) {
        for (let column = firstColumn; column <= lastColumn; column++) {
          for (let face = this.firstInSquare[column + this.columns * row]; face >= 0; face = this.nextInSquare[face]) {
            if (cut.shapes[face] === DROPPED || dimensionOf(cut.offsets[face + 1] - cut.offsets[face]) !== dimension)
              continue;
            if (!this.covers(cover, zone, face, near)) continue;
            cut.shapes[face] = DROPPED;
            this.count--;
          }
        }
      }
    }
  }

  private isWholeFace(zone: number): boolean {
    const { offsets, connectivity, from, to } = this.cut;
    for (let i = offsets[zone]; i < offsets[zone + 1]; i++)
      if (from[connectivity[i]] !== to[connectivity[i]]) return false;
    return true;
  }

  private add(zone: number): void {
    const { offsets, connectivity, points } = this.cut;
    const { min, max } = this.bounds;
    for (let axis = 0; axis < 3; axis++) {
      let sum = 0;
      for (let i = offsets[zone]; i < offsets[zone + 1]; i++) sum += points[3 * connectivity[i] + axis];
      const center = (this.centers[3 * zone + axis] = sum / (offsets[zone + 1] - offsets[zone]));
      min[axis] = Math.min(min[axis], center);
      max[axis] = Math.max(max[axis], center);
    }
    this.count++;
  }

  private step(coordinate: number, axis: number): number {
    return Math.max(0, Math.floor((coordinate - this.bounds.min[axis]) / this.side));
  }

  private covers({ offsets, connectivity, points }: Cut, zone: number, face: number, near: number): boolean {
    const { u, v } = this;
    const size = offsets[zone + 1] - offsets[zone];
    let isInside = false;
    let sumX = 0;
    let sumY = 0;
    for (let i = offsets[zone], previous = i + size - 1; i < offsets[zone + 1]; previous = i++) {
      const x0 = points[3 * connectivity[previous] + u] - this.centers[3 * face + u];
      const y0 = points[3 * connectivity[previous] + v] - this.centers[3 * face + v];
      const x1 = points[3 * connectivity[i] + u] - this.centers[3 * face + u];
      const y1 = points[3 * connectivity[i] + v] - this.centers[3 * face + v];
      const turn = x0 * y1 - x1 * y0;
      const isOnEdge =
        x0 * x1 + y0 * y1 <= near * near && Math.abs(turn) <= near * (Math.abs(x1 - x0) + Math.abs(y1 - y0));
      if (isOnEdge || size < 3) return isOnEdge;
      if (y0 > 0 !== y1 > 0 && turn > 0 === y1 > 0) isInside = !isInside;
      sumX += x1;
      sumY += y1;
    }
    // The centre of a concave face may be outside it.
    return isInside || Math.max(Math.abs(sumX), Math.abs(sumY)) <= size * near;
  }
}

/** Drops repeats of a line or a point, which come where a surface or a curve touches the plane from one side. */
export function dropRepeats(
  { shapes, offsets, connectivity, sources, from, to }: Cut,
  ghosts: Uint8Array | undefined,
): boolean {
  const seen = new Set<string>();
  let found = false;
  for (let zone = 0; zone < shapes.length; zone++) {
    if (shapes[zone] !== Shape.line && shapes[zone] !== Shape.point) continue;
    const a = connectivity[offsets[zone]];
    const b = connectivity[offsets[zone + 1] - 1];
    if (from[a] !== to[a] || from[b] !== to[b] || ghosts?.[sources[zone]]) continue;
    const key = `${Math.min(a, b)} ${Math.max(a, b)}`;
    if (seen.has(key)) {
      shapes[zone] = DROPPED;
      found = true;
    }
    seen.add(key);
  }
  return found;
}
