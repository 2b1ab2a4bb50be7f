import {
  type Context,
  defineJob,
  derived,
  F32,
  I32,
  isGrid,
  type Lazy,
  type Mesh,
  subtract,
  type Vec3,
  zoneCount,
} from '@meshwire/mesh';
import { boundsOf } from '../basics/bounds.js';
import { ZONE_PART } from '../basics/parts.js';
import { ZoneCursor } from '../basics/zone-nodes.js';
import { emptyBox, growBox, type PointMesh } from './zone-box.js';

/** Zones to a leaf, and boxes to a box of the level above. */
export const FAN = 4;

/** Nested boxes around a mesh's real zones: plain data, 12 bytes to a zone, that threads can share. */
export interface ZoneTree {
  /** Boxes are measured from here, so that float32 will do for them. */
  origin: Vec3;
  /** The diagonal of the bounds. */
  size: number;
  /** In the order of a curve that fills space. A grid needs none. */
  zones: Int32Array;
  /** Six numbers to a box, low corner first. The leaves come first, and the last level is one box. */
  levels: Float32Array[];
}

/** Puts two 0s before each of ten bits. */
function spreadBits(value: number): number {
  let bits = Math.max(0, Math.min(1023, value)) | 0;
  bits = (bits | (bits << 16)) & 0x030000ff;
  bits = (bits | (bits << 8)) & 0x0300f00f;
  bits = (bits | (bits << 4)) & 0x030c30c3;
  return (bits | (bits << 2)) & 0x09249249;
}

const GHOST_CODE = -1;

/** The Morton code of each zone's first node. */
const encodeZones = defineJob(
  'encodeZones',
  (
    { mesh, origin, step, codes }: { mesh: PointMesh; origin: Vec3; step: number; codes: Int32Array },
    { begin, end },
  ) => {
    const { points, ghosts } = mesh;
    const cursor = new ZoneCursor(mesh);
    for (let zone = begin; zone < end; zone++) {
      if (mesh.kind !== 'unstructured') cursor.moveTo(zone);
      const at = 3 * (mesh.kind === 'unstructured' ? mesh.connectivity[mesh.offsets[zone]] : cursor.nodes[0]);
      let code = 0;
      for (let axis = 0; axis < 3; axis++) code |= spreadBits((points[at + axis] - origin[axis]) / step) << axis;
      codes[zone] = ghosts?.[zone] ? GHOST_CODE : code;
    }
  },
);

const DIGIT_BITS = 15;
const DIGIT = 2 ** DIGIT_BITS - 1;

/** The real zones in the order of their codes, by a radix sort of two digits. */
function sortZones(codes: Int32Array, context: Context): Int32Array {
  const low = new Int32Array(DIGIT + 2);
  const high = new Int32Array(DIGIT + 2);
  for (let zone = 0; zone < codes.length; zone++) {
    if (codes[zone] === GHOST_CODE) continue;
    low[(codes[zone] & DIGIT) + 1]++;
    high[(codes[zone] >> DIGIT_BITS) + 1]++;
  }
  for (let digit = 0; digit <= DIGIT; digit++) {
    low[digit + 1] += low[digit];
    high[digit + 1] += high[digit];
  }
  const byLow = context.allocate(I32, low[DIGIT + 1]);
  const sorted = context.allocate(I32, byLow.length);
  for (let zone = 0; zone < codes.length; zone++)
    if (codes[zone] !== GHOST_CODE) byLow[low[codes[zone] & DIGIT]++] = zone;
  for (let i = 0; i < byLow.length; i++) sorted[high[codes[byLow[i]] >> DIGIT_BITS]++] = byLow[i];
  return sorted;
}

const boundLeaves = defineJob(
  'boundLeaves',
  (args: { mesh: PointMesh; origin: Vec3; zones: Int32Array; leaves: Float32Array }, { begin, end }) => {
    const { mesh, origin, zones, leaves } = args;
    const cursor = new ZoneCursor(mesh);
    const box = new Float64Array(6);
    for (let leaf = begin; leaf < end; leaf++) {
      emptyBox(box);
      for (let i = FAN * leaf; i < Math.min(zones.length, FAN * (leaf + 1)); i++) {
        cursor.moveTo(zones[i]);
        growBox(box, cursor, mesh.points);
      }
      for (let axis = 0; axis < 3; axis++) {
        leaves[6 * leaf + axis] = box[axis] - origin[axis];
        leaves[6 * leaf + axis + 3] = box[axis + 3] - origin[axis];
      }
    }
  },
);

function levelAbove(below: Float32Array, context: Context): Float32Array {
  const above = context.allocate(F32, 6 * Math.ceil(below.length / 6 / FAN));
  for (let box = 0; box < below.length / 6; box++) {
    for (let i = 0, at = 6 * Math.floor(box / FAN); i < 6; i++, at++) {
      const value = below[6 * box + i];
      if (box % FAN === 0 || (i < 3 ? value < above[at] : value > above[at])) above[at] = value;
    }
  }
  return above;
}

/** What a `ZoneLocator` needs beside the mesh. */
export function zoneTreeOf(source: Lazy<Mesh>): Lazy<ZoneTree> {
  return derived(source, 'zoneTree', async (mesh, context) => {
    const { min: origin, max } = await context.get(boundsOf(source));
    const widths = subtract(max, origin).map((width) => Math.max(width, 0));
    const size = Math.hypot(...widths);
    if (isGrid(mesh)) return { origin, size, zones: context.allocate(I32, 0), levels: [] };

    const count = zoneCount(mesh);
    const codes = context.allocate(I32, count);
    const step = Math.max(...widths) / 1024;
    await context.parallel(encodeZones, { mesh, origin, step, codes }, count, 2 * ZONE_PART);
    const zones = sortZones(codes, context);

    const leaves = context.allocate(F32, 6 * Math.ceil(zones.length / FAN));
    await context.parallel(boundLeaves, { mesh, origin, zones, leaves }, leaves.length / 6, ZONE_PART / FAN);
    const levels = [leaves];
    for (let top = leaves; top.length > 6;) levels.push((top = levelAbove(top, context)));
    return { origin, size, zones, levels };
  });
}
