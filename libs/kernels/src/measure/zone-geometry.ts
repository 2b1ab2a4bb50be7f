import {
  isGrid,
  type Mesh,
  type PolyhedronFaces,
  type Reals,
  Shape,
  SHAPE_DIMENSIONS,
  SHAPES,
  SOLID_FACES,
} from '@meshwire/mesh';
import { ZoneCursor } from '../basics/zone-nodes.js';
import { faceWindings } from '../topology/face-windings.js';
import { NodeReader } from '../topology/node-reader.js';
import { SIDES } from '../topology/reference-zones.js';
import { integratePatch } from './patches.js';
import { hexahedronVolume, quadCone, tetrahedronVolume } from './solid-volumes.js';

const IN_ORDER = [0, 1, 2, 3, 4, 5, 6, 7, 8];

/** The signed volume between 0, 0, 0 and a triangle or bilinear quad: a third of its centre times its vector area. */
function coneVolume(xyz: Float64Array, corners: readonly number[]): number {
  return quadCone(xyz, 3 * corners[0], 3 * corners[1], 3 * corners[2], 3 * corners[corners.length === 4 ? 3 : 0]) / 12;
}

/** A cursor that also has each zone's positions, and measures it. It allocates nothing; make one for each loop. */
export class ZoneGeometry extends ZoneCursor {
  /** The zone's first node. Working from there keeps every digit of a mesh far from 0, 0, 0. */
  readonly origin = new Float64Array(3);
  /** The nodes' positions, less `origin`. */
  xyz = new Float64Array(96);
  zone = -1;
  /** The corners of the polyhedron's face that `loadFace` was last called for, less `origin`. */
  faceXyz = new Float64Array(96);
  readonly faces?: PolyhedronFaces;
  private readonly reader: NodeReader;
  private readonly points?: Reals;
  /** The mean of a polygon's corners, and then its vector area. */
  private readonly polygon = new Float64Array(6);

  constructor(mesh: Mesh) {
    super(mesh);
    this.reader = new NodeReader(mesh);
    if (!isGrid(mesh)) this.points = mesh.points;
    if (mesh.kind === 'unstructured') this.faces = mesh.polyhedra;
  }

  override moveTo(zone: number): void {
    super.moveTo(zone);
    this.zone = zone;
    if (3 * this.count > this.xyz.length) this.xyz = new Float64Array(6 * this.count);
    this.reader.read(this.nodes[0], this.origin, 0);
    this.load(this.nodes, 0, this.count, this.xyz);
  }

  /** Returns the number of corners. */
  loadFace({ faceOffsets, faceNodes }: PolyhedronFaces, face: number): number {
    const count = faceOffsets[face + 1] - faceOffsets[face];
    if (3 * count > this.faceXyz.length) this.faceXyz = new Float64Array(6 * count);
    this.load(faceNodes, faceOffsets[face], count, this.faceXyz);
    return count;
  }

  /** One coordinate of the mean of the nodes. */
  center(axis: number): number {
    let sum = 0;
    for (let i = 0; i < this.count; i++) sum += this.xyz[3 * i + axis];
    return this.origin[axis] + sum / this.count;
  }

  /** Length, area or volume, never negative. A point counts as 1. */
  size(): number {
    const { shape, xyz } = this;
    const dimension = SHAPE_DIMENSIONS[shape];
    if (dimension === 3) return Math.abs(this.signedVolume());
    if (SHAPES[shape].linear !== shape) return integratePatch(shape, xyz, IN_ORDER, 'size');
    if (dimension === 2) return this.area();
    return dimension === 1 ? Math.hypot(xyz[3], xyz[4], xyz[5]) : 1;
  }

  /** Negative for a solid that is wound inside out. A polyhedron goes by its first face. */
  signedVolume(): number {
    const { shape, xyz, faces } = this;
    if (shape === Shape.hexahedron) return hexahedronVolume(xyz);
    if (shape === Shape.tetrahedron) return tetrahedronVolume(xyz);
    let volume = 0;
    if (shape === Shape.polyhedron) return faces ? this.polyhedronVolume(faces) : 0;
    if (SHAPES[shape].linear === shape) for (const corners of SOLID_FACES[shape]) volume += coneVolume(xyz, corners);
    else for (const side of SIDES[shape]) volume += integratePatch(side.shape, xyz, side.nodes, 'cone');
    return volume;
  }

  /** One component of the vector area of a 2D zone's corners. */
  vectorArea(axis: number): number {
    this.describePolygon(this.xyz, SHAPES[SHAPES[this.shape].linear].nodeCount || this.count);
    return this.polygon[3 + axis];
  }

  private load(nodes: Int32Array, start: number, count: number, out: Float64Array): void {
    const { origin, reader, points } = this;
    if (points) {
      const x = origin[0];
      const y = origin[1];
      const z = origin[2];
      for (let i = 0; i < count; i++) {
        const from = 3 * nodes[start + i];
        out[3 * i] = points[from] - x;
        out[3 * i + 1] = points[from + 1] - y;
        out[3 * i + 2] = points[from + 2] - z;
      }
      return;
    }
    for (let i = 0, at = 0; i < count; i++, at += 3) {
      reader.read(nodes[start + i], out, at);
      out[at] -= origin[0];
      out[at + 1] -= origin[1];
      out[at + 2] -= origin[2];
    }
  }

  private describePolygon(xyz: Float64Array, count: number): void {
    const polygon = this.polygon.fill(0);
    for (let b = 0, a = 3 * count - 3; b < 3 * count; a = b, b += 3) {
      for (let axis = 0; axis < 3; axis++) polygon[axis] += xyz[b + axis] / count;
      polygon[3] += (xyz[a + 1] * xyz[b + 2] - xyz[a + 2] * xyz[b + 1]) / 2;
      polygon[4] += (xyz[a + 2] * xyz[b] - xyz[a] * xyz[b + 2]) / 2;
      polygon[5] += (xyz[a] * xyz[b + 1] - xyz[a + 1] * xyz[b]) / 2;
    }
  }

  private polyhedronVolume(faces: PolyhedronFaces): number {
    const { polygon, zone } = this;
    const windings = faceWindings(faces, zone);
    let volume = 0;
    for (let face = faces.zoneFaces[zone], i = 0; face < faces.zoneFaces[zone + 1]; face++, i++) {
      const count = this.loadFace(faces, face);
      this.describePolygon(this.faceXyz, count);
      volume += (windings?.[i] ?? 1) * (polygon[0] * polygon[3] + polygon[1] * polygon[4] + polygon[2] * polygon[5]);
    }
    return volume / 3;
  }

  /** Of the fan about the centre, whose triangles count against it where a concave polygon turns them over. */
  private area(): number {
    const { xyz, count, polygon } = this;
    this.describePolygon(xyz, count);
    const projected = Math.sqrt(polygon[3] ** 2 + polygon[4] ** 2 + polygon[5] ** 2);
    if (count === 3) return projected;
    let fan = 0;
    let isFolded = false;
    for (let b = 0, a = 3 * count - 3; b < 3 * count; a = b, b += 3) {
      const ux = xyz[a] - polygon[0];
      const uy = xyz[a + 1] - polygon[1];
      const uz = xyz[a + 2] - polygon[2];
      const vx = xyz[b] - polygon[0];
      const vy = xyz[b + 1] - polygon[1];
      const vz = xyz[b + 2] - polygon[2];
      const nx = uy * vz - uz * vy;
      const ny = uz * vx - ux * vz;
      const nz = ux * vy - uy * vx;
      const isTurned = nx * polygon[3] + ny * polygon[4] + nz * polygon[5] < 0;
      fan += (isTurned ? -0.5 : 0.5) * Math.sqrt(nx * nx + ny * ny + nz * nz);
      isFolded ||= isTurned;
    }
    const isWarped = fan > projected * (1 + 1e-12);
    if (isWarped && !isFolded && count === 4) return integratePatch(Shape.quad, xyz, IN_ORDER, 'size');
    return isWarped ? fan : projected;
  }
}
