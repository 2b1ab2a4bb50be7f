import { type CurvilinearMesh, type Reals, SHAPES, type UnstructuredMesh } from '@meshwire/mesh';
import type { ZoneCursor } from '../basics/zone-nodes.js';
import type { ZoneGeometry } from '../measure/zone-geometry.js';

/** A mesh that lists its nodes' positions. */
export type PointMesh = CurvilinearMesh | UnstructuredMesh;

/** By shape number: the share of its width by which a curved zone may bulge beyond its nodes. */
const BULGES = Float64Array.from(SHAPES, (info: (typeof SHAPES)[number] | undefined, shape) =>
  info?.linear === shape ? 0 : 1 / 4,
);

/** A box is six numbers, low corner first. */
export function emptyBox(box: Float64Array): void {
  box[0] = box[1] = box[2] = Infinity;
  box[3] = box[4] = box[5] = -Infinity;
}

/** Widens the box to hold a zone, whose nodes count in `points`. */
export function growBox(
  box: Float64Array,
  { nodes, count, shape }: Pick<ZoneCursor, 'nodes' | 'count' | 'shape'>,
  points: Reals,
): void {
  let x0 = Infinity;
  let y0 = Infinity;
  let z0 = Infinity;
  let x1 = -Infinity;
  let y1 = -Infinity;
  let z1 = -Infinity;
  for (let i = 0; i < count; i++) {
    const at = 3 * nodes[i];
    const x = points[at];
    const y = points[at + 1];
    const z = points[at + 2];
    if (x < x0) x0 = x;
    if (x > x1) x1 = x;
    if (y < y0) y0 = y;
    if (y > y1) y1 = y;
    if (z < z0) z0 = z;
    if (z > z1) z1 = z;
  }
  const bulge = BULGES[shape] === 0 ? 0 : BULGES[shape] * Math.max(x1 - x0, y1 - y0, z1 - z0);
  if (x0 - bulge < box[0]) box[0] = x0 - bulge;
  if (y0 - bulge < box[1]) box[1] = y0 - bulge;
  if (z0 - bulge < box[2]) box[2] = z0 - bulge;
  if (x1 + bulge > box[3]) box[3] = x1 + bulge;
  if (y1 + bulge > box[4]) box[4] = y1 + bulge;
  if (z1 + bulge > box[5]) box[5] = z1 + bulge;
}

/** Writes the box of the zone that `geometry` is at, measured from its first node. */
export function boxOfZone({ xyz, count, shape }: ZoneGeometry, box: Float64Array): void {
  let widest = 0;
  for (let axis = 0; axis < 3; axis++) {
    let low = 0;
    let high = 0;
    for (let at = axis; at < 3 * count; at += 3) {
      if (xyz[at] < low) low = xyz[at];
      if (xyz[at] > high) high = xyz[at];
    }
    box[axis] = low;
    box[axis + 3] = high;
    widest = Math.max(widest, high - low);
  }
  if (BULGES[shape] > 0) for (let i = 0; i < 6; i++) box[i] += (i < 3 ? -widest : widest) * BULGES[shape];
}
