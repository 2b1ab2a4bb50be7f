import { carryIds, carryVariable, countingUp, soleSource } from '@meshwire/kernels';
import {
  type Centering,
  type Context,
  countOf,
  type DatasetInfo,
  type Domain,
  emptyMesh,
  F32,
  type Lazy,
  lazy,
  type MappedMesh,
  sharedArray,
  type Variable,
  zoneCount,
} from '@meshwire/mesh';
import { variableNamed } from './variables.js';

function noValues(info: DatasetInfo, name: string): Variable {
  const { centering, components } = variableNamed(info, name);
  return { centering, components, values: sharedArray(F32, 0) };
}

/** What stands for a domain that was skipped without being read. */
export function emptyDomain(index: number, info: DatasetInfo): Domain {
  return {
    index,
    mesh: lazy(['empty mesh'], emptyMesh),
    variable: (name) => lazy(['no values', variableNamed(info, name)], () => noValues(info, name)),
  };
}

/** Zones with the same number here are pieces of one zone. Undefined where each is whole. */
export const wholeZonesOf = (domain: Domain): Lazy<Int32Array> | undefined =>
  domain.wholeZones ?? domain.originalIds?.('zone');

/** The number that a node or zone has in the file, or -1 for a new one. */
export async function originalIdOf(
  domain: Domain,
  centering: Centering,
  item: number,
  context: Context,
): Promise<number> {
  if (domain.originalId) return domain.originalId(centering, item, context);
  return domain.originalIds ? (await context.get(domain.originalIds(centering)))[item] : item;
}

/**
 * A kernel's output as a domain. Each variable of the input is carried through the map when it is asked for.
 * @param info describes the output
 */
export function mappedDomain(input: Domain, info: DatasetInfo, result: Lazy<MappedMesh>, index = input.index): Domain {
  const { key, owner } = result;
  const numbers = (source: Lazy<Int32Array> | undefined, centering: Centering, ofWholes = false) =>
    lazy(
      [key, ofWholes ? 'wholes' : 'ids', centering, source?.key],
      async (context) => {
        const map = await context.get(result);
        const count = countOf(map.mesh, centering);
        if (ofWholes && map.makesWholeZones) return countingUp(count, context);
        return carryIds(source && (await context.get(source)), map[`${centering}s`], count, context);
      },
      owner,
    );
  const originalIndex = input.originalIndex ?? input.index;
  return {
    index,
    mesh: lazy([key, 'mesh'], async (context) => (await context.get(result)).mesh, owner),
    variable(name) {
      const { kind, centering } = variableNamed(info, name);
      const source = input.variable(name);
      const carry: Lazy<Variable>['compute'] = async (context) => {
        const map = await context.get(result);
        // A domain that the kernel emptied need not have its variable read at all.
        if (zoneCount(map.mesh) + countOf(map.mesh, 'node') === 0) return noValues(info, name);
        return carryVariable(await context.get(source), kind, map, context, centering);
      };
      return lazy([key, source.key, kind, centering], carry, owner);
    },
    originalIds: (centering) => numbers(input.originalIds?.(centering), centering),
    async originalId(centering, item, context) {
      const source = soleSource((await context.get(result))[`${centering}s`], item);
      return source < 0 ? source : originalIdOf(input, centering, source, context);
    },
    originalIndex: originalIndex === index ? undefined : originalIndex,
    originalDomains: input.originalDomains && ((centering) => numbers(input.originalDomains?.(centering), centering)),
    wholeZones: numbers(wholeZonesOf(input), 'zone', true),
  };
}
