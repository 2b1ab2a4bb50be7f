import type { Bounds, Mesh, Reals, Vec3 } from '@meshwire/mesh';
import { type Rounding, roundingOf } from '../basics/rounding.js';

export interface Plane {
  origin: Vec3;
  /** Of length 1. */
  normal: Vec3;
}

export interface LevelField {
  kind: 'level';
  values: Reals;
  level: number;
}

export interface PlaneField extends Plane, Rounding {
  kind: 'plane';
}

/** A height at each node. A cutter parts the nodes below 0 from the rest. */
export type Field = LevelField | PlaneField;

/** The level is rounded as the values were, so that 0.1 is equal to a file's 0.1. */
export const levelField = (values: Reals, level: number): LevelField => ({
  kind: 'level',
  values,
  level: values instanceof Float32Array ? Math.fround(level) : level,
});

/** The distance from a plane, in which a node that only rounding keeps off the plane is on it. */
export function planeField({ origin, normal }: Plane, mesh: Mesh, bounds: Bounds): PlaneField {
  return { kind: 'plane', origin, normal, ...roundingOf(mesh, bounds) };
}

/** Measures distances from a plane. Every path uses this one sum, so that all agree on every node. */
export class PlaneGauge {
  // Fields that began as undefined would be checked and unboxed at every use.
  private readonly ox: number = NaN;
  private readonly oy: number = NaN;
  private readonly oz: number = NaN;
  private readonly nx: number = NaN;
  private readonly ny: number = NaN;
  private readonly nz: number = NaN;
  private readonly least: number = NaN;
  private readonly relative: number = NaN;
  private readonly most: number = NaN;

  constructor(field: PlaneField) {
    [this.ox, this.oy, this.oz] = field.origin;
    [this.nx, this.ny, this.nz] = field.normal;
    ({ least: this.least, relative: this.relative, most: this.most } = field);
  }

  height(x: number, y: number, z: number): number {
    const { nx, ny, nz } = this;
    const height = nx * (x - this.ox) + ny * (y - this.oy) + nz * (z - this.oz);
    if (Math.abs(height) > this.most) return height;
    const size = Math.abs(nx * x) + Math.abs(ny * y) + Math.abs(nz * z);
    return Math.abs(height) <= this.least + this.relative * size ? 0 : height;
  }

  /** As `Heights.codeOf`. */
  codeOf(points: Reals, nodes: Int32Array, first: number, count: number): number {
    const { nx, ny, nz, ox, oy, oz, most } = this;
    let code = 0;
    for (let i = first + count - 1; i >= first; i--) {
      const at = 3 * nodes[i];
      const height = nx * (points[at] - ox) + ny * (points[at + 1] - oy) + nz * (points[at + 2] - oz);
      if (!(Math.abs(height) > most)) return UNSURE;
      code = (code << 1) | +(height > 0);
    }
    return code;
  }

  /** Lists the boxes from `begin` up to `end` that are not clear of the plane, and counts them. */
  listBoxesMet(boxes: Reals, begin: number, end: number, list: Int32Array): number {
    const { nx, ny, nz, ox, oy, oz, most } = this;
    const x = 3 * +(nx < 0);
    const y = 1 + 3 * +(ny < 0);
    const z = 2 + 3 * +(nz < 0);
    let count = 0;
    for (let box = begin, at = 6 * begin; box < end; box++, at += 6) {
      if (nx * (boxes[at + x] - ox) + ny * (boxes[at + y] - oy) + nz * (boxes[at + z] - oz) > most) continue;
      if (nx * (boxes[at + 3 - x] - ox) + ny * (boxes[at + 5 - y] - oy) + nz * (boxes[at + 7 - z] - oz) < -most)
        continue;
      list[count++] = box;
    }
    return count;
  }

  /** -1 or 1 for a box that is clear of the plane, else 0. Its least x, y and z are at `at`, then its greatest. */
  sideOfBox(boxes: Reals, at: number): number {
    const { nx, ny, nz } = this;
    const x0 = nx * (boxes[at] - this.ox);
    const y0 = ny * (boxes[at + 1] - this.oy);
    const z0 = nz * (boxes[at + 2] - this.oz);
    const x1 = nx * (boxes[at + 3] - this.ox);
    const y1 = ny * (boxes[at + 4] - this.oy);
    const z1 = nz * (boxes[at + 5] - this.oz);
    if ((nx < 0 ? x1 : x0) + (ny < 0 ? y1 : y0) + (nz < 0 ? z1 : z0) > this.most) return 1;
    return (nx < 0 ? x0 : x1) + (ny < 0 ? y0 : y1) + (nz < 0 ? z0 : z1) < -this.most ? -1 : 0;
  }
}

/** Whether a plane may meet what lies within bounds that a file gave to six digits or more. */
export function planeMayMeet(plane: Plane, { min, max }: Bounds): boolean {
  const corners = Float64Array.of(...min, ...max);
  const most = 1e-5 * Math.max(...corners.map(Math.abs));
  return new PlaneGauge({ ...plane, kind: 'plane', least: 0, relative: 0, most }).sideOfBox(corners, 0) === 0;
}

/** A field's height at the nodes of a mesh that lists its points. */
export interface Heights {
  at(node: number): number;
  /** A bit for each of up to 8 listed nodes that is not below 0; or `UNSURE`, where `at` must be asked. */
  codeOf(nodes: Int32Array, first: number, count: number): number;
}

/** Some node is NaN, or may be on the plane. */
export const UNSURE = -1;

class LevelHeights implements Heights {
  constructor(
    private readonly values: Reals,
    private readonly level: number,
  ) {}

  at(node: number): number {
    return this.values[node] - this.level;
  }

  codeOf(nodes: Int32Array, first: number, count: number): number {
    const { values, level } = this;
    let code = 0;
    for (let i = first + count - 1; i >= first; i--) {
      const value = values[nodes[i]];
      if (Number.isNaN(value)) return UNSURE;
      code = (code << 1) | +(value >= level);
    }
    return code;
  }
}

class PlaneHeights implements Heights {
  constructor(
    private readonly points: Reals,
    private readonly gauge: PlaneGauge,
  ) {}

  at(node: number): number {
    const { points } = this;
    return this.gauge.height(points[3 * node], points[3 * node + 1], points[3 * node + 2]);
  }

  codeOf(nodes: Int32Array, first: number, count: number): number {
    return this.gauge.codeOf(this.points, nodes, first, count);
  }
}

export const heightsOf = (field: Field, points: Reals): Heights =>
  field.kind === 'level'
    ? new LevelHeights(field.values, field.level)
    : new PlaneHeights(points, new PlaneGauge(field));
