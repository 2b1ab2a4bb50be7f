import {
  type Context,
  type Dataset,
  type Domain,
  F64,
  I32,
  type JoinedMesh,
  type JoinedPart,
  length,
  mapDomains,
  type Mesh,
  sharedArray,
  subtract,
  type Vec3,
} from '@meshwire/mesh';
import { boundsOf, datasetBounds } from '../basics/bounds.js';
import { censusOf } from '../topology/census.js';
import { lineCrossings, meetsBox, type Segment } from './line-crossings.js';
import { ZoneLocator } from './zone-locator.js';
import { reachOf, ZoneSampler } from './zone-sampler.js';
import { type ZoneTree, zoneTreeOf } from './zone-tree.js';

export interface LineSampling extends Segment {
  /** Evenly spaced, with both ends. Left out, the points are where the line passes from zone to zone. */
  samples?: number;
  /** Each such crossing has two points, one in each zone, so that zone values make steps. */
  inSteps: boolean;
}

/** A place on the line, by its share of the way, and the zone that it is read in: -1 for none. */
interface Stop {
  share: number;
  domain: number;
  zone: number;
}

/** Crossings nearer than this share of the line are one. */
const SAME_PLACE = 1e-10;
const STOPS_PER_CHECK = 1024;

const pointAt = ({ from, to }: Segment, share: number) =>
  from.map((start, axis) => (share === 1 ? to[axis] : start + share * (to[axis] - start))) as Vec3;

/** Visits the domains that the line may meet. */
async function alongLine(
  data: Dataset,
  line: Segment,
  context: Context,
  visit: (found: { domain: Domain; mesh: Mesh; tree: ZoneTree; reach: number }, scope: Context) => Promise<void>,
): Promise<void> {
  const reach = reachOf(await datasetBounds(data, context));
  await mapDomains(data, context, async (domain, scope) => {
    const { min, max } = await scope.get(boundsOf(domain.mesh));
    const bulge = (await scope.get(censusOf(domain.mesh))).hasQuadratic ? length(subtract(max, min)) / 4 : 0;
    if (!meetsBox(line, [...min, ...max], 0, reach + bulge)) return;
    const [mesh, tree] = [await scope.get(domain.mesh), await scope.get(zoneTreeOf(domain.mesh))];
    await visit({ domain, mesh, tree, reach }, scope);
  });
}

async function locate(data: Dataset, line: Segment, shares: number[], context: Context): Promise<Stop[]> {
  const stops = shares.map((share) => ({ share, domain: -1, zone: -1, distance: Infinity }));
  await alongLine(data, line, context, async ({ domain, mesh, tree, reach }, scope) => {
    const locator = new ZoneLocator(mesh, tree, reach);
    let last = -1;
    for (const [i, stop] of stops.entries()) {
      if (i % STOPS_PER_CHECK === 0) await scope.checkpoint();
      if (stop.distance === 0) continue;
      const zone = (last = locator.find(...pointAt(line, stop.share), last));
      const { distance } = locator;
      if (zone >= 0 && distance < stop.distance) Object.assign(stop, { domain: domain.index, zone, distance });
    }
  });
  return stops;
}

async function crossingShares(data: Dataset, line: Segment, context: Context): Promise<number[]> {
  const size = length(subtract(line.to, line.from));
  const found: number[][] = [];
  await alongLine(data, line, context, async ({ mesh, tree, reach }, scope) => {
    found.push(await lineCrossings(line, mesh, tree, reach, () => scope.checkpoint()));
  });
  const shares = [0];
  for (const share of Float64Array.from(found.flat(), (distance) => distance / size).sort()) {
    if (share > shares[shares.length - 1] + SAME_PLACE && share < 1 - SAME_PLACE) shares.push(share);
  }
  return [...shares, 1];
}

/** The middle of each stretch between crossings tells its zone, which holds up where the line runs along a face. */
async function stopsAtCrossings(data: Dataset, line: LineSampling, context: Context): Promise<Stop[]> {
  const shares = await crossingShares(data, line, context);
  const middles = shares.slice(1).map((share, i) => (shares[i] + share) / 2);
  const stretches = await locate(data, line, middles, context);
  const inside = (i: number) => (stretches[i]?.zone >= 0 ? stretches[i] : undefined);
  // Where the line only touches the data, as where it pierces a surface.
  const lone = shares.filter((_, i) => !inside(i - 1) && !inside(i));
  const touches = lone.length > 0 ? await locate(data, line, lone, context) : [];
  let nextTouch = 0;
  return shares.flatMap((share, i) => {
    const [before, after] = [inside(i - 1), inside(i)];
    if (!before && !after) return [touches[nextTouch++]];
    if (before?.domain === after?.domain && before?.zone === after?.zone) return [];
    const sides = [before, after].filter((side) => side !== undefined).map((side) => ({ ...side, share }));
    return line.inSteps ? sides : sides.slice(0, 1);
  });
}

/** How the stops in one domain, which are the curve's points `places`, draw on its nodes and zones. */
async function partOf(
  domain: Domain,
  line: Segment,
  stops: Stop[],
  places: number[],
  context: Context,
): Promise<JoinedPart> {
  const sampler = new ZoneSampler(await context.get(domain.mesh));
  const [offsets, sources, weights]: number[][] = [[0], [], []];
  for (const [i, place] of places.entries()) {
    if (i % STOPS_PER_CHECK === 0) await context.checkpoint();
    sampler.moveTo(stops[place].zone, ...pointAt(line, stops[place].share));
    for (let node = 0; node < sampler.cursor.count; node++) {
      sources.push(sampler.cursor.nodes[node]);
      weights.push(sampler.weights[node]);
    }
    offsets.push(sources.length);
  }
  const pooled = (values: number[]) => {
    const array = context.allocate(I32, values.length);
    array.set(values);
    return array;
  };
  const shares = context.allocate(F64, weights.length);
  shares.set(weights);
  const to = pooled(places);
  return {
    domain: domain.index,
    nodes: { from: { kind: 'blend', offsets: pooled(offsets), sources: pooled(sources), weights: shares }, to },
    zonesAtNodes: { from: { kind: 'pick', sources: pooled(places.map((place) => stops[place].zone)) }, to },
  };
}

/** A curve whose x is the distance along the line. Points outside the data are left out. */
export async function sampleLine(data: Dataset, line: LineSampling, context: Context): Promise<JoinedMesh> {
  const { samples } = line;
  const found = await (samples === undefined
    ? stopsAtCrossings(data, line, context)
    : locate(
        data,
        line,
        Array.from({ length: samples }, (_, i) => i / (samples - 1)),
        context,
      ));
  const stops = found.filter(({ zone }) => zone >= 0);
  if (stops.length === 0) context.warn('No point of the line lies in a zone of the data.');

  const size = length(subtract(line.to, line.from));
  const x = context.allocate(F64, stops.length);
  const placesByDomain = new Map<number, number[]>();
  stops.forEach(({ share, domain }, place) => {
    x[place] = share * size;
    if (!placesByDomain.get(domain)?.push(place)) placesByDomain.set(domain, [place]);
  });
  const parts: JoinedPart[] = [];
  for (const [index, places] of placesByDomain) {
    parts.push(
      await context.scope(async (scope) => partOf(await data.domain(index, scope), line, stops, places, scope)),
    );
  }
  const zero = sharedArray(F64, 1);
  return { mesh: { kind: 'rectilinear', dims: [x.length, 1, 1], axes: [x, zero, zero] }, parts };
}
