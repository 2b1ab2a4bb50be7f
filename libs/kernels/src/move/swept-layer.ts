import { type Context, type Mesh, Shape, SHAPE_DIMENSIONS, type Vec3, zoneCount } from '@meshwire/mesh';
import { ZONE_PART } from '../basics/parts.js';
import { ZoneGeometry } from '../measure/zone-geometry.js';
import { dropRepeatedCorners } from '../topology/side-reader.js';

/** Positive where the 2D zone faces the way that a right-handed turn about the axis takes it. */
export function facing(zone: ZoneGeometry, [x, y, z]: Vec3): number {
  const cx = zone.center(0);
  const cy = zone.center(1);
  const cz = zone.center(2);
  return (
    zone.vectorArea(0) * (y * cz - z * cy) +
    zone.vectorArea(1) * (z * cx - x * cz) +
    zone.vectorArea(2) * (x * cy - y * cx)
  );
}

/**
 * The zones that one step of a turn sweeps out. A corner is twice its node's number, plus 1 on the far side of the
 * step. A node on the axis has no far side, so the zones at it are wedges, pyramids and the like, and not collapsed.
 */
export class SweptLayer {
  readonly shapes: number[] = [];
  readonly sources: number[] = [];
  readonly offsets = [0];
  readonly corners: number[] = [];
  readonly zoneFaces = [0];
  readonly faceOffsets = [0];
  readonly faceCorners: number[] = [];
  private ring: Int32Array = new Int32Array(0);
  private count = 0;

  /** @param ranks -1 for each node on the axis */
  constructor(private readonly ranks: Int32Array) {}

  /** @param axis points so that the turn is right-handed */
  async sweep(mesh: Mesh, axis: Vec3, context: Context): Promise<void> {
    const geometry = new ZoneGeometry(mesh);
    for (let zone = 0, zones = zoneCount(mesh); zone < zones; zone++) {
      if (zone % ZONE_PART === 0) await context.checkpoint(zone / zones);
      geometry.moveTo(zone);
      const dimension = SHAPE_DIMENSIONS[geometry.shape];
      this.ring = geometry.nodes;
      this.count = dimension === 0 ? 1 : dropRepeatedCorners(this.ring, geometry.count);
      let moving = 0;
      for (let i = 0; i < this.count; i++) moving += +this.moves(i);
      if (moving === 0 || this.count <= dimension) continue;
      if (dimension === 2 && facing(geometry, axis) < 0) this.ring.subarray(0, this.count).reverse();
      this.shapes.push(dimension === 2 ? this.addSolid(moving) : this.addThin(moving));
      this.sources.push(zone);
      this.offsets.push(this.corners.length);
      this.zoneFaces.push(this.faceOffsets.length - 1);
    }
  }

  private moves(i: number): boolean {
    return this.ranks[this.ring[i % this.count]] >= 0;
  }

  private near(i: number): number {
    return 2 * this.ring[i % this.count];
  }

  private far(i: number): number {
    return this.near(i) + +this.moves(i);
  }

  /** What the edge from corner i sweeps out. */
  private addSide(i: number, list: number[]): void {
    list.push(this.near(i), this.near(i + 1));
    if (this.moves(i + 1)) list.push(this.far(i + 1));
    if (this.moves(i)) list.push(this.far(i));
  }

  private addThin(moving: number): Shape {
    if (this.count === 1) {
      this.corners.push(this.near(0), this.far(0));
      return Shape.line;
    }
    this.addSide(0, this.corners);
    return moving === 2 ? Shape.quad : Shape.triangle;
  }

  /** The ring faces the far side. */
  private addSolid(moving: number): Shape {
    const { count, corners } = this;
    if (count === 4 && moving === 4) {
      for (let i = 0; i < 8; i++) corners.push(i < 4 ? this.near(i) : this.far(i));
      return Shape.hexahedron;
    }
    if (count === 3 && moving === 3) {
      for (let i = 5; i >= 0; i--) corners.push(i > 2 ? this.near(i) : this.far(i));
      return Shape.wedge;
    }
    // The first corner that moves after one that does not.
    let b = 1;
    while (b <= count && (this.moves(b - 1) || !this.moves(b))) b++;
    if (count === 3 && moving === 2) {
      corners.push(this.near(b), this.far(b), this.far(b + 1), this.near(b + 1), this.near(b + 2));
      return Shape.pyramid;
    }
    if (count === 3) {
      corners.push(this.near(b + 1), this.near(b + 2), this.near(b), this.far(b));
      return Shape.tetrahedron;
    }
    if (count === 4 && moving === 2 && this.moves(b + 1)) {
      corners.push(this.near(b + 3), this.near(b), this.far(b), this.near(b + 2), this.near(b + 1), this.far(b + 1));
      return Shape.wedge;
    }
    return this.addPolyhedron();
  }

  private addPolyhedron(): Shape {
    const { count, corners, faceCorners, faceOffsets } = this;
    for (let i = count - 1; i >= 0; i--) faceCorners.push(this.near(i));
    faceOffsets.push(faceCorners.length);
    for (let i = 0; i < count; i++) faceCorners.push(this.far(i));
    faceOffsets.push(faceCorners.length);
    for (let i = 0; i < count; i++) {
      corners.push(this.near(i));
      if (this.moves(i)) corners.push(this.far(i));
      if (!this.moves(i) && !this.moves(i + 1)) continue;
      this.addSide(i, faceCorners);
      faceOffsets.push(faceCorners.length);
    }
    return Shape.polyhedron;
  }
}
