import {
  type Context,
  type Dataset,
  defineJob,
  type Dimension,
  type Domain,
  gridAxes,
  type GridMesh,
  isGrid,
  mapDomains,
  type Mesh,
  type Part,
  type Reals,
  SHAPE_DIMENSIONS,
  type Variable,
  type Vec3,
  zoneCount,
  zoneDims,
} from '@meshwire/mesh';
import { LIGHT_PART, ZONE_PART } from '../basics/parts.js';
import { ignoredItems } from '../basics/real.js';
import { ZoneCursor } from '../basics/zone-nodes.js';
import { censusOf } from '../topology/census.js';
import { ZoneGeometry } from './zone-geometry.js';

/** With w a zone's size, c its centre and ρ its density: `mass` is Σ ρ w, and `moment` is Σ ρ w c. */
export interface Mass {
  mass: number;
  moment: Vec3;
}

/** Adds in the given order, and keeps the digits that each addition drops. */
export function total(values: Iterable<number>): number {
  let sum = 0;
  let lost = 0;
  for (const value of values) {
    const next = sum + value;
    lost += Math.abs(sum) >= Math.abs(value) ? sum - next + value : value - next + sum;
    sum = next;
  }
  return Number.isFinite(sum) ? sum + lost : sum;
}

export function totalMass(parts: Mass[]): Mass {
  const along = (axis: number) => total(parts.map(({ moment }) => moment[axis]));
  return { mass: total(parts.map(({ mass }) => mass)), moment: [along(0), along(1), along(2)] };
}

interface Weighing {
  /** Zones of any other dimension are left out. */
  dimension: Dimension;
  /** A scalar. On nodes, a zone has their mean. Left out, it is 1. */
  density?: Variable;
}

export function densityOf({ centering, values }: Variable, zone: number, { nodes, count }: ZoneCursor): number {
  if (centering === 'zone') return values[zone];
  let sum = 0;
  for (let i = 0; i < count; i++) sum += values[nodes[i]];
  return sum / count;
}

function weighGrid(mesh: GridMesh, { dimension, density }: Weighing, { begin, end }: Part): Mass {
  const cursor = new ZoneCursor(mesh);
  if (SHAPE_DIMENSIONS[cursor.shape] !== dimension) return { mass: 0, moment: [0, 0, 0] };
  const axes = gridAxes(mesh);
  const [dx, dy, dz] = axes.map((axis) => axis.map((low, i) => (axis.length > 1 ? Math.abs(axis[i + 1] - low) : 1)));
  const [cx, cy, cz] = axes.map((axis) => axis.map((low, i) => (axis.length > 1 ? (axis[i + 1] + low) / 2 : low)));
  const [nx, ny] = zoneDims(mesh);
  const { ghosts } = mesh;
  let [mass, x, y, z] = [0, 0, 0, 0];
  for (let zone = begin; zone < end; zone++) {
    if (ghosts?.[zone]) continue;
    const row = (zone / nx) | 0;
    const k = (row / ny) | 0;
    const i = zone - row * nx;
    const j = row - k * ny;
    if (density?.centering === 'node') cursor.moveTo(zone);
    const weight = dx[i] * dy[j] * dz[k] * (density ? densityOf(density, zone, cursor) : 1);
    mass += weight;
    x += weight * cx[i];
    y += weight * cy[j];
    z += weight * cz[k];
  }
  return { mass, moment: [x, y, z] };
}

function addMass({ xyz, origin, count }: ZoneGeometry, mass: number, sums: Float64Array): void {
  let x = 0;
  let y = 0;
  let z = 0;
  for (let at = 3; at < 3 * count; at += 3) {
    x += xyz[at];
    y += xyz[at + 1];
    z += xyz[at + 2];
  }
  sums[0] += mass;
  sums[1] += mass * (origin[0] + x / count);
  sums[2] += mass * (origin[1] + y / count);
  sums[3] += mass * (origin[2] + z / count);
}

const weighPart = defineJob('weighZones', (args: Weighing & { mesh: Mesh }, part): Mass => {
  const { mesh, dimension, density } = args;
  if (isGrid(mesh)) return weighGrid(mesh, args, part);
  const geometry = new ZoneGeometry(mesh);
  const sums = new Float64Array(4);
  for (let zone = part.begin; zone < part.end; zone++) {
    if (mesh.ghosts?.[zone]) continue;
    geometry.moveTo(zone);
    if (SHAPE_DIMENSIONS[geometry.shape] !== dimension) continue;
    const weight = geometry.size() * (density ? densityOf(density, zone, geometry) : 1);
    addMass(geometry, weight, sums);
  }
  return { mass: sums[0], moment: [sums[1], sums[2], sums[3]] };
});

/** Over the real zones. The parts have a fixed size, so the sums do not depend on the number of threads. */
export async function weighZones(mesh: Mesh, weighing: Weighing, context: Context): Promise<Mass> {
  const zonesPerPart = isGrid(mesh) ? LIGHT_PART : ZONE_PART / 2;
  return totalMass(await context.parallel(weighPart, { ...weighing, mesh }, zoneCount(mesh), zonesPerPart));
}

/** Over all domains, with the named variable as the density. Left out, the dimension is the highest that there is. */
export async function weighDataset(
  dataset: Dataset,
  options: { dimension?: Dimension; density?: string },
  context: Context,
): Promise<Mass> {
  // Each domain is weighed in its own highest dimension, so that it is visited only once.
  const parts = await mapDomains(dataset, context, async (domain, scope) => {
    const dimension = options.dimension ?? (await scope.get(censusOf(domain.mesh))).dimension;
    const density = options.density === undefined ? undefined : await scope.get(domain.variable(options.density));
    return { dimension, ...(await weighZones(await scope.get(domain.mesh), { dimension, density }, scope)) };
  });
  const highest = parts.reduce((most, { dimension }) => Math.max(most, dimension), 0);
  return totalMass(parts.filter(({ dimension }) => dimension === highest));
}

const addValues = defineJob(
  'addValues',
  ({ values, ignored }: { values: Reals; ignored?: Uint8Array }, { begin, end }) => {
    let sum = 0;
    for (let i = begin; i < end; i++) if (ignored === undefined || ignored[i] === 0) sum += values[i];
    return sum;
  },
);

/** Of a scalar, over the real zones or the nodes that they use. */
export async function sumVariable(domain: Domain, name: string, context: Context): Promise<number> {
  const { values, centering } = await context.get(domain.variable(name));
  const ignored = await ignoredItems(domain.mesh, centering, context);
  return total(await context.parallel(addValues, { values, ignored }, values.length, LIGHT_PART));
}
