import { extractZones, markLayers, realCount } from '@meshwire/kernels';
import { type Centering, type Context, type Dataset, mapDomains } from '@meshwire/mesh';
import * as z from 'zod';
import { defineOperator } from '../define/operator.js';
import { indices, withMeta } from '../define/params.js';
import { refuseBeyond, refuseCurve } from '../define/refusals.js';
import { findByIndex, findMiddle } from '../queries/find-item.js';
import { placeOf } from '../queries/places.js';
import { describeSeed, type Seed, seedItems, seedRefusal } from './seeds.js';

function globalIdsOf({ info }: Dataset, seedType: Centering): string {
  const found = info.variables.find(({ role, centering }) => role === 'globalIds' && centering === seedType);
  if (!found) throw new Error(`"global" is on, and the data has no global ${seedType} numbers.`);
  return found.name;
}

/** In the middle of the data, or the first in the domain where one is given. */
async function defaultSeed(
  data: Dataset,
  seedType: Centering,
  domain: number | undefined,
  globalIds: string | undefined,
  context: Context,
) {
  const found = await (domain === undefined
    ? findMiddle(data, seedType, context)
    : findByIndex(data, seedType, { domain }, context));
  if (!found) return { seed: 0, domain: domain ?? 0 };
  if (globalIds !== undefined)
    return { seed: (await context.get(found.domain.variable(globalIds))).values[found.item], domain: 0 };
  const place = await placeOf(found.domain, seedType, found.item, context);
  return { seed: place.index, domain: (found.domain.originalDomains && place.originalDomain) ?? place.domain };
}

/** For each domain that has the seed, its places there. */
async function findSeed(data: Dataset, seed: Seed, context: Context): Promise<{ index: number; items: number[] }[]> {
  const { domainCount } = data.info;
  const isJoined = domainCount === 1 && (await data.domain(0, context)).originalDomains !== undefined;
  const isAnywhere = isJoined || seed.globalIds !== undefined;
  if (!isAnywhere) refuseBeyond('domain', seed.domain, domainCount, 'domains');
  const places = await mapDomains(data, context, async (domain, scope) => ({
    index: domain.index,
    items: isAnywhere || domain.index === seed.domain ? await seedItems(domain, seed, scope) : [],
  }));
  const found = places.filter(({ items }) => items.length > 0);
  if (found.length > 0) return found;
  const zones = await mapDomains(data, context, ({ mesh }, scope) => scope.get(realCount(mesh, 'zone')));
  if (zones.every((count) => count === 0)) return [];
  const where = seed.globalIds === undefined ? `domain ${seed.domain}` : 'the data';
  throw seedRefusal(seed.seed, `${where} has no such ${seed.seedType}, or only as a ghost`);
}

export const onionPeel = defineOperator({
  type: 'operator.onionPeel',
  title: 'Onion peel',
  summary: 'Keeps a zone or node and the layers of zones around it, within its domain. Merge first to cross domains.',
  aliases: ['OnionPeel', 'neighbours', 'neighbors', 'grow selection', 'extract cell'],
  params: z.strictObject({
    seed: z
      .union(
        [z.int().min(0).meta({ title: 'Number' }), ...indices(0)],
        'expected a whole number from 0 up, or two or three',
      )
      .optional()
      .describe(
        "Where to start: the file's number, or the indices in a structured mesh. Left out, it is in the middle.",
      ),
    seedType: z
      .enum(['zone', 'node'])
      .default('zone')
      .describe('What the seed is. Layer 0 of a node is the zones at it.'),
    global: z
      .boolean()
      .default(false)
      .describe('The seed is one of the numbers that the file gives across all domains.'),
    domain: withMeta(z.int().min(0).optional(), { when: { global: [false] } }).describe(
      'The domain that the seed counts in. Left out, it is domain 0.',
    ),
    layers: z.int().min(0).default(0).describe('How many layers of zones to add around the seed.'),
    adjacency: z
      .enum(['node', 'face'])
      .default('node')
      .describe('What a zone must share with the layer before. In 2D a face is an edge.'),
  }),
  async prepare(data, params, context) {
    refuseCurve(data);
    const { seedType, global } = params;
    if (global && Array.isArray(params.seed)) throw seedRefusal(params.seed, 'with "global" on it is one number');
    const globalIds = global ? globalIdsOf(data, seedType) : undefined;
    const start =
      params.seed === undefined
        ? await defaultSeed(data, seedType, global ? undefined : params.domain, globalIds, context)
        : { seed: params.seed, domain: params.domain ?? 0 };
    return { ...params, ...start, places: await findSeed(data, { ...start, seedType, globalIds }, context) };
  },
  needs: ({ places }) => ({ domains: places.map(({ index }) => index) }),
  async runDomain({ mesh, source }, settings, context) {
    const seeds = settings.places.find(({ index }) => index === source.index)?.items ?? [];
    return extractZones(mesh, await markLayers(source.mesh, seeds, settings, context), context);
  },
  // So few zones would be a speck in a view of the whole.
  describe: () => ({ movesNodes: true }),
  caption: ({ seed, seedType, global, domain, layers }) =>
    `${global ? 'global ' : ''}${seedType} ${describeSeed(seed)}${domain && !global ? ` of domain ${domain}` : ''}, ${layers} layer${layers === 1 ? '' : 's'}`,
});
