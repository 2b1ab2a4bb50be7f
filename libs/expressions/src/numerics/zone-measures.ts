import { NodeReader, sweptArea, sweptVolume, ZONE_PART, ZoneGeometry } from '@meshwire/kernels';
import {
  add,
  type Context,
  cross,
  defineJob,
  dot,
  F64,
  type Mesh,
  scale,
  Shape,
  SHAPE_DIMENSIONS,
  SHAPES,
  SOLID_FACES,
  subtract,
  type Vec3,
  zoneCount,
} from '@meshwire/mesh';
import { forEachEdge } from './neighbours.js';
import { measureQuality, QUALITIES, type Quality } from './quality.js';

type Measure = (zone: ZoneGeometry, mesh: Mesh, reader: NodeReader) => number;

const pointsIn = (xyz: Float64Array, count: number) =>
  Array.from({ length: count }, (_, i): Vec3 => [xyz[3 * i], xyz[3 * i + 1], xyz[3 * i + 2]]);
const cornersOf = ({ xyz, shape, count }: ZoneGeometry) =>
  pointsIn(xyz, SHAPES[SHAPES[shape].linear].nodeCount || count);
const meanOf = (points: Vec3[]) => scale(points.reduce(add), 1 / points.length);

const inDimension =
  (dimension: number, measure: Measure): Measure =>
  (zone, mesh, reader) =>
    SHAPE_DIMENSIONS[zone.shape] === dimension ? measure(zone, mesh, reader) : 0;

const ENDS = new Float64Array(6);

const edgeLength =
  (pick: typeof Math.min): Measure =>
  (zone, mesh, reader) => {
    let found: number | undefined;
    forEachEdge(mesh, zone, zone.zone, (a, b) => {
      reader.read(a, ENDS, 0);
      reader.read(b, ENDS, 3);
      const size = Math.sqrt((ENDS[3] - ENDS[0]) ** 2 + (ENDS[4] - ENDS[1]) ** 2 + (ENDS[5] - ENDS[2]) ** 2);
      found = pick(found ?? size, size);
    });
    return found ?? 0;
  };

function facesOf(zone: ZoneGeometry): Vec3[][] {
  const { faces, shape } = zone;
  if (shape !== Shape.polyhedron || !faces) {
    const corners = cornersOf(zone);
    return SOLID_FACES[SHAPES[shape].linear].map((face) => face.map((corner) => corners[corner]));
  }
  const first = faces.zoneFaces[zone.zone];
  return Array.from({ length: faces.zoneFaces[zone.zone + 1] - first }, (_, face) => {
    const count = zone.loadFace(faces, first + face);
    return pointsIn(zone.faceXyz, count);
  });
}

/** Over the signed tetrahedra of an edge, its face's centre, and the mean of the face centres. */
const sideVolume = (pick: typeof Math.min) =>
  inDimension(3, (zone) => {
    const faces = facesOf(zone);
    const middle = meanOf(faces.map(meanOf));
    const volumes = faces.flatMap((face) => {
      const [apex, ...ring] = [meanOf(face), ...face].map((point) => subtract(point, middle));
      return ring.map((corner, i) => dot(apex, cross(corner, ring[(i + 1) % ring.length])) / 6);
    });
    return pick(...volumes);
  });

/** The volume over its gradient by the corners' coordinates, in each of which it is linear. */
function stableLength(zone: ZoneGeometry): number {
  if (zone.shape !== Shape.hexahedron) return -1;
  const { xyz } = zone;
  const volume = zone.signedVolume();
  const step = Math.cbrt(Math.abs(volume));
  let squares = 0;
  for (let i = 0; i < 24; i++) {
    const kept = xyz[i];
    xyz[i] += step;
    squares += ((zone.signedVolume() - volume) / step) ** 2;
    xyz[i] = kept;
  }
  return Math.abs(volume) / Math.sqrt(2 * squares) || 0;
}

const MEASURES = {
  area: inDimension(2, (zone) => zone.size()),
  volume: inDimension(3, (zone) => (zone.shape === Shape.polyhedron ? zone.size() : zone.signedVolume())),
  sweptVolume: inDimension(2, sweptVolume),
  sweptArea: inDimension(1, sweptArea),
  shortestEdge: edgeLength(Math.min),
  longestEdge: edgeLength(Math.max),
  leastSide: sideVolume(Math.min),
  greatestSide: sideVolume(Math.max),
  stableLength,
  normalX: inDimension(2, (zone) => zone.vectorArea(0)),
  normalY: inDimension(2, (zone) => zone.vectorArea(1)),
  normalZ: inDimension(2, (zone) => zone.vectorArea(2)),
} satisfies Record<string, Measure>;

export type ZoneMeasure = keyof typeof MEASURES | Quality;

const isQuality = (name: ZoneMeasure): name is Quality => name in QUALITIES;

const measureSome = defineJob(
  'measureZones',
  ({ mesh, name, out }: { mesh: Mesh; name: ZoneMeasure; out: Float64Array }, { begin, end }) => {
    const [geometry, reader] = [new ZoneGeometry(mesh), new NodeReader(mesh)];
    const measure: Measure = isQuality(name)
      ? (zone) => measureQuality(name, SHAPES[zone.shape].linear, cornersOf(zone))
      : MEASURES[name];
    for (let zone = begin; zone < end; zone++) {
      geometry.moveTo(zone);
      out[zone] = measure(geometry, mesh, reader);
    }
  },
);

export async function measureZones(mesh: Mesh, name: ZoneMeasure, context: Context): Promise<Float64Array> {
  const out = context.allocate(F64, zoneCount(mesh));
  await context.parallel(measureSome, { mesh, name, out }, out.length, ZONE_PART / 16);
  return out;
}
