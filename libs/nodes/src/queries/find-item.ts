import {
  boundsOf,
  datasetBounds,
  datasetZoneDimension,
  ignoredItems,
  nearestNode,
  ZoneLocator,
  zonesAtNode,
  zoneTreeOf,
} from '@meshwire/kernels';
import {
  type Bounds,
  centerOf,
  type Centering,
  type Context,
  countOf,
  type Dataset,
  type Domain,
  length,
  mapDomains,
  subtract,
  type Vec3,
} from '@meshwire/mesh';
import * as z from 'zod';
import { describePoint } from '../define/query.js';
import { fileDomains, fileNumbers } from './places.js';

/** A node or zone, by its place in the arrays of the data that reaches the query. */
export interface Item {
  domain: Domain;
  item: number;
}

export const indexParams = (centering: Centering) => ({
  index: z.int().min(0).optional().describe(`The ${centering}'s number in the file, counted from 0.`),
  domain: z.int().min(0).optional().describe('The domain that the number counts in. Left out, it is domain 0.'),
});

/** @param home the domain that the number counts in, which `domain` may have been joined from */
async function itemNumbered(
  domain: Domain,
  centering: Centering,
  index: number,
  home: number,
  parameter: string,
  context: Context,
): Promise<Item> {
  const count = countOf(await context.get(domain.mesh), centering);
  const numbers = await fileNumbers(domain, centering, context);
  const refuse = (cause: string) => new Error(`The parameter "${parameter}" cannot be ${index}: ${cause}.`);
  if (!numbers && index >= count) throw refuse(`domain ${domain.index} has ${count} ${centering}s, counted from 0`);
  const homes = await fileDomains(domain, centering, context);
  const kept = numbers ? numbers.findIndex((number, i) => number === index && (!homes || homes[i] === home)) : index;
  // What an operator made has no number in the file, and goes by its place.
  const item = kept < 0 && numbers?.[index] === -1 ? index : kept;
  if (item < 0) throw refuse(`the operators before this leave no such ${centering} in domain ${home}`);
  if ((await ignoredItems(domain.mesh, centering, context))?.[item]) {
    throw refuse(centering === 'zone' ? 'that zone is a ghost' : 'no real zone uses that node');
  }
  return { domain, item };
}

/** The real item with that number, or the first that there is where none is given. Empty data has none. */
export async function findByIndex(
  data: Dataset,
  centering: Centering,
  wanted: { index?: number; domain?: number; parameter?: string },
  context: Context,
): Promise<Item | undefined> {
  const { domainCount } = data.info;
  const { index, domain: first = 0, parameter = 'index' } = wanted;
  const joined = index !== undefined && domainCount === 1 ? await data.domain(0, context) : undefined;
  if (index !== undefined && joined?.originalDomains)
    return itemNumbered(joined, centering, index, first, parameter, context);
  if (first >= domainCount) {
    throw new Error(`The parameter "domain" cannot be ${first}: the data has ${domainCount}, counted from 0.`);
  }
  if (index !== undefined)
    return itemNumbered(await data.domain(first, context), centering, index, first, parameter, context);
  for (let next = first; next <= (wanted.domain ?? domainCount - 1); next++) {
    const domain = await data.domain(next, context);
    const item = (await ignoredItems(domain.mesh, centering, context))?.indexOf(0) ?? 0;
    if (item >= 0 && item < countOf(await context.get(domain.mesh), centering)) return { domain, item };
  }
  return undefined;
}

const distanceTo = ({ min, max }: Bounds, point: Vec3) =>
  Math.hypot(...point.map((value, axis) => Math.max(0, min[axis] - value, value - max[axis])));

export async function findNearestNode(data: Dataset, point: Vec3, context: Context): Promise<Item | undefined> {
  let best: (Item & { distance: number }) | undefined;
  await mapDomains(data, context, async (domain, scope) => {
    if (best && distanceTo(await scope.get(boundsOf(domain.mesh)), point) >= best.distance) return;
    const { node, distance } = await nearestNode(domain.mesh, point, scope);
    if (distance < (best?.distance ?? Infinity)) best = { domain, item: node, distance };
  });
  return best;
}

/** As shares of the data's size. Nobody can type a point that lies exactly on a surface or a line. */
const REACH = { solid: 1e-6, thin: 1e-3 };

export async function findZoneAt(data: Dataset, point: Vec3, context: Context): Promise<Item> {
  const { min, max } = await datasetBounds(data, context);
  const dimension = await datasetZoneDimension(data, context);
  const isSolid = dimension === (await context.get(data.spatialDimension));
  const reach = length(subtract(max, min)) * (isSolid ? REACH.solid : REACH.thin);
  let best: (Item & { distance: number }) | undefined;
  await mapDomains(data, context, async (domain, scope) => {
    const bounds = await scope.get(boundsOf(domain.mesh));
    // Curved zones may bulge beyond their nodes.
    if (best?.distance === 0 || distanceTo(bounds, point) > reach + length(subtract(bounds.max, bounds.min)) / 4)
      return;
    const locator = new ZoneLocator(await scope.get(domain.mesh), await scope.get(zoneTreeOf(domain.mesh)), reach);
    const item = locator.find(...point);
    if (item >= 0 && locator.distance < (best?.distance ?? Infinity))
      best = { domain, item, distance: locator.distance };
  });
  if (!best) throw new Error(`The point ${describePoint(point)} is in no zone of the data.`);
  return best;
}

/** The real node nearest the middle of the data, or a zone at that node. */
export async function findMiddle(data: Dataset, centering: Centering, context: Context): Promise<Item | undefined> {
  const node = await findNearestNode(data, centerOf(await datasetBounds(data, context)), context);
  if (!node || centering === 'node') return node;
  return { domain: node.domain, item: zonesAtNode(await context.get(node.domain.mesh), node.item)[0] };
}
