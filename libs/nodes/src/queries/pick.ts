import { ZoneCursor, zonesAtNode } from '@meshwire/kernels';
import type { Centering, Context, Dataset, Mesh, Variable, Vec3 } from '@meshwire/mesh';
import * as z from 'zod';
import type { Definition, NodeIdentity } from '../define/node.js';
import { point, withMeta } from '../define/params.js';
import { defineQuery, describePoint } from '../define/query.js';
import { variableNamed } from '../define/variables.js';
import { findByIndex, findMiddle, findNearestNode, findZoneAt, indexParams, type Item } from './find-item.js';
import { fileDomains, fileNumbers, type Place, placeOf } from './places.js';

type Identity = Omit<NodeIdentity<z.ZodObject>, 'params'>;
type Value = number | number[];

interface Picked extends Place {
  /** The zone's nodes, or the real zones at the node, in rising order. */
  incident: number[];
  /** For a variable of the other centring, a list in the order of `incident`. */
  values: Record<string, Value | Value[]>;
}

const NOTHING = 'The data is empty.';

function incidentItems(mesh: Mesh, centering: Centering, item: number): number[] {
  if (centering === 'node') return zonesAtNode(mesh, item);
  const cursor = new ZoneCursor(mesh);
  cursor.moveTo(item);
  return [...new Set(cursor.nodes.subarray(0, cursor.count))];
}

const valueAt = ({ values, components }: Variable, item: number): Value =>
  components === 1 ? values[item] : [...values.subarray(item * components, (item + 1) * components)];

async function describeItem(
  { domain, item }: Item,
  centering: Centering,
  names: string[],
  context: Context,
): Promise<Picked> {
  const numbers = await fileNumbers(domain, centering === 'node' ? 'zone' : 'node', context);
  const homes = await fileDomains(domain, centering === 'node' ? 'zone' : 'node', context);
  // The pieces that an operator cut from one zone count as that zone, once.
  const incident = incidentItems(await context.get(domain.mesh), centering, item)
    .map((other) => ({ other, original: numbers?.[other] ?? other, home: homes?.[other] }))
    .filter(
      ({ original, home }, i, all) =>
        original < 0 || all.findIndex((one) => one.original === original && one.home === home) === i,
    )
    .map(({ other, original }) => ({ other, number: original < 0 ? other : original }))
    .sort((a, b) => a.number - b.number);
  const values: [string, Value | Value[]][] = [];
  for (const name of names) {
    const variable = await context.get(domain.variable(name));
    const isOwn = variable.centering === centering;
    values.push([name, isOwn ? valueAt(variable, item) : incident.map(({ other }) => valueAt(variable, other))]);
  }
  const place = await placeOf(domain, centering, item, context);
  return { ...place, incident: incident.map(({ number }) => number), values: Object.fromEntries(values) };
}

/** Flat data is picked as it is seen, whatever the z. */
async function onData(data: Dataset, [x, y, z]: Vec3, context: Context): Promise<Vec3> {
  return [x, y, (await context.get(data.spatialDimension)) === 2 ? 0 : z];
}

/** A scalar, or the magnitude of anything else; the mean, where it has the other centring. */
function numberOf(value: Value | Value[] | undefined, isOwn: boolean): number {
  if (value === undefined) return NaN;
  const sizes = ((isOwn ? [value] : value) as Value[]).map((one) =>
    typeof one === 'number' ? one : Math.hypot(...one),
  );
  return sizes.reduce((sum, size) => sum + size, 0) / sizes.length;
}

const nameOf = (centering: Centering, { index, domain }: { index?: number; domain?: number }) =>
  index === undefined ? undefined : `${centering} ${index}${domain ? ` of domain ${domain}` : ''}`;

export function definePick(centering: Centering, identity: Identity): Definition {
  return defineQuery({
    ...identity,
    params: z.strictObject({
      point: point()
        .optional()
        .describe('Where to pick. With neither this nor a number, it is the middle of the data.'),
      ...indexParams(centering),
      variables: z
        .array(withMeta(z.string(), { widget: 'variable' }))
        .optional()
        .describe('The variables to report. Left out, all are. A curve over time shows the first.'),
    }),
    members: ['values', 'point', 'index', 'domain', 'incident'],
    prepare({ info }, params) {
      if (params.point && params.index !== undefined) throw new Error('Give either "point" or "index", and not both.');
      const variables = params.variables?.map((name) => variableNamed(info, name)) ?? info.variables;
      const isFirstOwn = variables.at(0)?.centering === centering;
      return { ...params, variables: variables.map(({ name }) => name), isFirstOwn };
    },
    async answer(data, settings, context): Promise<Partial<Picked>> {
      const at = settings.point && (await onData(data, settings.point, context));
      let found;
      if (at) found = await (centering === 'zone' ? findZoneAt : findNearestNode)(data, at, context);
      else if (settings.index === undefined && settings.domain === undefined)
        found = await findMiddle(data, centering, context);
      else found = await findByIndex(data, centering, settings, context);
      if (!found) context.warn(NOTHING);
      const picked = found && (await describeItem(found, centering, settings.variables, context));
      return at && centering === 'zone' ? { ...picked, point: at } : { ...picked };
    },
    trace: ({ values }, { variables, isFirstOwn }) => numberOf(values?.[variables[0]], isFirstOwn),
    caption: (settings) =>
      nameOf(centering, settings) ?? `at ${settings.point ? describePoint(settings.point) : 'the middle'}`,
  });
}

/** A query for where a numbered node or zone is. */
export function definePosition(centering: Centering, identity: Identity): Definition {
  return defineQuery({
    ...identity,
    params: z.strictObject(indexParams(centering)),
    members: ['value'],
    async answer(data, wanted, context) {
      const found = await findByIndex(data, centering, wanted, context);
      if (!found) context.warn(NOTHING);
      return { value: found ? (await placeOf(found.domain, centering, found.item, context)).point : [NaN, NaN, NaN] };
    },
    caption: (wanted) => nameOf(centering, wanted) ?? `the first ${centering}`,
  });
}
