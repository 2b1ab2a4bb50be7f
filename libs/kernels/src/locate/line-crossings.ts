import {
  cross,
  dot,
  gridAxes,
  isGrid,
  length,
  type Mesh,
  normalize,
  scale,
  Shape,
  SHAPES,
  subtract,
} from '@meshwire/mesh';
import type { Vec3 } from '@meshwire/mesh';
import { shapeFunctionsOf } from '../measure/shape-functions.js';
import { ZoneGeometry } from '../measure/zone-geometry.js';
import { SIDES } from '../topology/reference-zones.js';
import { FAN, type ZoneTree } from './zone-tree.js';

export interface Segment {
  from: Vec3;
  to: Vec3;
}

/** Whether the segment comes within about `reach` of a box, which is six numbers from `at` on. */
export function meetsBox({ from, to }: Segment, boxes: ArrayLike<number>, at: number, reach: number): boolean {
  let enters = 0;
  let leaves = 1;
  for (let axis = 0; axis < 3; axis++) {
    const low = boxes[at + axis] - reach - from[axis];
    const high = boxes[at + axis + 3] + reach - from[axis];
    const way = to[axis] - from[axis];
    if (!(low <= high) || (way === 0 && (low > 0 || high < 0))) return false;
    if (way === 0) continue;
    enters = Math.max(enters, (way > 0 ? low : high) / way);
    leaves = Math.min(leaves, (way > 0 ? high : low) / way);
  }
  return enters <= leaves;
}

function zonesNear(segment: Segment, { origin, size, levels, zones }: ZoneTree, reach: number): number[] {
  const local = { from: subtract(segment.from, origin), to: subtract(segment.to, origin) };
  const near: number[] = [];
  const visit = (level: number, box: number) => {
    if (level < 0) return void near.push(zones[box]);
    if (!meetsBox(local, levels[level], 6 * box, reach + size * 2 ** -22)) return;
    const last = Math.min(FAN * (box + 1), level === 0 ? zones.length : levels[level - 1].length / 6);
    for (let child = FAN * box; child < last; child++) visit(level - 1, child);
  };
  if (zones.length > 0) visit(levels.length - 1, 0);
  return near;
}

/** How far beyond a side's rim, as a share of it, a crossing still counts. Too many do no harm; too few do. */
const SLACK = 1e-6;

/**
 * Where the third axis crosses a line or a face with these nodes, by Newton's method; or undefined. A line need only
 * come within `reach`.
 */
function crossingOf(shape: number, nodes: Vec3[], reach: number): number | undefined {
  const { dimension, linear } = SHAPES[shape];
  const isFlatSimplex = nodes.length === dimension + 1;
  const weights = new Float64Array(Math.max(3, nodes.length));
  const at = (r: number, s: number): Vec3 => {
    if (isFlatSimplex) weights.set([1 - r - s, r, s]);
    else shapeFunctionsOf(shape)(r, s, 0, weights);
    const along = (axis: number) => nodes.reduce((sum, node, i) => sum + weights[i] * node[axis], 0);
    return [along(0), along(1), along(2)];
  };
  let [r, s] = dimension === 2 ? [0.4, 0.4] : [dimension / 2, 0];
  for (let step = 0, stride = 1; dimension > 0 && step < 16 && stride > 1e-12; step++) {
    const [x, y] = at(r, s);
    const [rx, ry] = subtract(at(r + 0.5, s), at(r - 0.5, s));
    const [sx, sy] = dimension === 2 ? subtract(at(r, s + 0.5), at(r, s - 0.5)) : [-ry, rx];
    const whole = rx * sy - ry * sx;
    const [dr, ds] = [(y * sx - x * sy) / whole, dimension === 2 ? (x * ry - y * rx) / whole : 0];
    [r, s, stride] = [r + dr, s + ds, Math.abs(dr) + Math.abs(ds)];
  }
  const isWithin = Math.min(r, s) >= -SLACK && (linear === Shape.triangle ? r + s : Math.max(r, s)) <= 1 + SLACK;
  const [x, y, distance] = at(r, s);
  return isWithin && Math.hypot(x, y) <= reach ? distance : undefined;
}

type Patch = [shape: number, nodes: Vec3[]];

const edgesOf = (ring: Vec3[]) => ring.map((node, i): Patch => [Shape.line, [node, ring[(i + 1) % ring.length]]]);

function fanOf(ring: Vec3[]): Patch[] {
  const mean = (axis: number) => ring.reduce((sum, node) => sum + node[axis], 0) / ring.length;
  return edgesOf(ring).map(([, ends]) => [Shape.triangle, [[mean(0), mean(1), mean(2)], ...ends]]);
}

/** The sides of a zone; and a thin zone itself, which a line may pierce. */
function patchesOf(zone: ZoneGeometry, place: (xyz: Float64Array, count: number) => Vec3[]): Patch[] {
  const { shape, faces } = zone;
  if (shape === Shape.polyhedron && faces) {
    const first = faces.zoneFaces[zone.zone];
    return Array.from({ length: faces.zoneFaces[zone.zone + 1] - first }, (_, i) => {
      const count = zone.loadFace(faces, first + i);
      return fanOf(place(zone.faceXyz, count));
    }).flat();
  }
  const nodes = place(zone.xyz, zone.count);
  if (shape === Shape.polygon) return [...edgesOf(nodes), ...fanOf(nodes)];
  const { dimension } = SHAPES[shape];
  if (dimension < 2) return [[shape, nodes], ...nodes.slice(0, 2).map((node): Patch => [Shape.point, [node]])];
  const sides = SIDES[shape].map((side): Patch => [side.shape, side.nodes.map((i) => nodes[i])]);
  return dimension === 2 ? [...sides, [shape, nodes]] : sides;
}

/** The distances from its start at which a segment may pass from one zone to another, in no order and with repeats. */
export async function lineCrossings(
  segment: Segment,
  mesh: Mesh,
  tree: ZoneTree,
  reach: number,
  checkpoint: () => Promise<void>,
): Promise<number[]> {
  const way = subtract(segment.to, segment.from);
  const along = scale(way, 1 / length(way));
  if (isGrid(mesh)) {
    return gridAxes(mesh).flatMap((planes, axis) =>
      along[axis] === 0 ? [] : [...planes].map((plane) => (plane - segment.from[axis]) / along[axis]),
    );
  }
  const side = normalize(cross(along, Math.abs(along[2]) < 0.7 ? [0, 0, 1] : [1, 0, 0]));
  const up = cross(along, side);
  const zone = new ZoneGeometry(mesh);
  const place = (xyz: Float64Array, count: number) =>
    Array.from({ length: count }, (_, i): Vec3 => {
      const offset = segment.from.map((start, axis) => zone.origin[axis] - start + xyz[3 * i + axis]) as Vec3;
      return [dot(offset, side), dot(offset, up), dot(offset, along)];
    });
  const isAside = (nodes: Vec3[]) =>
    [0, 1].some((axis) => nodes.every((node) => node[axis] > reach) || nodes.every((node) => node[axis] < -reach));

  const distances: number[] = [];
  for (const [i, near] of zonesNear(segment, tree, reach).entries()) {
    if (i % 256 === 0) await checkpoint();
    zone.moveTo(near);
    const isStraight = SHAPES[zone.shape].linear === zone.shape;
    if (isStraight && isAside(place(zone.xyz, zone.count))) continue;
    for (const [shape, nodes] of patchesOf(zone, place)) {
      const distance = isStraight && isAside(nodes) ? undefined : crossingOf(shape, nodes, reach);
      if (distance !== undefined) distances.push(distance);
    }
  }
  return distances;
}
