import {
  type Context,
  defineJob,
  derived,
  F32,
  I32,
  isGrid,
  type Lazy,
  type Mesh,
  SHAPES,
  subtract,
  U32,
  type Vec3,
  zoneCount,
} from '@meshwire/mesh';
import { boundsOf } from '../basics/bounds.js';
import { ZONE_PART } from '../basics/parts.js';
import { ZoneGeometry } from '../measure/zone-geometry.js';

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

const GHOST_CODE = 0xffffffff;

/** Writes each zone's number and its Morton code, as the low and high half of one key. */
const encodeZones = defineJob(
  'encodeZones',
  ({ mesh, origin, step, keys }: { mesh: Mesh; origin: Vec3; step: number; keys: Uint32Array }, { begin, end }) => {
    const geometry = new ZoneGeometry(mesh);
    let real = 0;
    for (let zone = begin; zone < end; zone++) {
      geometry.moveTo(zone);
      let code = 0;
      for (let axis = 0; axis < 3; axis++) code |= spreadBits((geometry.center(axis) - origin[axis]) / step) << axis;
      keys[2 * zone] = zone;
      keys[2 * zone + 1] = mesh.ghosts?.[zone] ? GHOST_CODE : code;
      if (!mesh.ghosts?.[zone]) real++;
    }
    return real;
  },
);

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
  // A curved zone may bulge beyond its nodes.
  if (SHAPES[shape].linear !== shape) for (let i = 0; i < 6; i++) box[i] += (i < 3 ? -widest : widest) / 4;
}

const boundLeaves = defineJob(
  'boundLeaves',
  (args: { mesh: Mesh; origin: Vec3; zones: Int32Array; leaves: Float32Array }, { begin, end }) => {
    const { origin, zones, leaves } = args;
    const geometry = new ZoneGeometry(args.mesh);
    const box = new Float64Array(6);
    for (let leaf = begin; leaf < end; leaf++) {
      for (let i = 0; i < 6; i++) leaves[6 * leaf + i] = i < 3 ? Infinity : -Infinity;
      for (let i = FAN * leaf; i < Math.min(zones.length, FAN * (leaf + 1)); i++) {
        geometry.moveTo(zones[i]);
        boxOfZone(geometry, box);
        for (let axis = 0, at = 6 * leaf; axis < 3; axis++, at++) {
          const shift = geometry.origin[axis] - origin[axis];
          if (shift + box[axis] < leaves[at]) leaves[at] = shift + box[axis];
          if (shift + box[axis + 3] > leaves[at + 3]) leaves[at + 3] = shift + box[axis + 3];
        }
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
    const keys = context.allocate(U32, 2 * count);
    const step = Math.max(...widths) / 1024;
    const counts = await context.parallel(encodeZones, { mesh, origin, step, keys }, count, ZONE_PART);
    new BigUint64Array(keys.buffer, keys.byteOffset, count).sort();
    const zones = context.allocate(
      I32,
      counts.reduce((sum, real) => sum + real, 0),
    );
    for (let i = 0; i < zones.length; i++) zones[i] = keys[2 * i];

    const leaves = context.allocate(F32, 6 * Math.ceil(zones.length / FAN));
    await context.parallel(boundLeaves, { mesh, origin, zones, leaves }, leaves.length / 6, ZONE_PART / FAN);
    const levels = [leaves];
    for (let top = leaves; top.length > 6;) levels.push((top = levelAbove(top, context)));
    return { origin, size, zones, levels };
  });
}
