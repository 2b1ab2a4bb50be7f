import { carryIds, carryValues, countingUp, outputCount, placeShare, widenedFor } from '@meshwire/kernels';
import {
  type Centering,
  type Context,
  countOf,
  type Dataset,
  type DatasetInfo,
  type Domain,
  F32,
  I32,
  type JoinedMesh,
  type Lazy,
  lazy,
  precisionOf,
  type Reals,
  type Share,
} from '@meshwire/mesh';
import { wholeZonesOf } from './mapped-domain.js';
import { variableNamed } from './variables.js';

type ShareName = 'nodes' | 'zones' | 'zonesAtNodes';

/** Visits the domains that have a share, holding one at a time. */
async function eachShare(
  data: Dataset,
  { parts }: JoinedMesh,
  name: ShareName,
  context: Context,
  visit: (domain: Domain, share: Share, scope: Context) => Promise<void>,
): Promise<void> {
  for (const [i, part] of parts.entries()) {
    const share = part[name];
    await context.checkpoint(i / parts.length);
    if (share) await context.scope(async (scope) => visit(await data.domain(part.domain, scope), share, scope));
  }
}

async function carriedIds(ids: Lazy<Int32Array> | undefined, { from }: Share, count: number, context: Context) {
  return carryIds(ids && (await context.get(ids)), from, count, context);
}

/**
 * A mesh that was made from all domains of `data`, as a domain. Each variable is gathered when it is asked for.
 * @param info describes the output
 */
export function joinedDomain(data: Dataset, info: DatasetInfo, result: Lazy<JoinedMesh>): Domain {
  const { key, owner } = result;

  /** One number for each node or zone, of which each domain gives its share. */
  const numbers = (
    name: string,
    centering: Centering,
    start: (count: number, context: Context) => Int32Array,
    ofShare: (domain: Domain, share: Share, count: number, scope: Context) => Promise<Int32Array>,
  ) =>
    lazy(
      [key, data.key, name, centering],
      async (context) => {
        const joined = await context.get(result);
        const out = start(countOf(joined.mesh, centering), context);
        await eachShare(data, joined, `${centering}s`, context, async (domain, share, scope) => {
          const { from } = share;
          const count = from.kind === 'same' ? countOf(await scope.get(domain.mesh), centering) : outputCount(from);
          placeShare(await ofShare(domain, share, count, scope), 1, share, out);
        });
        return out;
      },
      owner,
    );
  const unnumbered = (count: number, context: Context) => context.allocate(I32, count).fill(-1);

  return {
    index: 0,
    mesh: lazy([key, 'mesh'], async (context) => (await context.get(result)).mesh, owner),
    variable(name) {
      const { centering, components } = variableNamed(info, name);
      const shareName =
        centering === variableNamed(data.info, name).centering ? (`${centering}s` as const) : 'zonesAtNodes';
      return lazy(
        [key, data.key, 'variable', name, centering],
        async (context) => {
          const joined = await context.get(result);
          if (joined.valuesOf) {
            return { centering, components, values: await joined.valuesOf(data, variableNamed(info, name), context) };
          }
          const length = countOf(joined.mesh, centering) * components;
          const fill = joined.fill ?? NaN;
          let out: Reals | undefined;
          await eachShare(data, joined, shareName, context, async (domain, share, scope) => {
            const { values } = await scope.get(domain.variable(name));
            out = out ? widenedFor(values, out, context) : context.allocate(precisionOf(values), length).fill(fill);
            placeShare(await carryValues(values, components, share.from, scope), components, share, out);
          });
          return { centering, components, values: out ?? context.allocate(F32, length).fill(fill) };
        },
        owner,
      );
    },
    originalIds: (centering) =>
      numbers('ids', centering, unnumbered, (domain, share, count, scope) =>
        carriedIds(domain.originalIds?.(centering), share, count, scope),
      ),
    originalDomains: (centering) =>
      numbers('domains', centering, unnumbered, async (domain, share, count, scope) =>
        domain.originalDomains
          ? carriedIds(domain.originalDomains(centering), share, count, scope)
          : scope.allocate(I32, count).fill(domain.originalIndex ?? domain.index),
      ),
    // Each whole goes by the place of its first piece, which no piece of another domain has.
    wholeZones: numbers('wholes', 'zone', countingUp, async (domain, share, count, scope) => {
      const wholes = await carriedIds(wholeZonesOf(domain), share, count, scope);
      const places = scope.allocate(I32, wholes.reduce((most, whole) => Math.max(most, whole), -1) + 1).fill(-1);
      const out = scope.allocate(I32, count);
      wholes.forEach((whole, zone) => {
        const place = typeof share.to === 'number' ? share.to + zone : share.to[zone];
        if (whole >= 0 && places[whole] < 0) places[whole] = place;
        out[zone] = whole < 0 ? place : places[whole];
      });
      return out;
    }),
  };
}
