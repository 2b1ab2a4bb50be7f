import {
  type Centering,
  type Context,
  countOf,
  defineJob,
  derived,
  F64,
  type Lazy,
  type MappedMesh,
  type Mesh,
  nodeCount,
  type Reals,
  type Turns,
  unchanged,
  zoneCount,
} from '@meshwire/mesh';
import { boundsOf } from '../basics/bounds.js';
import { ZONE_PART } from '../basics/parts.js';
import { ZoneCursor } from '../basics/zone-nodes.js';
import { ZoneGeometry } from '../measure/zone-geometry.js';
import { mergeMeshes } from '../topology/merge.js';
import { allocatePoints, NodeReader } from '../topology/node-reader.js';
import { withPoints } from './with-points.js';

/** Cylindrical is (r, angle from x, z), and spherical (r, angle from z, angle from x), in radians. */
export type CoordinateSystem = 'cartesian' | 'cylindrical' | 'spherical';

export interface Conversion {
  from: CoordinateSystem;
  to: CoordinateSystem;
}

/** Which coordinate is the angle from x. */
const AZIMUTH = { cylindrical: 1, spherical: 2 };

function put(out: Float64Array, at: number, a: number, b: number, c: number): void {
  out[at] = a;
  out[at + 1] = b;
  out[at + 2] = c;
}

function convert(p: Float64Array, { from, to }: Conversion): void {
  if (from === 'cylindrical') put(p, 0, p[0] * Math.cos(p[1]), p[0] * Math.sin(p[1]), p[2]);
  if (from === 'spherical') {
    const radius = p[0] * Math.sin(p[1]);
    put(p, 0, radius * Math.cos(p[2]), radius * Math.sin(p[2]), p[0] * Math.cos(p[1]));
  }
  if (to === 'cartesian') return;
  const squared = p[0] * p[0] + p[1] * p[1];
  // Adding 0 makes -0 into 0, so that the negative x axis is always at π.
  const azimuth = Math.atan2(p[1] + 0, p[0] + 0);
  if (to === 'cylindrical') put(p, 0, Math.sqrt(squared), azimuth, p[2]);
  else put(p, 0, Math.sqrt(squared + p[2] * p[2]), Math.atan2(Math.sqrt(squared), p[2]), azimuth);
}

/** Writes as rows the directions in which the system's coordinates grow at `p`. */
function findFrame(system: CoordinateSystem, p: Float64Array, frame: Float64Array): void {
  const azimuth = system === 'cartesian' ? 0 : p[AZIMUTH[system]];
  const c = Math.cos(azimuth);
  const s = Math.sin(azimuth);
  if (system === 'spherical') {
    const up = Math.cos(p[1]);
    const out = Math.sin(p[1]);
    put(frame, 0, out * c, out * s, up);
    put(frame, 3, up * c, up * s, -out);
    put(frame, 6, -s, c, 0);
  } else {
    put(frame, 0, c, s, 0);
    put(frame, 3, -s, c, 0);
    put(frame, 6, 0, 0, 1);
  }
}

const convertPoints = defineJob('convertPoints', (args: Conversion & { mesh: Mesh; out: Reals }, { begin, end }) => {
  const reader = new NodeReader(args.mesh);
  const p = new Float64Array(3);
  for (let node = begin; node < end; node++) {
    reader.read(node, p, 0);
    convert(p, args);
    for (let axis = 0; axis < 3; axis++) args.out[3 * node + axis] = p[axis];
  }
});

const findTurns = defineJob(
  'findTurns',
  (args: Conversion & { mesh: Mesh; centering: Centering; matrices: Float64Array }, { begin, end }) => {
    const reader = new NodeReader(args.mesh);
    const geometry = new ZoneGeometry(args.mesh);
    const [p, old, now] = [3, 9, 9].map((size) => new Float64Array(size));
    for (let item = begin, at = 9 * begin; item < end; item++) {
      if (args.centering === 'node') reader.read(item, p, 0);
      else {
        geometry.moveTo(item);
        put(p, 0, geometry.center(0), geometry.center(1), geometry.center(2));
      }
      findFrame(args.from, p, old);
      convert(p, args);
      findFrame(args.to, p, now);
      for (let i = 0; i < 9; i += 3) {
        for (let j = 0; j < 9; j += 3)
          args.matrices[at++] = now[i] * old[j] + now[i + 1] * old[j + 1] + now[i + 2] * old[j + 2];
      }
    }
  },
);

const anyZoneWraps = defineJob(
  'anyZoneWraps',
  ({ mesh, points, axis }: { mesh: Mesh; points: Reals; axis: number }, { begin, end }) => {
    const cursor = new ZoneCursor(mesh);
    for (let zone = begin; zone < end; zone++) {
      cursor.moveTo(zone);
      const first = points[3 * cursor.nodes[0] + axis];
      for (let i = 1; i < cursor.count; i++)
        if (Math.abs(points[3 * cursor.nodes[i] + axis] - first) > Math.PI) return true;
    }
    return false;
  },
);

function converted(source: Lazy<Mesh>, conversion: Conversion): Lazy<Mesh> {
  return derived(source, ['converted', conversion], async (mesh, context) => {
    const points = allocatePoints(mesh, nodeCount(mesh), context);
    await context.parallel(convertPoints, { ...conversion, mesh, out: points }, nodeCount(mesh), ZONE_PART);
    if (conversion.to !== 'cartesian') {
      const args = { mesh, points, axis: AZIMUTH[conversion.to] };
      if ((await context.parallel(anyZoneWraps, args, zoneCount(mesh), ZONE_PART)).includes(true)) {
        context.warn(
          'Some zones lie across the negative x axis, where the angle jumps from π to -π, and are stretched between the two.',
        );
      }
    }
    return { ...withPoints(mesh, points), ...(mesh.ghosts && { ghosts: mesh.ghosts }) };
  });
}

/** Its ends meet, where the mesh goes all the way round. */
function convertedMap(source: Lazy<Mesh>, conversion: Conversion): Lazy<MappedMesh> {
  const open = converted(source, conversion);
  return derived(open, 'closed', async (mesh, context) => {
    const { from, to } = conversion;
    if (from === 'cartesian' || to !== 'cartesian') return unchanged(mesh);
    const { min, max } = await context.get(boundsOf(source));
    if (!(Math.abs(max[AZIMUTH[from]] - min[AZIMUTH[from]] - 2 * Math.PI) < 1e-6)) return unchanged(mesh);
    const { mesh: closed, parts } = await mergeMeshes([open], context);
    return { mesh: closed, nodes: parts[0].nodes.from, zones: parts[0].zones.from };
  });
}

/** Puts each node at its coordinates in another system. Vectors get their parts along the new coordinates' directions. */
export async function convertCoordinates(
  source: Lazy<Mesh>,
  conversion: Conversion,
  context: Context,
): Promise<MappedMesh> {
  const map = convertedMap(source, conversion);
  const turns = (centering: Centering) =>
    derived(source, ['turns', conversion, centering], async (mesh, task): Promise<Turns> => {
      const count = countOf(mesh, centering);
      const matrices = task.allocate(F64, 9 * count);
      await task.parallel(findTurns, { ...conversion, mesh, centering, matrices }, count, ZONE_PART);
      const provenance = (await task.get(map))[`${centering}s`];
      return { matrices, choices: provenance.kind === 'pick' ? provenance.sources : undefined };
    });
  return { ...(await context.get(map)), turns };
}
