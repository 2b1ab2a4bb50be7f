import { type Context, type Dataset, mapDomains, Shape, SHAPES } from '@meshwire/mesh';
import { ZONE_PART } from '../basics/parts.js';
import { datasetZoneDimension } from '../topology/census.js';
import { SIDES } from '../topology/reference-zones.js';
import { outlineOf } from '../topology/surface.js';
import { GAUSS } from './patches.js';
import { total } from './sums.js';
import { ZoneGeometry } from './zone-geometry.js';
import { defineZoneSums } from './zone-sums.js';

/** The parabola that is a, m and b at 0, a half and 1; and its slope. */
const parabola = (a: number, m: number, b: number, t: number) => a + t * (4 * m - 3 * a - b + 2 * t * (a + b - 2 * m));
const slope = (a: number, m: number, b: number, t: number) => 4 * m - 3 * a - b + 4 * t * (a + b - 2 * m);

/**
 * An edge's share of ∫ |y| dA, by Green's theorem: ∫ (y |y| − y₀ |y₀|) / 2 dx. The constant adds up to nothing round
 * the zone, and keeps the digits of one far from the axis. The edge runs from node a through m, if any, to b.
 */
function edgeMoment({ xyz, origin }: ZoneGeometry, a: number, b: number, m = -1): number {
  const y0 = origin[1];
  const ya = xyz[3 * a + 1];
  const yb = xyz[3 * b + 1];
  if (m < 0) {
    const width = xyz[3 * b] - xyz[3 * a];
    const p = y0 + ya;
    const q = y0 + yb;
    const squares = (ya * ya + ya * yb + yb * yb) / 6;
    if (p * y0 > 0 && q * y0 > 0) return width * Math.sign(y0) * ((y0 * (ya + yb)) / 2 + squares);
    const mean =
      p * q < 0 ? (Math.abs(q) ** 3 - Math.abs(p) ** 3) / (q - p) : Math.sign(p + q) * (p * p + p * q + q * q);
    return width * (mean / 6 - (y0 * Math.abs(y0)) / 2);
  }
  let sum = 0;
  for (const [t, weight] of GAUSS) {
    const rise = parabola(ya, xyz[3 * m + 1], yb, t);
    const y = y0 + rise;
    const height = y * y0 > 0 ? Math.sign(y0) * rise * (y + y0) : y * Math.abs(y) - y0 * Math.abs(y0);
    sum += (weight * height * slope(xyz[3 * a], xyz[3 * m], xyz[3 * b], t)) / 2;
  }
  return sum;
}

/** What a 2D zone in the plane z = 0 sweeps in a full turn about the x axis. A part below the axis sweeps its own. */
export function sweptVolume(zone: ZoneGeometry): number {
  let moment = 0;
  if (SHAPES[zone.shape].linear === zone.shape) {
    for (let b = 0, a = zone.count - 1; b < zone.count; a = b++) moment += edgeMoment(zone, a, b);
  } else for (const { nodes } of SIDES[zone.shape]) moment += edgeMoment(zone, nodes[0], nodes[1], nodes.at(2));
  return 2 * Math.PI * Math.abs(moment);
}

/** The same for a line. */
export function sweptArea(zone: ZoneGeometry): number {
  const { xyz, origin } = zone;
  if (zone.shape === Shape.line) {
    const [p, q] = [origin[1], origin[1] + xyz[4]];
    return Math.PI * zone.size() * (p * q < 0 ? (p * p + q * q) / Math.abs(p - q) : Math.abs(p + q));
  }
  let sum = 0;
  for (const [t, weight] of GAUSS) {
    const speed = Math.hypot(slope(0, xyz[6], xyz[3], t), slope(0, xyz[7], xyz[4], t));
    sum += weight * speed * Math.abs(origin[1] + parabola(0, xyz[7], xyz[4], t));
  }
  return 2 * Math.PI * sum;
}

const sumSweptVolumes = defineZoneSums('sumSweptVolumes', 1, () => (zone, _, sums) => {
  sums[0] += sweptVolume(zone);
});

export async function volumeOfRevolution(dataset: Dataset, context: Context): Promise<number> {
  return (await sumSweptVolumes(dataset, { dimension: 2 }, undefined, context))[0];
}

/** Of the outline of the 2D zones; where there are none, of the lines. */
export async function areaOfRevolution(dataset: Dataset, context: Context): Promise<number> {
  const hasFaces = (await datasetZoneDimension(dataset, context)) === 2;
  const areas = await mapDomains(dataset, context, async (domain, scope) => {
    const { mesh, sideCount } = await scope.get(await outlineOf(dataset, domain, scope));
    const geometry = new ZoneGeometry(mesh);
    let sum = 0;
    for (let zone = 0, lines = hasFaces ? sideCount : mesh.shapes.length; zone < lines; zone++) {
      if (zone % ZONE_PART === 0) await scope.checkpoint();
      geometry.moveTo(zone);
      if (geometry.shape !== Shape.point) sum += sweptArea(geometry);
    }
    return sum;
  });
  return total(areas);
}
