import { carryIds, carryVariable } from '@meshwire/kernels';
import {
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

/** A kernel's output as a domain. Each variable of the input is carried through the map when it is asked for. */
export function mappedDomain(input: Domain, info: DatasetInfo, result: Lazy<MappedMesh>): Domain {
  const { key, owner } = result;
  return {
    index: input.index,
    mesh: lazy([key, 'mesh'], async (context) => (await context.get(result)).mesh, owner),
    variable(name) {
      const source = input.variable(name);
      const { kind } = variableNamed(info, name);
      const carry: Lazy<Variable>['compute'] = async (context) => {
        const map = await context.get(result);
        // A domain that the kernel emptied need not have its variable read at all.
        if (zoneCount(map.mesh) + countOf(map.mesh, 'node') === 0) return noValues(info, name);
        return carryVariable(await context.get(source), kind, map, context);
      };
      return lazy([key, source.key, kind], carry, owner);
    },
    originalIds(centering) {
      const source = input.originalIds?.(centering);
      return lazy(
        [key, 'ids', centering, source?.key],
        async (context) => {
          const map = await context.get(result);
          const ids = source && (await context.get(source));
          return carryIds(ids, centering === 'node' ? map.nodes : map.zones, countOf(map.mesh, centering), context);
        },
        owner,
      );
    },
  };
}
